import { defineRules } from "../define-rules";

export default defineRules({
  pages: {
    "/settings/widgets": { allow: "admin" },
    "/settings/widgets/[id]": { allow: "admin", request: ({ visitor }) => ({ params: { id: visitor.widgetId } }) },
    "/settings/clients/[id]/widgets": {
      allow: "admin",
      request: ({ workspaceId }) => ({ params: { id: workspaceId } }),
    },
  },
});
