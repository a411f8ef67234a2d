import { approvalsIn, calling } from "@/tests/support/tool-chat";
import { equipAssistant } from "@/tests/support/tools";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

/** Several chats that wait for approval, since an answer uses one up. */
async function seed({ world, admin, member, visitor, workspaceId, sharedKey, secret }: Site) {
  const { url } = await world.mcp.serve({ tools: [{ name: "book", run: () => secret("self") }] });
  const { assistant } = await equipAssistant(admin, { name: "Calendar", url, workspaceId });
  async function ask() {
    world.fake.script(sharedKey.key, calling(["book", { at: secret("self") }]));
    const { id, chunks } = await assistant.ask(member);
    return { id, approvalId: approvalsIn(chunks)[0] };
  }
  async function askAsVisitor() {
    const calendar = await world.mcp.serve({ tools: [{ name: "book" }] });
    const { assistant, server } = await equipAssistant(admin, { name: "Bookings", url: calendar.url, workspaceId });
    const [tool] = await world.sql`select id from tools where server_id = ${server.id}`;
    await admin.must("PATCH", `/api/admin/widgets/${visitor.widgetId}`, {
      assistantId: assistant.id,
      toolIds: [tool.id],
    });
    world.fake.script(sharedKey.key, calling(["book", { at: secret("visitor") }]));
    const { id, chunks } = await visitor.chat("Book it.");
    return { id, approvalId: approvalsIn(chunks)[0] };
  }
  return { byRoute: await ask(), direct: await ask(), visitors: await askAsVisitor() };
}

export default defineRules({
  seed,
  routes: {
    "POST /api/chat/[id]/approvals": {
      allow: "self",
      request: (_, { byRoute: { id, approvalId } }) => ({ params: { id }, body: { approvalId, approved: true } }),
      forVisitor: (_, { visitors: { id, approvalId } }) => ({ params: { id }, body: { approvalId, approved: true } }),
    },
  },
  functions: {
    resume_turn: {
      actor: "self",
      args: (_, { direct }) => ({ p_conversation_id: direct.id, p_approval_id: direct.approvalId, p_environment: {} }),
    },
  },
});
