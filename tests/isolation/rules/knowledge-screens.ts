import { createBase } from "@/tests/support/knowledge";
import { defineRules } from "../define-rules";

export default defineRules<{ id: string }>({
  seed: async ({ manager, secret }) => ({ id: (await createBase(manager, { name: secret("manager") })).id }),
  pages: {
    "/settings/knowledge": { allow: "manager" },
    "/settings/knowledge/[id]": { allow: "manager", request: (_, { id }) => ({ params: { id } }) },
    "/settings/clients/[id]/knowledge": {
      allow: "admin",
      request: ({ workspaceId }) => ({ params: { id: workspaceId } }),
    },
  },
});
