import { createAssistant } from "@/tests/support/assistants";
import { createBase } from "@/tests/support/knowledge";
import { defineRules } from "../define-rules";

export default defineRules({
  async seed({ admin, workspaceId, secret }) {
    const base = await createBase(admin, { workspaceId });
    const source = await base.upload("hours.txt", Buffer.from(secret("member")));
    const { id } = await createAssistant(admin, { workspaceId, knowledgeBaseIds: [base.id] });
    return { id, source };
  },
  routes: {
    "GET /api/assistants/[id]/sources/[source]/file": { allow: "member", request: (_, params) => ({ params }) },
  },
  functions: {
    get_source_file: { actor: "member", args: (_, { id, source }) => ({ p_assistant_id: id, p_source_id: source }) },
  },
});
