import { createAssistant } from "@/tests/support/assistants";
import { listQuestions } from "@/tests/support/insights";
import { createBase } from "@/tests/support/knowledge";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

const ANSWER = { question: "Where can I park?", answer: "In the yard." };
const CASE = { name: "Parking", input: ANSWER.question, checks: [{ type: "contains", value: "yard" }] };

/** One exchange that a colleague shares, and one of the member's that stays private but for its reason. */
async function seed({ admin, member, colleague, workspaceId, secret }: Site) {
  const base = await createBase(admin, { workspaceId });
  const assistant = await createAssistant(admin, { workspaceId, knowledgeBaseIds: [base.id] });
  const shared = await assistant.ask(colleague, ANSWER.question);
  const feedback = { messageId: shared.chunks[0].messageId, reason: "Wrong", share: true };
  await colleague.must("PUT", `/api/conversations/${shared.id}/feedback`, feedback);
  const [{ id }] = await listQuestions(admin, `assistantId=${assistant.id}`);

  const { id: chatId, chunks } = await member.chat(secret("self"));
  const replyId: string = chunks[0].messageId;
  await member.must("PUT", `/api/conversations/${chatId}/feedback`, { messageId: replyId, reason: "Too long" });
  return { id: id as string, chatId, replyId };
}

const ofWorkspace = ({ workspaceId }: Site) => ({ query: `workspaceId=${workspaceId}` });

export default defineRules({
  seed,
  routes: {
    "GET /api/admin/insights": { allow: "manager", request: ofWorkspace },
    "GET /api/admin/insights/questions": { allow: "manager", request: ofWorkspace },
    "GET /api/admin/insights/questions/[id]": { allow: "manager", request: (_, { id }) => ({ params: { id } }) },
    "PATCH /api/admin/insights/questions/[id]": {
      allow: "manager",
      request: (_, { id }) => ({ params: { id }, body: { status: "dismissed" } }),
    },
    "POST /api/admin/insights/questions/[id]/answer": {
      allow: "manager",
      request: (_, { id }) => ({ params: { id }, body: ANSWER }),
    },
    "PUT /api/conversations/[id]/feedback": {
      allow: "self",
      request: (_, { chatId, replyId }) => ({ params: { id: chatId }, body: { messageId: replyId, reason: "Vague" } }),
    },
  },
  pages: { "/settings/insights": { allow: "manager" } },
  tables: { insight_days: { read: "nobody" }, unanswered_questions: { read: "nobody" } },
  functions: {
    get_insights: {
      actor: "manager",
      args: ({ workspaceId }) => ({ p_workspace_id: workspaceId, p_from: "2020-01-01", p_to: "2099-01-01" }),
    },
    list_unanswered_questions: {
      actor: "manager",
      args: ({ workspaceId }) => ({ p_workspace_id: workspaceId, p_status: "open", p_limit: 10 }),
    },
    get_unanswered_question: { actor: "manager", args: (_, { id }) => ({ p_id: id }) },
    mark_unanswered_question: { actor: "manager", args: (_, { id }) => ({ p_id: id, p_status: "open" }) },
    answer_unanswered_question: {
      actor: "manager",
      args: (_, { id }) => ({ p_id: id, p_answer: ANSWER, p_case: CASE }),
    },
    explain_thumbs_down: {
      actor: "self",
      args: (_, { chatId, replyId }) => ({ p_id: chatId, p_reply_id: replyId, p_reason: "Vague", p_shares: false }),
    },
  },
});
