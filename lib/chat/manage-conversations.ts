import { z } from "zod";
import type { MemberContext } from "@/lib/auth/context";
import { callFunction, unwrap } from "@/lib/infra/database";
import { AppError } from "@/lib/infra/errors";
import { listShownWorkspaceIds } from "@/lib/workspaces/switch-workspace";
import { convertStoredMessage, storedMessageSchema } from "./convert-stored-message";
import { stopTurns } from "./running-turns";
import type { Conversation, ConversationPage, ConversationQuery } from "./schema";

const conversationSchema = z.object({ id: z.string(), title: z.string(), messages: z.array(storedMessageSchema) });

/** Most recently used first. */
export async function listConversations(
  context: MemberContext,
  { cursor, limit }: ConversationQuery,
): Promise<ConversationPage> {
  const { db, member } = context;
  let query = db.from("conversations").select("id, title, updated_at").eq("member_id", member.id);
  query = query.in("workspace_id", await listShownWorkspaceIds(context));
  if (cursor) query = query.lte("updated_at", cursor[0]).or(`updated_at.lt."${cursor[0]}",id.lt.${cursor[1]}`);
  const rows = await unwrap(
    query
      .order("updated_at", { ascending: false })
      .order("id", { ascending: false })
      .limit(limit + 1),
  );
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    conversations: rows
      .slice(0, limit)
      .map(({ id, title, updated_at }) => ({ id, title, updatedAt: new Date(updated_at).toISOString() })),
    // The time goes as Postgres gave it: a Date would round away its microseconds.
    nextCursor: last ? Buffer.from(`${last.updated_at}|${last.id}`).toString("base64url") : null,
  };
}

export async function getConversation({ db }: MemberContext, id: string): Promise<Conversation> {
  const found = await unwrap(db.rpc("get_conversation", { p_id: id }));
  if (!found) throw new AppError("not_found", "There is no such conversation.");
  const conversation = conversationSchema.parse(found);
  return { ...conversation, messages: conversation.messages.map(convertStoredMessage) };
}

export async function renameConversation({ tenant, member }: MemberContext, id: string, title: string): Promise<void> {
  await callFunction("rename_conversation", {
    p_tenant_id: tenant.id,
    p_member_id: member.id,
    p_id: id,
    p_title: title,
  });
}

export async function deleteConversation(context: MemberContext, id: string): Promise<void> {
  await stopTurns(context, id);
  await callFunction("delete_conversation", {
    p_tenant_id: context.tenant.id,
    p_member_id: context.member.id,
    p_id: id,
  });
}
