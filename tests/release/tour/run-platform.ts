import { waitFor } from "@/tests/support/livery";
import { CRON_SECRET, PASSWORD, PAYERS } from "../support/start-stage";
import { addPerson } from "./manage-agency";
import type { Tour } from "./start-tour";

export const SCHEDULED_JOBS = [
  "send-alerts",
  "settle-billing",
  "check-domains",
  "finish-erasures",
  "delete-idle-chats",
  "delete-unsent-attachments",
];

const runJob = ({ call, at }: Tour, job: string) =>
  call(at("localhost").withToken(CRON_SECRET), `GET /api/cron/${job}`);

export async function sellPlan(tour: Tour) {
  const { call, operator, made, stripe, slug, at } = tour;
  const { admin, member, owner } = made;
  // The member's budget is still spent, which raises an alert.
  await runJob(tour, "send-alerts");
  const { alerts } = await call(member, "GET /api/alerts");
  await call(member, `DELETE /api/alerts/${alerts[0].id}`);
  await call(admin, `DELETE /api/admin/budgets/${made.spentBudgetId}`);
  await call(admin, "PUT /api/admin/budgets", { workspaceId: made.workspaceId, unit: "tokens", amount: 50_000_000 });

  const terms = (name: string) => ({
    name: `${name} ${slug}`,
    monthlyPriceUsd: 99,
    allowance: 1,
    cap: null,
    seats: 50,
    features: ["custom_domains", "api", "summaries"],
    overage: "stripe",
    overagePriceUsd: 20,
    isListed: true,
    stripePriceId: stripe.addMonthlyPrice(99),
    stripeOveragePriceId: stripe.addMeteredPrice(20),
  });
  const plans = [];
  for (const name of ["Small", "Large", "Spare"])
    plans.push(await call(operator, "POST /api/operator/plans", terms(name)));
  await call(operator, `PUT /api/operator/plans/${plans[2].id}`, terms("Renamed"));
  await call(operator, `DELETE /api/operator/plans/${plans[2].id}`);
  await call(operator, "GET /api/operator/plans");

  await operator.must("PATCH", `/api/operator/agencies/${made.tenantId}`, { plan: "free" });
  const { url } = await call(owner, "POST /api/admin/billing/checkout", { plan: plans[0].id });
  const { body, headers } = stripe.sign("customer.subscription.updated", stripe.pay(url));
  await call(at("localhost"), "POST /api/stripe/webhook", body, headers);
  await call(owner, "PUT /api/admin/billing/plan", { plan: plans[1].id });
  await call(owner, "POST /api/admin/billing/portal", {});
  await member.chat("Spend more than the allowance.", { model: PAYERS.platform.model });
  await runJob(tour, "settle-billing");
  await call(owner, "GET /api/admin/billing");
  made.planId = plans[0].id;
}

export async function readReports({ call, operator, made }: Tour) {
  const { admin, workspaceId } = made;
  await call(admin, "PUT /api/admin/reports/markup", { percent: 20 });
  await call(admin, "PUT /api/admin/reports/markup", { workspaceId, percent: 12.5 });
  await call(admin, "GET /api/admin/reports/usage");
  for (const by of ["day", "model", "workspace", "member", "key", "call"])
    await call(admin, `GET /api/admin/reports/export?by=${by}`);
  for (const view of ["agency", "client"])
    await call(admin, `GET /api/admin/reports/statements/${workspaceId}?view=${view}`);
  await call(admin, "GET /api/admin/audit?area=key");
  await call(admin, "GET /api/admin/audit/export");
  await call(operator, "GET /api/operator/margins");
  await call(admin, "GET /api/admin/usage/live");
}

export async function runPlatform(tour: Tour) {
  const { call, refuse, operator, stranger, made, slug } = tour;
  await call(stranger, "GET /api/health");
  await call(stranger, "GET /api/health/live");
  await refuse(stranger, "GET /api/nothing");
  const suspension = `/api/operator/agencies/${made.tenantId}/suspension`;
  await call(operator, `PUT ${suspension}`, { reason: "Unpaid" });
  await refuse(made.member, "GET /api/conversations");
  await call(operator, `DELETE ${suspension}`);
  await call(operator, `GET /api/operator/agencies?status=active&search=${slug}`);
  await call(made.admin, "GET /api/admin/retention/preview?days=30");
  await call(made.admin, "PUT /api/admin/retention", { days: 3650 });
  for (const job of SCHEDULED_JOBS) await runJob(tour, job);
}

export async function leave(tour: Tour) {
  const { call, operator, made, slug, stripe, sql } = tour;
  await call(made.member, "POST /api/me/export");
  await call(made.owner, "POST /api/admin/export");
  await call(await addPerson(tour, "leaving"), "POST /api/me/erase", { password: PASSWORD });

  // An agency with a Stripe customer. Stripe is down when it leaves, so the customer stays listed to be closed.
  const details = { name: "Leaving", slug: `${slug}-leaving`, ownerEmail: `leaver@${slug}.test` };
  const { id, ownerUrl } = await operator.must("POST", "/api/operator/agencies", details);
  const leaver = await tour.join(ownerUrl);
  await leaver.must("POST", "/api/admin/billing/checkout", { plan: made.planId });
  stripe.hooks.before = () => Promise.reject(new Error("Stripe is down."));
  await call(leaver, "POST /api/admin/erase", { password: PASSWORD, slug: details.slug });
  await waitFor("the erasure", async () => (await sql`select from tenants where id = ${id}`).count === 0);
}
