import { unique } from "@/tests/support/world";
import { defineRules } from "../define-rules";

const newAgency = () => ({ name: "New", slug: unique("new"), ownerEmail: "owner@example.test" });

export default defineRules({
  seed: async ({ world }) => ({
    ownerlessId: (await world.operator.must("POST", "/api/operator/agencies", newAgency())).id as string,
    suspendableId: (await world.operator.must("POST", "/api/operator/agencies", newAgency())).id as string,
  }),
  routes: {
    "GET /api/operator/agencies": { allow: "operator" },
    "POST /api/operator/agencies": { allow: "operator", request: () => ({ body: newAgency() }) },
    "PATCH /api/operator/agencies/[id]": {
      allow: "operator",
      request: ({ id }) => ({ params: { id }, body: { plan: "unlimited" } }),
    },
    "POST /api/operator/agencies/[id]/owner-link": {
      allow: "operator",
      request: (_, { ownerlessId }) => ({ params: { id: ownerlessId } }),
    },
    "PUT /api/operator/agencies/[id]/suspension": {
      allow: "operator",
      request: (_, { suspendableId }) => ({ params: { id: suspendableId }, body: { reason: "Abuse" } }),
    },
    "DELETE /api/operator/agencies/[id]/suspension": {
      allow: "operator",
      request: (_, { suspendableId }) => ({ params: { id: suspendableId } }),
    },
  },
  pages: { "/settings/agencies": { allow: "operator" }, "/suspended": { allow: "anyone", status: 307 } },
  tables: { plans: { read: "nobody", tenantColumn: null } },
  functions: {
    create_agency: {
      actor: "operator",
      args: () => ({
        p_name: "New",
        p_slug: unique("new"),
        p_primary_color: "#112233",
        p_plan_id: "free",
        p_owner_email: "owner@example.test",
        p_token_hash: unique("hash"),
      }),
    },
    renew_owner_invitation: {
      actor: "operator",
      args: (_, { ownerlessId }) => ({ p_agency_id: ownerlessId, p_token_hash: unique("hash") }),
    },
    set_agency_plan: { actor: "operator", args: ({ id }) => ({ p_agency_id: id, p_plan_id: "unlimited" }) },
    set_agency_suspension: {
      actor: "operator",
      args: (_, { suspendableId }) => ({ p_agency_id: suspendableId, p_reason: "Abuse" }),
    },
    get_platform_pool_health: { actor: "operator" },
    require_active_tenant: { actor: "server" },
    list_agencies: { actor: "operator", args: () => ({ p_search: "", p_limit: 10, p_offset: 0 }) },
  },
});
