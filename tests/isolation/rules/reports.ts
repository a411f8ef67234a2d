import { currentMonth } from "@/lib/gateway/reports/schema";
import { defineRules } from "../define-rules";

const p_month = `${currentMonth()}-01`;

export default defineRules({
  seed: ({ admin }) => admin.must("PUT", "/api/admin/reports/markup", { percent: 20 }),
  routes: {
    "GET /api/admin/reports/usage": { allow: "admin" },
    "GET /api/admin/reports/export": { allow: "admin", request: () => ({ query: "by=call" }) },
    "GET /api/admin/reports/statements/[id]": {
      allow: "admin",
      request: ({ workspaceId }) => ({ params: { id: workspaceId } }),
    },
    "PUT /api/admin/reports/markup": {
      allow: "admin",
      request: ({ workspaceId }) => ({ body: { workspaceId, percent: 5 } }),
    },
    "GET /api/operator/margins": { allow: "operator" },
  },
  pages: {
    "/settings/usage": { allow: "member" },
    "/settings/margins": { allow: "operator" },
    "/statements/[id]": { allow: "admin", request: ({ workspaceId }) => ({ params: { id: workspaceId } }) },
  },
  tables: { markups: { read: "admin" } },
  functions: {
    get_usage_report: { actor: "admin", args: () => ({ p_month }) },
    list_calls: { actor: "admin", args: () => ({ p_month }) },
    get_statement: {
      actor: "admin",
      args: ({ workspaceId }) => ({ p_month, p_workspace_id: workspaceId, p_for_client: false }),
    },
    set_markup: { actor: "admin", args: ({ workspaceId }) => ({ p_month, p_workspace_id: workspaceId, p_percent: 7 }) },
    list_margins: { actor: "operator", args: () => ({ p_month }) },
  },
});
