import { type Actor, asActor } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { BY_NAME, toPage, toPageArgs } from "@/lib/core/paging/read-pages";
import type { Page } from "@/lib/core/paging/schema";
import { limitWebhookRate } from "./limit-webhook-rate";
import { readWebhookUrl } from "./read-webhook-url";
import {
  EVENT_TYPES,
  MAX_WEBHOOK_NAME_LENGTH,
  type NewWebhook,
  type Webhook,
  type WebhookChange,
  type WebhookQuery,
  type WebhookWithSecret,
  webhookSchema,
} from "./schema";
import { sendDueWebhooks } from "./send-due-webhooks";
import { createWebhookSecret } from "./webhook-secret";

export async function addWebhook(admin: Actor, given: NewWebhook): Promise<WebhookWithSecret> {
  await limitWebhookRate(admin, "change");
  const url = readWebhookUrl(given.url);
  const { name = new URL(url).hostname.slice(-MAX_WEBHOOK_NAME_LENGTH), events = [...EVENT_TYPES], isPaused } = given;
  const { secret, sealed } = await createWebhookSecret(admin.tenant.id);
  const created = await callFunction("create_webhook", {
    ...asActor(admin),
    p_fields: { name, url, events, isPaused },
    p_sealed: sealed,
    p_workspace_id: given.workspaceId,
  });
  return { ...webhookSchema.parse(created), secret };
}

export async function listWebhooks(admin: Actor, query: WebhookQuery): Promise<Page<Webhook>> {
  const found = await callFunction("list_webhooks", {
    ...asActor(admin),
    ...toPageArgs(query, BY_NAME),
    p_workspace_id: query.workspaceId,
  });
  return toPage(webhookSchema.array().parse(found), query, BY_NAME);
}

export async function getWebhook(admin: Actor, id: string): Promise<Webhook> {
  return webhookSchema.parse(await callFunction("get_webhook", { ...asActor(admin), p_id: id }));
}

export async function changeWebhook(admin: Actor, id: string, change: WebhookChange): Promise<Webhook> {
  await limitWebhookRate(admin, "change");
  const url = change.url === undefined ? undefined : readWebhookUrl(change.url);
  const changed = await callFunction("update_webhook", { ...asActor(admin), p_id: id, p_fields: { ...change, url } });
  // What waited for the end of a pause, or for a working address, is due now.
  await sendDueWebhooks(admin.tenant.id);
  return webhookSchema.parse(changed);
}

export async function rotateWebhookSecret(admin: Actor, id: string): Promise<WebhookWithSecret> {
  await limitWebhookRate(admin, "change");
  const { secret, sealed } = await createWebhookSecret(admin.tenant.id);
  const rotated = await callFunction("rotate_webhook_secret", { ...asActor(admin), p_id: id, p_sealed: sealed });
  return { ...webhookSchema.parse(rotated), secret };
}

export async function deleteWebhook(admin: Actor, id: string): Promise<void> {
  await callFunction("delete_webhook", { ...asActor(admin), p_id: id });
}
