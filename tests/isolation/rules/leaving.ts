import { defineRules } from "../define-rules";

// With a wrong password or slug, so that the tenant outlives its test. leaving.test.ts lets these go through.
export default defineRules({
  routes: {
    "POST /api/me/export": { allow: "member" },
    "POST /api/me/erase": { allow: "member", status: 400, request: () => ({ body: { password: "wrong" } }) },
    "POST /api/admin/export": { allow: "owner" },
    "POST /api/admin/erase": {
      allow: "owner",
      status: 400,
      request: ({ slug }) => ({ body: { password: "wrong", slug } }),
    },
    "PUT /api/admin/retention": { allow: "admin", request: () => ({ body: { days: 3650 } }) },
    "GET /api/admin/retention/preview": { allow: "admin", request: () => ({ query: "days=30" }) },
  },
  pages: { "/settings/data": { allow: "member" }, "/settings/site-data": { allow: "admin" } },
  functions: {
    begin_export: { actor: "owner", args: () => ({ p_audience: "tenant" }) },
    read_export_page: { actor: "owner", args: () => ({ p_audience: "tenant", p_table: "prompt_versions" }) },
    delete_own_account: { actor: "server", args: async (site) => ({ p_member_id: (await site.addMember()).id }) },
    begin_tenant_erasure: { actor: "owner", refusal: "invalid_request", args: () => ({ p_slug: "wrong" }) },
    list_tenant_erasures: { actor: "deployment" },
    continue_tenant_erasure: { actor: "server" },
    count_idle_chats: { actor: "admin", args: () => ({ p_days: 30 }) },
    set_retention: { actor: "admin" },
    delete_idle_chats: { actor: "deployment", args: () => ({ p_limit: 10 }) },
  },
});
