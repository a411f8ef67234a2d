import { z } from "zod";
import { listShownWorkspaceIds } from "@/lib/agency/workspaces/list-workspaces";
import { findOfferedAssistant } from "@/lib/assistant/assistants/offer-assistants";
import type { IdentityContext, MemberContext } from "@/lib/core/auth/context";
import { seesAssistantOnly } from "@/lib/core/auth/schema";
import { callFunction, unwrap } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { convertStoredMessage, storedMessageSchema } from "./convert-stored-message";
import type {
  ChatMessage,
  Conversation,
  ConversationChange,
  ConversationPage,
  ConversationQuery,
  MessagesQuery,
  Rating,
} from "./schema";
import { stopTurns } from "./stop-turns";

/** With a limit, a page ends once it holds this much, so that a chat of long messages opens as fast as any. */
const PAGE_BYTES = 256 * 1024;

const storedSchema = z.object({
  title: z.string(),
  assistantId: z.string().nullable(),
  earlierCount: z.number(),
  messages: z.array(storedMessageSchema),
  forks: z.array(z.array(z.string())),
});

/** Most recently used first. The first page opens with all the pinned ones, beyond its limit. */
export async function listConversations(
  context: MemberContext,
  { cursor, limit, workspaceId }: ConversationQuery,
): Promise<ConversationPage> {
  const workspaceIds = await listShownWorkspaceIds(context, workspaceId);
  const select = (isPinned: boolean) =>
    context.db
      .from("conversations")
      .select("id, title, has_draft_title, updated_at, is_pinned")
      .eq("member_id", context.member.id)
      .in("workspace_id", workspaceIds)
      .eq("is_pinned", isPinned)
      .order("updated_at", { ascending: false })
      .order("id", { ascending: false });
  let others = select(false).limit(limit + 1);
  if (cursor) others = others.lte("updated_at", cursor[0]).or(`updated_at.lt."${cursor[0]}",id.lt.${cursor[1]}`);
  const [pinned, rows, shares] = await Promise.all([
    cursor ? [] : unwrap(select(true)),
    unwrap(others),
    unwrap(context.db.from("shared_chats").select("conversation_id")),
  ]);
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    conversations: [...pinned, ...rows.slice(0, limit)].map(
      ({ id, title, has_draft_title, updated_at, is_pinned }) => ({
        id,
        title,
        hasDraftTitle: has_draft_title,
        updatedAt: new Date(updated_at).toISOString(),
        isPinned: is_pinned,
        isShared: shares.some((share) => share.conversation_id === id) || undefined,
      }),
    ),
    // The time goes as Postgres gave it: a Date would round away its microseconds.
    nextCursor: last ? `${last.updated_at.replace(" ", "T").replace(/\+00(:00)?$/, "Z")}_${last.id}` : null,
  };
}

/** The branch on show: all of it, or with a `limit` one page. A page opens with a message of the member's. */
export async function getConversation(
  context: MemberContext,
  id: string,
  { limit, until, from }: MessagesQuery = {},
): Promise<Conversation> {
  const page = { p_limit: limit, p_bytes: limit && PAGE_BYTES, p_last_id: until, p_from_id: from };
  const found = await unwrap(context.db.rpc("get_conversation", { p_id: id, ...page }));
  if (!found) throw new AppError("not_found", "There is no such conversation.");
  const { title, assistantId, messages, forks, earlierCount } = storedSchema.parse(found);
  if (until && messages.length === 0) throw new AppError("not_found", "There is no such message.");
  const lastId = messages[0]?.parentId;
  const earlier = lastId ? { count: earlierCount, lastId } : undefined;
  const versions = new Map(forks.flatMap((ids) => ids.map((each) => [each, ids])));
  const withVersions = (message: ChatMessage): ChatMessage => ({
    ...message,
    metadata: { ...message.metadata, versions: versions.get(message.id) },
  });
  // A reply from before models were hidden has its model's real name.
  const shown = seesAssistantOnly(context) ? messages.map((message) => ({ ...message, model: null })) : messages;
  const answerer = assistantId && { assistantId, assistant: await findOfferedAssistant(context, assistantId) };
  return { id, title, ...answerer, messages: shown.map(convertStoredMessage).map(withVersions), earlier };
}

/** The arguments by which a SQL function finds one of the caller's conversations. */
export function asOwnerOf(
  { tenant, identity }: IdentityContext,
  id: string,
): { p_tenant_id: string; p_member_id: string; p_id: string } {
  return { p_tenant_id: tenant.id, p_member_id: identity.memberId, p_id: id };
}

export async function updateConversation(
  context: MemberContext,
  id: string,
  change: ConversationChange,
): Promise<void> {
  await callFunction("update_conversation", {
    ...asOwnerOf(context, id),
    p_title: change.title,
    p_is_pinned: change.isPinned,
    p_branch: change.branch,
  });
}

export async function rateReply(
  context: IdentityContext,
  id: string,
  { messageId, rating }: { messageId: string; rating: Rating | null },
): Promise<void> {
  await callFunction("rate_reply", { ...asOwnerOf(context, id), p_reply_id: messageId, p_rating: rating });
}

export async function deleteConversation(context: MemberContext, id: string): Promise<void> {
  await stopTurns(context, id);
  await callFunction("delete_conversation", asOwnerOf(context, id));
}
