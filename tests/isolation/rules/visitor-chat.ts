import { randomUUID } from "node:crypto";
import { hashLinkToken } from "@/lib/core/infra/link-token";
import { defineRules } from "../define-rules";

// The routes are the members' own, in chat.ts and approvals.ts.
export default defineRules({
  functions: {
    find_visitor: { actor: "server", args: ({ visitor }) => ({ p_token_hash: hashLinkToken(visitor.token) }) },
    get_visitor_chat: { actor: "visitor", args: ({ visitor }) => ({ p_id: visitor.conversationId }) },
    list_visitor_chats: { actor: "visitor", args: () => ({ p_limit: 10 }) },
    open_visitor_turn: {
      actor: "visitor",
      args: ({ visitor }) => ({
        p_conversation: { id: visitor.conversationId, title: "Direct" },
        p_message: { id: randomUUID(), parts: "[]" },
        p_reply_id: randomUUID(),
        p_environment: {},
      }),
    },
    note_unanswered_visitor: { actor: "visitor", args: () => ({ p_cause: "provider" }) },
  },
});
