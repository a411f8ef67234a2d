import { defineRules } from "../define-rules";

export default defineRules({
  routes: { "GET /api/admin/audit": { allow: "admin" }, "GET /api/admin/audit/export": { allow: "admin" } },
  pages: { "/settings/audit": { allow: "admin" } },
  functions: {
    list_audit_events: { actor: "admin", args: () => ({ p_limit: 100 }) },
    list_audit_areas: { actor: "admin" },
  },
});
