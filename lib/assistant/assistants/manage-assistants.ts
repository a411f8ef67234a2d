import { encodeImage } from "@/lib/agency/brand/encode-image";
import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { BY_NAME, toPage, toPageArgs } from "@/lib/core/paging/read-pages";
import type { Page } from "@/lib/core/paging/schema";
import type { AssistantChange, AssistantCopy, AssistantQuery, NewAssistant } from "./input-schema";
import { type Assistant, assistantSchema } from "./schema";

const CHANGES_A_MINUTE = 300;

function limitChangeRate({ tenant, member }: MemberContext): Promise<void> {
  const bucket = { key: tenantKey(tenant.id, "assistants", member.id), capacity: CHANGES_A_MINUTE, seconds: 60 };
  return takeTokens([bucket], "Assistants are being changed too fast.");
}

export async function createAssistant(
  context: MemberContext,
  { workspaceId, ...fields }: NewAssistant,
): Promise<{ id: string }> {
  await limitChangeRate(context);
  const args = { ...asActor(context), p_workspace_id: workspaceId, p_fields: fields };
  return { id: await callFunction("create_assistant", args) };
}

export async function listAssistants(context: MemberContext, query: AssistantQuery): Promise<Page<Assistant>> {
  const args = {
    ...asActor(context),
    ...toPageArgs(query, BY_NAME),
    p_workspace_id: query.workspaceId,
    p_usable_in: query.usableIn,
  };
  return toPage(assistantSchema.array().parse(await callFunction("list_assistants", args)), query, BY_NAME);
}

export async function getAssistant(context: MemberContext, id: string): Promise<Assistant> {
  return assistantSchema.parse(await callFunction("get_assistant", { ...asActor(context), p_id: id }));
}

export async function updateAssistant(context: MemberContext, id: string, fields: AssistantChange): Promise<Assistant> {
  await limitChangeRate(context);
  const args = { ...asActor(context), p_id: id, p_fields: fields };
  return assistantSchema.parse(await callFunction("update_assistant", args));
}

/** With no bytes, removes the picture. */
export async function setAssistantPicture(context: MemberContext, id: string, bytes?: Buffer): Promise<Assistant> {
  await limitChangeRate(context);
  const image = bytes && (await encodeImage(bytes, "avatar"));
  const args = { ...asActor(context), p_id: id, p_png_base64: image?.png.toString("base64") };
  return assistantSchema.parse(await callFunction("set_assistant_picture", args));
}

export async function copyAssistant(
  context: MemberContext,
  id: string,
  { workspaceId, name }: AssistantCopy,
): Promise<{ id: string }> {
  await limitChangeRate(context);
  const args = { ...asActor(context), p_id: id, p_workspace_id: workspaceId, p_name: name };
  return { id: await callFunction("copy_assistant", args) };
}

export async function deleteAssistant(context: MemberContext, id: string): Promise<void> {
  await callFunction("delete_assistant", { ...asActor(context), p_id: id });
}
