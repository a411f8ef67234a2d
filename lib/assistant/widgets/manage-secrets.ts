// The secrets with which a client's server signs its customers' identities.
import { randomBytes } from "node:crypto";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { type SecretUse, sealSecret } from "@/lib/gateway/keys/seal-secret";
import { limitChangeRate } from "./manage-widgets";
import { type NewWidgetSecret, type WidgetSecret, widgetSecretSchema } from "./schema";

/** Such a secret is sent nowhere, so its envelope is bound to its widget in place of an address. */
export const identityUse = (tenantId: string, widgetId: string): SecretUse => ({
  tenantId,
  purpose: "widget-identity",
  address: widgetId,
});

export async function listWidgetSecrets(context: MemberContext, widgetId: string): Promise<WidgetSecret[]> {
  const found = await callFunction("list_widget_secrets", { ...asActor(context), p_widget_id: widgetId });
  return widgetSecretSchema.array().parse(found);
}

export async function addWidgetSecret(context: MemberContext, widgetId: string): Promise<NewWidgetSecret> {
  await limitChangeRate(context);
  const secret = `idsec_${randomBytes(32).toString("base64url")}`;
  const sealed = await sealSecret(secret, identityUse(context.tenant.id, widgetId));
  const args = { ...asActor(context), p_widget_id: widgetId, p_sealed: sealed, p_last_four: secret.slice(-4) };
  return { id: await callFunction("add_widget_secret", args), secret };
}

export async function deleteWidgetSecret(context: MemberContext, widgetId: string, id: string): Promise<void> {
  await callFunction("delete_widget_secret", { ...asActor(context), p_widget_id: widgetId, p_id: id });
}
