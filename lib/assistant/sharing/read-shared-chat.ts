import { z } from "zod";
import { respondWithAttachment } from "@/lib/assistant/attachments/manage-attachments";
import { storedMessageSchema } from "@/lib/assistant/chat/convert-stored-message";
import type { MemberContext } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { convertSharedPart } from "./convert-shared-part";
import { type SharedChat, sharedChatSchema } from "./responses";

const PAGE_MESSAGES = 50;
const PAGE_BYTES = 256 * 1024;

const storedSchema = sharedChatSchema
  .omit({ id: true })
  .extend({ messages: z.array(storedMessageSchema), openSourceIds: z.array(z.string()) });

const fileSchema = z.object({ mediaType: z.string(), content: z.string() });

/** One page, from the start or after a message. A message goes without its metadata: no model, rating, usage or error. */
export async function readSharedChat(
  { tenant, member }: MemberContext,
  id: string,
  after?: string,
): Promise<SharedChat> {
  const found = await callFunction("read_shared_chat", {
    p_tenant_id: tenant.id,
    p_member_id: member.id,
    p_id: id,
    p_limit: PAGE_MESSAGES,
    p_bytes: PAGE_BYTES,
    p_after_id: after,
  });
  const { messages, openSourceIds, ...facts } = storedSchema.parse(found);
  const reading = { shareId: id, openSourceIds };
  return {
    id,
    ...facts,
    messages: messages.map(({ id, role, parts }) => ({
      id,
      role,
      parts: parts.flatMap((part) => convertSharedPart(part, reading)),
    })),
  };
}

export async function serveSharedFile(
  { tenant, member }: MemberContext,
  id: string,
  fileId: string,
): Promise<Response> {
  const args = { p_tenant_id: tenant.id, p_member_id: member.id, p_id: id, p_file_id: fileId };
  const { mediaType, content } = fileSchema.parse(await callFunction("get_shared_file", args));
  return respondWithAttachment({ mediaType, content: Buffer.from(content, "base64") });
}
