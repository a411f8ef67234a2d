import { randomUUID } from "node:crypto";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

const ROOMY = { unit: "tokens", amount: 1_000_000_000 };
const addBudget = ({ admin, colleague }: Site) =>
  admin.must("PUT", "/api/admin/budgets", { ...ROOMY, memberId: colleague.id });

async function addPrice(site: Site) {
  const model = `openai/${site.secret("admin")}`;
  await site.admin.must("PUT", "/api/admin/prices", { model, input: 1, output: 2 });
  return model;
}

export default defineRules({
  async seed(site) {
    await site.admin.must("PUT", "/api/admin/budgets", ROOMY);
    await site.admin.must("PUT", "/api/admin/budgets", { ...ROOMY, eachMember: true });
    await site.admin.must("DELETE", `/api/admin/members/${(await site.addMember()).id}`);
    await addPrice(site);
    const reservationId = randomUUID();
    await site.world.sql`
      insert into usage_reservations (id, tenant_id, payer, tokens, cost_usd, expires_at)
      values (${reservationId}, ${site.id}, 'own', 1, 0, now())`;
    return { reservationId };
  },
  routes: {
    "GET /api/admin/budgets": { allow: "admin" },
    "GET /api/admin/budgets/search": {
      allow: "admin",
      request: ({ workspaceId }) => ({ query: `workspaceId=${workspaceId}` }),
    },
    "PUT /api/admin/budgets": { allow: "admin", request: ({ workspaceId }) => ({ body: { ...ROOMY, workspaceId } }) },
    "DELETE /api/admin/budgets/[id]": { allow: "admin", request: async (site) => ({ params: await addBudget(site) }) },
    "GET /api/admin/prices": { allow: "admin" },
    "PUT /api/admin/prices": {
      allow: "admin",
      request: () => ({ body: { model: "openai/any", input: 1, output: 1 } }),
    },
    "DELETE /api/admin/prices": {
      allow: "admin",
      request: async (site) => ({ query: `model=${await addPrice(site)}` }),
    },
  },
  pages: { "/settings/budgets": { allow: "admin" }, "/settings/prices": { allow: "admin" } },
  tables: {
    budgets: { read: "admin" },
    default_budgets: { read: "nobody" },
    departures: { read: "nobody" },
    price_overrides: { read: "admin" },
    usage_reservations: { read: "nobody" },
  },
  functions: {
    list_budgets: { actor: "admin" },
    set_budget: {
      actor: "admin",
      args: ({ member }) => ({ p_unit: "tokens", p_amount: ROOMY.amount, p_for_member_id: member.id }),
    },
    set_default_budget: {
      actor: "admin",
      args: ({ workspaceId }) => ({ p_unit: "tokens", p_amount: ROOMY.amount, p_workspace_id: workspaceId }),
    },
    delete_budget: { actor: "admin", args: async (site) => ({ p_id: (await addBudget(site)).id }) },
    list_prices: { actor: "admin" },
    set_price: { actor: "admin", args: async (site) => ({ p_model: await addPrice(site) }) },
    reserve_usage: {
      takesVisitors: true,
      actor: "member",
      args: ({ workspaceId }) => ({
        p_id: randomUUID(),
        p_workspace_id: workspaceId,
        p_purpose: "chat",
        p_model: "openai/gpt-4o",
        p_key_scope: "tenant",
        p_input_tokens: 10,
        p_output_tokens: 20,
      }),
    },
    report_calls: {
      actor: "deployment",
      args: ({ id: tenantId, member, workspaceId }, { reservationId: id }) => ({
        p_calls: [{ id, tenantId, memberId: member.id, workspaceId, purpose: "chat", attempts: [] }],
      }),
    },
    list_lost_calls: { actor: "deployment", args: () => ({ p_limit: 1 }) },
    renew_reservation: { actor: "server", args: (_, { reservationId }) => ({ p_id: reservationId }) },
  },
});
