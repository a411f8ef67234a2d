import { defineRules } from "../define-rules";

export default defineRules({
  seed: ({ admin }) => admin.must("PUT", "/api/admin/fallbacks", { models: [] }),
  routes: {
    "GET /api/models": { allow: "member" },
    "GET /api/admin/models": { allow: "admin" },
    "PATCH /api/admin/models": { allow: "admin", request: () => ({ body: { allowed: [] } }) },
    "GET /api/admin/models/available": { allow: "admin" },
    "GET /api/admin/fallbacks": { allow: "admin" },
    "PUT /api/admin/fallbacks": { allow: "admin", request: () => ({ body: { models: [] } }) },
    "GET /api/admin/payers": {
      allow: "admin",
      request: ({ workspaceId }) => ({ query: `workspaceId=${workspaceId}` }),
    },
  },
  pages: { "/settings/models": { allow: "admin" } },
  tables: { model_settings: { read: "admin" } },
  functions: {
    update_model_settings: { actor: "admin", args: () => ({ p_fallback_models: [] }) },
    begin_call: { actor: "member", args: () => ({ p_environment: {}, p_task: "titles" }) },
    get_routing: { actor: "member", args: ({ workspaceId }) => ({ p_environment: {}, p_workspace_id: workspaceId }) },
  },
});
