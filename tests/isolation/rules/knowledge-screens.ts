import { createBase } from "@/tests/support/knowledge";
import { defineRules } from "../define-rules";

export default defineRules<{ id: string }>({
  seed: async ({ manager, secret }) => ({ id: (await createBase(manager, { name: secret("manager") })).id }),
  routes: {
    "POST /api/admin/knowledge/[id]/pairs": {
      allow: "manager",
      request: (_, { id }) => ({
        params: { id },
        query: "name=faq.csv&preview=true",
        body: Buffer.from("Open?,At nine."),
      }),
    },
  },
  functions: {
    import_knowledge_pairs: {
      actor: "manager",
      args: (_, { id }) => ({
        p_base_id: id,
        p_pairs: [{ question: "Open?", answer: "At nine." }],
        p_is_preview: true,
      }),
    },
  },
  pages: {
    "/settings/knowledge": { allow: "manager" },
    "/settings/knowledge/[id]": { allow: "manager", request: (_, { id }) => ({ params: { id } }) },
    "/settings/clients/[id]/knowledge": {
      allow: "admin",
      request: ({ workspaceId }) => ({ params: { id: workspaceId } }),
    },
  },
});
