import { randomUUID } from "node:crypto";
import { turnBody } from "@/tests/support/client";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

async function startConversation(site: Site) {
  const { id, chunks } = await site.member.chat(site.secret("self"));
  return { id, replyId: chunks[0].messageId as string };
}

/** The reply's model parts are given a secret, so that a leak of them is noticed. */
async function seed(site: Site) {
  const { id, replyId } = await startConversation(site);
  await site.world.sql`
    insert into model_parts (tenant_id, member_id, conversation_id, message_id, parts)
    values (${site.id}, ${site.member.id}, ${id}, ${replyId}, ${site.secret("nobody")})
    on conflict (conversation_id, message_id) do update set parts = excluded.parts`;
  return { id, replyId };
}
const seededOne = (_: Site, { id }: { id: string }) => ({ params: { id } });
const visitorsOne = ({ visitor }: Site) => ({ params: { id: visitor.conversationId } });

export default defineRules({
  seed,
  routes: {
    "POST /api/chat": {
      allow: "self",
      request: (_, { id }) => ({ body: turnBody("Go on.", { id }) }),
      forVisitor: ({ visitor }) => ({ body: turnBody("Go on.", { id: visitor.conversationId }) }),
    },
    "GET /api/chat/[id]/stream": { allow: "self", request: seededOne, forVisitor: visitorsOne },
    "POST /api/chat/[id]/stop": { allow: "self", request: seededOne, forVisitor: visitorsOne },
    "GET /api/conversations": { allow: "member", forVisitor: () => ({}) },
    "GET /api/conversations/search": { allow: "member", request: () => ({ query: "q=secret" }) },
    "GET /api/conversations/[id]/export": {
      allow: "self",
      request: (_, { id }) => ({ params: { id }, query: "format=json" }),
    },
    "POST /api/conversations/[id]/title": { allow: "self", request: seededOne },
    "PUT /api/conversations/[id]/rating": {
      allow: "self",
      request: (_, { id, replyId }) => ({ params: { id }, body: { messageId: replyId, rating: "up" } }),
      forVisitor: (site) => ({ ...visitorsOne(site), body: { messageId: site.visitor.replyId, rating: "up" } }),
    },
    "GET /api/conversations/[id]": { allow: "self", request: seededOne, forVisitor: visitorsOne },
    "PATCH /api/conversations/[id]": {
      allow: "self",
      request: (site, { id }) => ({ params: { id }, body: { title: site.secret("self") } }),
    },
    "DELETE /api/conversations/[id]": {
      allow: "self",
      request: async (site) => ({ params: { id: (await startConversation(site)).id } }),
    },
  },
  pages: { "/": { allow: "member" }, "/c/[id]": { allow: "member", request: seededOne } },
  tables: { conversations: { read: "self" }, messages: { read: "self" }, model_parts: { read: "nobody" } },
  functions: {
    get_conversation: { actor: "self", granted: true, args: (_, { id }) => ({ p_id: id }) },
    list_history: {
      actor: "self",
      args: (_, { id, replyId }) => ({ p_conversation_id: id, p_last_id: replyId, p_limit: 10, p_bytes: 1000 }),
    },
    check_session: { actor: "deployment" },
    open_turn: {
      actor: "self",
      args: (_, { id }) => ({
        p_conversation: { id, title: "Direct" },
        p_message: { id: randomUUID(), parts: "[]" },
        p_reply: { id: "opened-reply" },
        p_environment: {},
      }),
    },
    close_turn: {
      actor: "server",
      args: ({ workspaceId, member }, { id }) => ({
        p_member_id: member.id,
        p_conversation_id: id,
        p_reply: { id: "opened-reply", parts: "[]", modelParts: "[]", status: "complete" },
        p_usage: { workspaceId, calls: [] },
      }),
    },
    save_step: {
      actor: "server",
      args: ({ workspaceId, member }, { id }) => ({
        p_member_id: member.id,
        p_conversation_id: id,
        p_reply: { id: "opened-reply", parts: "[]", revision: 1 },
        p_usage: { workspaceId, calls: [] },
      }),
    },
    begin_turn: {
      actor: "self",
      args: (_, { id }) => ({
        p_conversation_id: id,
        p_title: "Direct",
        p_message_id: randomUUID(),
        p_parts: "[]",
        p_reply_id: "direct-reply",
        p_environment: {},
      }),
    },
    // These two follow begin_turn, whose reply is still open to writes.
    checkpoint_replies: {
      actor: "deployment",
      args: (site, { id }) => ({
        p_replies: [{ tenantId: site.id, conversationId: id, id: "direct-reply", parts: "[]" }],
      }),
    },
    finish_turn: {
      actor: "server",
      args: ({ workspaceId, member }, { id }) => ({
        p_member_id: member.id,
        p_workspace_id: workspaceId,
        p_conversation_id: id,
        p_reply_id: "direct-reply",
        p_parts: "[]",
        p_status: "complete",
        p_calls: [],
      }),
    },
    get_reply: { actor: "self", args: (_, { id }) => ({ p_conversation_id: id }) },
    request_stop: { actor: "self", args: (_, { id }) => ({ p_conversation_id: id }) },
    withdraw_turn: {
      actor: "server",
      args: ({ member }, { id }) => ({
        p_member_id: member.id,
        p_conversation_id: id,
        p_reply_id: "direct-reply",
        p_error_text: "Refused.",
      }),
    },
    update_conversation: { actor: "self", args: (site, { id }) => ({ p_id: id, p_title: site.secret("self") }) },
    suggest_conversation_title: { actor: "self", args: (_, { id }) => ({ p_id: id, p_title: "Suggested" }) },
    rate_reply: { actor: "self", args: (_, { id, replyId }) => ({ p_id: id, p_reply_id: replyId, p_rating: "down" }) },
    search_conversations: { actor: "member", args: () => ({ p_query: "secret" }) },
    delete_conversation: { actor: "self", args: async (site) => ({ p_id: (await startConversation(site)).id }) },
  },
  helpers: ["status_of", "is_waiting", "describe_message", "list_branch"],
});
