import { randomUUID } from "node:crypto";
import { unique } from "@/tests/support/world";
import { defineRules } from "../define-rules";
import type { Site } from "../seed-site";

const terms = () => ({
  name: unique("Plan "),
  monthlyPriceUsd: 0,
  features: [],
  overage: "off",
  overagePriceUsd: 0,
  isListed: true,
});
const makePlan = async ({ world }: Site): Promise<string> =>
  (await world.operator.must("POST", "/api/operator/plans", terms())).id;
const onPlan = async (site: Site) => ({ params: { id: await makePlan(site) }, body: terms() });

async function holdLease({ world, id }: Site) {
  const lease = randomUUID();
  await world.sql`update billing_accounts set lease = ${lease}, lease_ends_at = now() + interval '1 hour' where tenant_id = ${id}`;
  return { p_lease: lease };
}

// This deployment has no Stripe, so whoever may buy a plan is told that they cannot.
export default defineRules({
  async seed({ world: { sql }, id, secret }) {
    await sql`insert into billing_accounts (tenant_id, customer_id) values (${id}, ${secret("nobody")})`;
    await sql`insert into overage_months values (${id}, private.this_month(), ${secret("nobody")}, 5, 0, 5)`;
    const [report] = await sql`insert into overage_reports (tenant_id, month, price_id, tokens, stamped_at)
      values (${id}, private.this_month(), ${secret("nobody")}, 5, now()) returning id`;
    return { reportId: report?.id as string };
  },
  routes: {
    "GET /api/operator/plans": { allow: "operator" },
    "POST /api/operator/plans": { allow: "operator", request: () => ({ body: terms() }) },
    "PUT /api/operator/plans/[id]": { allow: "operator", request: onPlan },
    "DELETE /api/operator/plans/[id]": { allow: "operator", request: onPlan },
    "GET /api/admin/billing": { allow: "admin" },
    "POST /api/admin/billing/checkout": { allow: "owner", request: () => ({ body: { plan: "pro" } }), status: 400 },
    "PUT /api/admin/billing/plan": { allow: "owner", request: () => ({ body: { plan: "pro" } }), status: 400 },
    "POST /api/admin/billing/portal": { allow: "owner", request: () => ({ body: {} }), status: 409 },
    "DELETE /api/admin/billing/pending-change": { allow: "owner", status: 409 },
    "POST /api/stripe/webhook": { allow: "anyone", request: () => ({ body: {} }), status: 404 },
  },
  pages: { "/settings/plans": { allow: "operator" }, "/settings/billing": { allow: "admin" } },
  tables: {
    billing_accounts: { read: "nobody" },
    overage_months: { read: "nobody" },
    overage_reports: { read: "nobody" },
  },
  functions: {
    find_feature_gate: { actor: "server", args: () => ({ p_feature: "api" }) },
    list_plans: { actor: "operator" },
    save_plan: { actor: "operator", args: () => ({ p_id: unique("plan"), p_is_new: true, p_plan: terms() }) },
    delete_plan: { actor: "operator", args: async (site) => ({ p_id: await makePlan(site) }) },
    get_billing: { actor: "admin" },
    lease_billing: { actor: "server", args: holdLease },
    release_billing: { actor: "server", args: holdLease },
    record_customer: {
      actor: "server",
      args: async (site) => ({ ...(await holdLease(site)), p_customer_id: unique("cus_") }),
    },
    record_subscription: { actor: "server", args: async (site) => ({ ...(await holdLease(site)), p_state: {} }) },
    forget_customer: { actor: "server", args: holdLease },
    bill_overage_by_hand: {
      actor: "server",
      args: async (site) => ({ ...(await holdLease(site)), p_price_id: "price_none" }),
    },
    open_overage_reports: { actor: "server", args: holdLease },
    review_overage_report: {
      actor: "server",
      args: async (site, { reportId }) => ({ ...(await holdLease(site)), p_id: reportId, p_counted: 0 }),
    },
    close_overage_report: { actor: "server", args: (_, { reportId }) => ({ p_id: reportId }) },
    list_due_billing: { actor: "deployment" },
    list_closing_customers: { actor: "deployment" },
    forget_closed_customer: { actor: "deployment", args: () => ({ p_customer_id: "cus_none" }) },
  },
});
