// This file has a deployment of its own, because it is set up for Stripe, and its plans are on show to every agency.

import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { shownOn } from "@/tests/support/client";
import { Client } from "../support/client";
import { startFakeStripe } from "../support/fake-stripe";
import { createBase } from "../support/knowledge";
import { runCli, waitFor } from "../support/livery";
import { callDocumented } from "../support/openapi";
import { join, PASSWORD, startWorld, unique, type World } from "../support/world";

// Each call spends 100 tokens.
const OPERATORS = "anthropic/claude-haiku-4-5";
const OWN = "openai/gpt-4o";
/** With the line that tells the model its name, 20 tokens to the fake provider. */
const QUESTION = "word ".repeat(15).trim();

type FakeStripe = Awaited<ReturnType<typeof startFakeStripe>>;

let world: World;
let stripe: FakeStripe;
beforeAll(async () => {
  stripe = await startFakeStripe();
  world = await startWorld((fake) => ({
    ...stripe.env,
    ANTHROPIC_API_KEY: fake.issueKey("anthropic", { behaviour: { tokens: 80 } }),
  }));
  await world.unschedule("settle-billing");
});
afterEach(() => {
  stripe.hooks.before = undefined;
  stripe.hooks.after = undefined;
});
afterAll(() => Promise.all([world.close(), stripe.close()]));

async function makePlan(more: object = {}) {
  const terms = { name: unique("Plan "), ...more };
  const { id } = await world.operator.must("POST", "/api/operator/plans", terms);
  return {
    id: id as string,
    name: terms.name,
    edit: (change: object) => world.operator.must("PUT", `/api/operator/plans/${id}`, { ...terms, ...change }),
  };
}
type Plan = Awaited<ReturnType<typeof makePlan>>;
const termsAt = (account: FakeStripe) => ({
  monthlyPriceUsd: 99,
  stripePriceId: account.addMonthlyPrice(99),
  allowance: 150,
  overage: "stripe",
  overagePriceUsd: 20,
  stripeOveragePriceId: account.addMeteredPrice(20),
});
const sellPlan = (more: object = {}) => makePlan({ ...termsAt(stripe), ...more });
const deliver = ({ body, headers }: { body: string; headers: Record<string, string> }, hostname = "localhost") =>
  new Client(world.port, hostname).post("/api/stripe/webhook", body, headers);
const announce = async (subscription: object) =>
  expect((await deliver(stripe.sign("customer.subscription.updated", subscription))).status).toBe(204);
const startJob = (env = {}) => runCli(["jobs", "run", "settle-billing"], { ...world.livery.env, ...env });
const runJob = () => world.runJob("settle-billing");

async function arrange(plan?: string) {
  const agency = await world.createAgency({ plan });
  const billing = () => agency.owner.must("GET", "/api/admin/billing");
  return {
    ...agency,
    billing,
    planId: async () => (await billing()).plan.id,
    checkout: (id: string, more = {}) => agency.owner.post("/api/admin/billing/checkout", { plan: id, ...more }),
    invite: (email = `${unique("p")}@example.test`) =>
      agency.owner.post("/api/admin/invitations", { email, role: "member", mail: false }),
    async spend(calls: number, model = OPERATORS) {
      for (let call = 0; call < calls; call++)
        expect((await agency.owner.chat(QUESTION, { model })).metadata.status).toBe("complete");
    },
  };
}

async function subscribe(given?: Plan) {
  const [site, plan] = await Promise.all([arrange(), given ?? sellPlan()]);
  const subscription = stripe.pay((await site.checkout(plan.id)).body.url);
  await announce(subscription);
  const events = () => stripe.meterEvents.filter(({ payload }) => payload.stripe_customer_id === subscription.customer);
  return { ...site, plan, subscription, events, metered: () => events().map(({ payload }) => Number(payload.value)) };
}

test("the answers on plans and billing fit their schemas in the OpenAPI document", async () => {
  const { operator } = world;
  const document = await operator.must("GET", "/api/openapi.json");
  const { id } = await callDocumented(document, operator, "POST /api/operator/plans", { name: unique("Plan ") });
  await callDocumented(document, operator, "PUT /api/operator/plans/{id}", { name: unique("Plan ") }, id);
  await callDocumented(document, operator, "GET /api/operator/plans");
  const { owner } = await world.createAgency();
  await callDocumented(document, owner, "POST /api/admin/billing/checkout", { plan: (await sellPlan()).id });
  await callDocumented(document, owner, "POST /api/admin/billing/portal", {});
  await callDocumented(document, owner, "GET /api/admin/billing");
});

describe("plans", () => {
  test("are made, edited and deleted, except one in use or the starting one", async () => {
    const plan = await makePlan({ seats: 3 });
    const site = await arrange(plan.id);
    await plan.edit({ seats: 5, cap: 1000 });
    expect((await site.billing()).plan).toMatchObject({
      name: plan.name,
      seats: 5,
      cap: 1000,
      allowance: 0,
      isForSale: false,
    });
    const remove = (id: string) => world.operator.delete(`/api/operator/plans/${id}`);
    expect((await remove(plan.id)).body.error).toContain("in use");
    expect((await remove("free")).body.error).toContain("New agencies start");
    await world.operator.must("PATCH", `/api/operator/agencies/${site.id}`, { plan: "free" });
    expect([(await remove(plan.id)).status, (await remove(plan.id)).status]).toEqual([204, 404]);
  });

  test("have a knowledge quota, which a caller that does not name it leaves alone", async () => {
    const plan = await makePlan({ knowledgeMegabytes: 5 });
    const site = await arrange(plan.id);
    await (await createBase(site.owner)).add({ title: "Hours", text: "Nine. ".repeat(500).trim() });
    await plan.edit({ knowledgeMegabytes: undefined, seats: 9 });
    expect(await site.billing()).toMatchObject({ plan: { knowledgeMegabytes: 5 }, used: { knowledgeBytes: 2999 } });
    await plan.edit({ knowledgeMegabytes: null });
    expect((await site.billing()).plan.knowledgeMegabytes).toBeNull();
  });

  test("are refused at the field that is wrong, or that differs from Stripe", async () => {
    const [flat, metered] = [stripe.addMonthlyPrice(10), stripe.addMeteredPrice(5)];
    const sold = { monthlyPriceUsd: 10, stripePriceId: flat };
    for (const [terms, field] of [
      [{ name: "FREE" }, "name"],
      [{ seats: 0 }, "seats"],
      [{ knowledgeMegabytes: -1 }, "knowledgeMegabytes"],
      [{ allowance: 1.5 }, "allowance"],
      [{ allowance: null, overage: "manual" }, "allowance"],
      [{ stripePriceId: "price_unknown" }, "stripePriceId"],
      [{ stripePriceId: metered }, "stripePriceId"],
      [{ ...sold, monthlyPriceUsd: 11 }, "monthlyPriceUsd"],
      [{ ...sold, overage: "stripe" }, "stripeOveragePriceId"],
      [{ ...sold, overage: "stripe", stripeOveragePriceId: flat }, "stripeOveragePriceId"],
      [{ ...sold, overage: "stripe", stripeOveragePriceId: metered, overagePriceUsd: 6 }, "overagePriceUsd"],
    ] as const) {
      const { body } = await world.operator.post("/api/operator/plans", { name: "Wrong", ...terms });
      expect(body.details, JSON.stringify(terms)).toMatchObject([{ field }]);
    }
    stripe.meter.default_aggregation.formula = "count";
    const counted = await world.operator.post("/api/operator/plans", { name: "Wrong", ...termsAt(stripe) });
    stripe.meter.default_aggregation.formula = "sum";
    expect(counted.body.error).toContain("sum its values");
  });

  test("count open invitations as seats, and give the last seat to one person", async () => {
    const plan = await makePlan({ seats: 4 });
    const site = await arrange(plan.id);
    const links = [await site.invite("a@example.test"), await site.invite(), await site.invite()].map(
      ({ body }) => body.url,
    );
    expect(await site.invite()).toMatchObject({ status: 402, body: { code: "seats_full" } });
    links[0] = (await site.invite("a@example.test")).body.url;

    await plan.edit({ seats: 2 });
    const joins = await Promise.allSettled(links.map((link) => join(world.port, link)));
    expect(joins.flatMap((result) => (result.status === "rejected" ? String(result.reason) : []))).toEqual([
      expect.stringContaining("seats_full"),
      expect.stringContaining("seats_full"),
    ]);
    await plan.edit({ seats: 1 });
    expect((await site.billing()).used.seats).toBe(2);
    await plan.edit({ seats: null });
    await join(world.port, links[joins.findIndex(({ status }) => status === "rejected")]);
    expect((await site.billing()).used.seats).toBe(3);
  });

  test("gate new domains, name the shown plans that have them, and keep serving a verified one", async () => {
    const [plan, hidden] = [await makePlan(), await makePlan({ isListed: false })];
    const site = await arrange(plan.id);
    const { hostname } = await world.addDomain(site.owner);
    await plan.edit({ features: [] });
    const { status, body } = await site.owner.post("/api/admin/domains", { hostname: "chat.gated.test" });
    expect([status, body.code]).toEqual([402, "feature_not_in_plan"]);
    expect(body.error).toMatch(/custom domains\. Available on: Free, Pro/);
    expect(body.error + JSON.stringify(await site.billing())).not.toContain(hidden.name);
    expect((await site.owner.at(hostname).get("/api/me")).status).toBe(200);
  });

  test("gate the API and summaries, and name no plan to an ordinary member", async () => {
    const plan = await makePlan();
    const site = await arrange(plan.id);
    const member = await site.addMember();
    const program = site.stranger.withToken((await member.must("POST", "/api/tokens", { name: "Script" })).token);
    const switchOn = () => site.owner.patch("/api/admin/features", { summaries: true });
    expect((await switchOn()).status).toBeLessThan(300);
    await plan.edit({ features: ["custom_domains"] });
    expect(await program.get("/v1/models")).toMatchObject({
      status: 402,
      body: { error: { code: "feature_not_in_plan", message: "This site does not offer the API. Ask an admin." } },
    });
    for (const refused of [
      await site.owner.post("/api/tokens", { name: "Another" }),
      await switchOn(),
      await site.owner.post("/api/summaries", { text: "The sky is blue." }),
    ])
      expect(refused.body).toMatchObject({
        code: "feature_not_in_plan",
        error: expect.stringContaining("Available on: Free"),
      });
    expect((await member.post("/api/summaries", { text: "The sky is blue." })).body.error).toBe(
      "This site does not offer summaries and claims. Ask an admin.",
    );
    const text = shownOn(await site.stranger.get("/settings/api", { cookie: member.cookie }));
    expect(text).toContain("This site does not offer the API.");
    expect(text).not.toContain("See plans");
    await plan.edit({});
    expect((await program.get("/v1/models")).status).toBe(200);
  });

  test("tell only an owner whom to ask", async () => {
    const site = await arrange();
    expect((await site.billing()).contact).toBe(world.operator.email);
    expect((await (await site.addMember("admin")).must("GET", "/api/admin/billing")).contact).toBeNull();
  });
});

describe("a subscription", () => {
  test("has one Checkout page however often it is asked for, and none once it is paid", async () => {
    const [site, small, large] = await Promise.all([arrange(), sellPlan(), sellPlan()]);
    const urls = (await Promise.all([1, 2, 3].map(() => site.checkout(small.id)))).map(({ body }) => body.url);
    expect(new Set(urls).size).toBe(1);
    expect(stripe.customers.filter(({ email }) => email === site.owner.email)).toHaveLength(1);
    const { url } = (await site.checkout(large.id)).body;
    expect(() => stripe.pay(urls[0])).toThrow("expired");
    expect(await site.planId()).toBe("free");
    stripe.pay(url);
    expect((await site.checkout(large.id)).status).toBe(409);
    expect(await site.planId()).toBe(large.id);
    expect((await world.operator.patch(`/api/operator/agencies/${site.id}`, { plan: "pro" })).status).toBe(409);
  });

  test("is only for a plan on sale, and returns only to the site's own hosts", async () => {
    const [site, plan, hidden] = await Promise.all([arrange(), sellPlan(), sellPlan({ isListed: false })]);
    for (const id of ["pro", "nothing", hidden.id]) expect((await site.checkout(id)).status).toBe(400);
    expect((await site.checkout(plan.id, { hostname: "localhost" })).status).toBe(400);
    expect((await site.owner.post("/api/admin/billing/portal", {})).status).toBe(409);
    await world.addDomain(site.owner);
    await site.checkout(plan.id, { hostname: site.hostname });
    expect(stripe.sessions[0]?.success_url).toBe(`${site.owner.origin}/settings/billing?returned`);
  });

  test("takes only a fresh webhook, signed over its very bytes, on the root domain", async () => {
    const site = await subscribe();
    site.subscription.status = "canceled";
    const sign = (options = {}) => stripe.sign("customer.subscription.deleted", site.subscription, options);
    const good = sign();
    for (const bad of [
      { ...good, headers: {} },
      { ...good, body: JSON.stringify(JSON.parse(good.body)) },
      sign({ secret: "whsec_other" }),
      sign({ time: Math.floor(Date.now() / 1000) - 600 }),
    ])
      expect((await deliver(bad)).status).toBe(400);
    expect((await deliver(good, site.hostname)).status).toBe(404);
    await announce({ customer: "cus_stranger" });
    expect(await site.planId()).toBe(site.plan.id);
    await deliver(good);
    expect(await site.planId()).toBe("free");
  });

  test("follows Stripe's present state through repeats in any order", async () => {
    const site = await subscribe();
    const earlier = [];
    for (const [status, plan] of [
      ["past_due", site.plan.id],
      ["unpaid", "free"],
      ["active", site.plan.id],
      ["canceled", "free"],
    ] as const) {
      site.subscription.status = status;
      earlier.unshift(stripe.sign("customer.subscription.updated", site.subscription));
      for (const event of earlier) await deliver(event);
      expect(await site.planId(), status).toBe(plan);
    }
    await world.operator.must("PATCH", `/api/operator/agencies/${site.id}`, { plan: "pro" });
    expect((await Promise.all(earlier.map((event) => deliver(event)))).map(({ status }) => status)).toEqual([
      204, 204, 204, 204,
    ]);
    expect(await site.planId()).toBe("pro");
    expect(await world.sql`select from audit_events where tenant_id = ${site.id} and actor = 'billing'`).toHaveLength(
      4,
    );
  });

  test("is not set back by a slow answer that outlived its lease", async () => {
    const site = await subscribe();
    const [reached, held] = [Promise.withResolvers<void>(), Promise.withResolvers<void>()];
    stripe.hooks.after = (route) => {
      if (route !== "GET subscriptions") return;
      stripe.hooks.after = undefined;
      reached.resolve();
      return held.promise;
    };
    const slow = deliver(stripe.sign("invoice.paid", { customer: site.subscription.customer }));
    await reached.promise;
    site.subscription.status = "canceled";
    await world.sql`update billing_accounts set lease_ends_at = now() where tenant_id = ${site.id}`;
    await announce(site.subscription);
    held.resolve();
    expect((await slow).status).toBe(503);
    expect(await site.planId()).toBe("free");
  });

  test("switches plan in place unless the card is declined, and outlasts a new price", async () => {
    const [site, next] = await Promise.all([subscribe(), sellPlan()]);
    const change = () => site.owner.put("/api/admin/billing/plan", { plan: next.id });
    stripe.methods.set(site.subscription.customer, "declined card");
    expect((await change()).body.code).toBe("payment_failed");
    expect(await site.planId()).toBe(site.plan.id);
    expect(site.subscription.latest_invoice).toBeNull();
    stripe.methods.set(site.subscription.customer, "bank debit");
    expect([(await change()).status, (await change()).status]).toEqual([204, 204]);
    expect(site.subscription.items.data).toHaveLength(2);
    await next.edit({ monthlyPriceUsd: 120, stripePriceId: stripe.addMonthlyPrice(120) });
    site.subscription.cancel_at_period_end = true;
    await announce(site.subscription);
    expect(await site.billing()).toMatchObject({
      plan: { id: next.id },
      subscription: { cancelsAt: expect.any(String) },
    });
  });

  test("can be bought again after its customer is deleted in Stripe", async () => {
    const site = await subscribe();
    site.subscription.status = "canceled";
    // Stripe was sent an estimate, which the real figures have since brought back within the allowance.
    await world.sql`insert into overage_months (tenant_id, month, price_id, tokens, amount_usd, reported_tokens)
      values (${site.id}, private.this_month(), 'price_old', 0, 0, 50)`;
    Object.assign(stripe.customers.find(({ id }) => id === site.subscription.customer) ?? {}, { deleted: true });
    expect(stripe.pay((await site.checkout(site.plan.id)).body.url).customer).not.toBe(site.subscription.customer);
  });

  test("is cancelled when its tenant is erased, even if Stripe is down just then", async () => {
    const [first, second] = await Promise.all([subscribe(), subscribe()]);
    const erase = ({ owner, slug }: typeof first) =>
      owner.must("POST", "/api/admin/erase", { password: PASSWORD, slug });
    await first.spend(2);
    await erase(first);
    await waitFor("the cancellation", () => first.subscription.status === "canceled");
    expect(first.metered()).toEqual([50]);

    let refusals = 0;
    stripe.hooks.before = () => Promise.reject(new Error(`down ${++refusals}`));
    await erase(second);
    await waitFor(
      "the erasure",
      async () => refusals > 0 && (await world.sql`select from tenants where id = ${second.id}`).length === 0,
    );
    expect(second.subscription.status).toBe("active");
    stripe.hooks.before = undefined;
    await runJob();
    expect(second.subscription.status).toBe("canceled");
  });
});

describe("a card that needs 3-D Secure", () => {
  async function askToSwitch(terms: object = {}) {
    const [site, next] = await Promise.all([subscribe(), sellPlan(terms)]);
    stripe.methods.set(site.subscription.customer, "3-D Secure card");
    const change = ({ id }: Plan) => site.owner.put("/api/admin/billing/plan", { plan: id });
    expect(await change(next)).toMatchObject({
      status: 402,
      body: { code: "payment_failed", error: expect.stringContaining("Your bank wants this payment confirmed") },
    });
    const invoices = () =>
      stripe.invoices.filter(({ customer }) => customer === site.subscription.customer).map(({ status }) => status);
    return { ...site, next, change, invoices };
  }

  test.each([
    ["with", {}, 2],
    ["without", { overage: "off", stripeOveragePriceId: null }, 1],
  ])("switches to a plan %s overage once its owner has confirmed the one invoice", async (_, terms, itemCount) => {
    const site = await askToSwitch(terms);
    expect((await site.change(site.next)).status).toBe(402);
    const document = await site.owner.must("GET", "/api/openapi.json");
    const { plan, subscription, pendingChange } = await callDocumented(document, site.owner, "GET /api/admin/billing");
    expect([plan.id, subscription.status, pendingChange.planId]).toEqual([site.plan.id, "active", site.next.id]);
    const admin = await site.addMember("admin");
    expect((await admin.must("GET", "/api/admin/billing")).pendingChange).toEqual({ ...pendingChange, url: null });

    stripe.closeInvoice(pendingChange.url, "paid");
    await deliver(stripe.sign("customer.subscription.pending_update_applied", site.subscription));
    expect(await site.billing()).toMatchObject({ plan: { id: site.next.id }, pendingChange: null });
    expect(site.subscription.items.data).toHaveLength(itemCount);
    expect(site.invoices()).toEqual(["paid"]);
  });

  test("keeps its plan, and no open invoice, when the switch is replaced, cancelled or left to lapse", async () => {
    const [site, third] = await Promise.all([askToSwitch(), sellPlan()]);
    const cancel = async () => (await site.owner.delete("/api/admin/billing/pending-change")).status;
    await site.change(third);
    expect((await site.billing()).pendingChange.planId).toBe(third.id);
    expect(site.invoices()).toEqual(["void", "open"]);
    expect([await cancel(), await cancel()]).toEqual([204, 409]);
    await site.change(third);
    expect((await site.change(site.plan)).status).toBe(204);

    await site.change(third);
    stripe.closeInvoice((await site.billing()).pendingChange.url, "void");
    await deliver(stripe.sign("customer.subscription.pending_update_expired", site.subscription));
    expect(await site.billing()).toMatchObject({ plan: { id: site.plan.id }, pendingChange: null });
    expect(site.invoices()).toEqual(["void", "void", "void", "void"]);
  });
});

describe("overage", () => {
  test("needs a subscription to bill it, or the operator's choice to bill by hand", async () => {
    const unbilled = await arrange((await sellPlan({ allowance: 0 })).id);
    expect((await unbilled.owner.chat(QUESTION, { model: OPERATORS })).status).toBe(402);
    const byHand = await arrange((await makePlan({ allowance: 150, overage: "manual", overagePriceUsd: 20 })).id);
    await byHand.spend(2);
    expect((await world.operator.must("GET", "/api/operator/plans")).manualOverage).toMatchObject([
      { slug: byHand.slug, tokens: 50, amountUsd: 0.001 },
    ]);
  });

  test("is only what the operator's keys spent past the allowance of the time, in each month", async () => {
    const [site, unheard] = await Promise.all([subscribe(), subscribe()]);
    await world.addKey(site.owner, "openai", { behaviour: { tokens: 80 } });
    await site.spend(3, OWN);
    await site.spend(2);
    await site.plan.edit({ allowance: 0 });
    expect((await site.billing()).overage.tokens).toBe(50);
    // The month ends before the job has run.
    for (const table of ["usage_months", "overage_months"])
      await world.sql`update ${world.sql(table)} set month = month - interval '1 month' where tenant_id = ${site.id}`;
    await site.plan.edit({});
    await site.spend(3);
    unheard.subscription.status = "canceled";
    await world.sql`update billing_accounts set synced_at = now() - interval '2 days' where tenant_id = ${unheard.id}`;
    await Promise.all([runJob(), runJob()]);
    expect(site.metered()).toEqual([50, 150]);
    expect(await unheard.planId()).toBe("free");
  });

  test("is counted once when the job is killed between sending and recording", async () => {
    const site = await subscribe();
    await site.spend(2);
    const job = startJob();
    stripe.hooks.after = (route) => route === "POST billing/meter_events" && job.child.kill("SIGKILL") && job.exited;
    await job.exited;
    stripe.hooks.after = undefined;
    expect(await world.sql`select sent_at from overage_reports where tenant_id = ${site.id}`).toEqual([
      { sent_at: null },
    ]);
    await site.spend(1);
    await world.sql`update billing_accounts set lease_ends_at = now() where tenant_id = ${site.id}`;
    await runJob();
    expect(site.metered()).toEqual([50, 100]);
  });

  test("is neither doubled nor lost when the retry comes after Stripe has forgotten the identifier", async () => {
    const sites = await Promise.all([subscribe(), subscribe()]);
    for (const site of sites) await site.spend(2);
    let sends = 0;
    // One event arrives and its answer is lost; the other never arrives.
    stripe.hooks.before = (route) =>
      route === "POST billing/meter_events" && sends++ > 0 && Promise.reject(new Error("down"));
    stripe.hooks.after = (route) => route === "POST billing/meter_events" && Promise.reject(new Error("lost"));
    expect((await startJob().exited).code).not.toBe(0);
    expect(sites.flatMap((site) => site.metered())).toEqual([50]);
    Object.assign(stripe.hooks, { before: undefined, after: undefined });
    await world.sql`update overage_reports set stamped_at = stamped_at - interval '48 hours' where sent_at is null`;
    for (const event of sites.flatMap((site) => site.events())) event.timestamp -= 48 * 3600;
    await runJob();
    expect(sites.map((site) => site.metered())).toEqual([[50], [50]]);
  });
});

// These come last, because they take every earlier plan off sale. `world` keeps the sandbox's key throughout.
describe("with a live key", () => {
  let live: FakeStripe;
  let instance: Awaited<ReturnType<World["startInstance"]>>;
  beforeAll(async () => {
    live = await startFakeStripe("live");
    instance = await world.startInstance({ ...live.env, LIVERY_WORKER: "false" });
  });
  beforeEach(async () => {
    await world.sql`update plans set stripe_price_id = null, stripe_overage_price_id = null`;
    await world.sql`update billing_accounts set customer_id = null, is_live = null`;
  });
  afterAll(() => Promise.all([instance.close(), live.close()]));

  type Site = Awaited<ReturnType<typeof arrange>>;
  const call = ({ owner }: Site, page: "checkout" | "portal", body = {}) =>
    instance.connect(owner).post(`/api/admin/billing/${page}`, body);
  const reprice = ({ id, name }: Plan, terms: object) =>
    instance.connect(world.operator).put(`/api/operator/plans/${id}`, { name, ...terms });
  const settle = async ({ env }: FakeStripe) => (await startJob(env).exited).code;
  const listClosing = async () => (await world.sql`select customer_id from private.closing_customers`).length;
  /** What erasure does to billing. */
  const erase = ({ id }: Site) => world.sql`delete from billing_accounts where tenant_id = ${id}`;
  async function subscribeLive(plan: Plan) {
    const site = await arrange();
    const subscription = live.pay((await call(site, "checkout", { plan: plan.id })).body.url);
    const { body, headers } = live.sign("checkout.session.completed", subscription);
    expect((await new Client(instance.port, "localhost").post("/api/stripe/webhook", body, headers)).status).toBe(204);
    return { ...site, subscription };
  }
  async function doctor(env: object) {
    const { output } = await runCli(["doctor"], { ...world.livery.env, ...env }).exited;
    expect(output).not.toMatch(/[sr]k_(test|live)/);
    return output.split("\n").flatMap((line) => (/^\S+ +Stripe/.test(line) ? line.replace(/ +/g, " ") : []));
  }

  test("the sandbox's customers are left behind once a plan has live prices, and not before", async () => {
    const sandboxTerms = termsAt(stripe);
    const [plan, leftover] = [await makePlan(sandboxTerms), await sellPlan()];
    const [buyer, reader, idle, erased, newcomer] = await Promise.all([
      subscribe(plan),
      subscribe(plan),
      subscribe(plan),
      subscribe(plan),
      arrange(),
    ]);
    await idle.spend(2);
    // As an earlier release stored it.
    await world.sql`update billing_accounts set is_live = null where tenant_id = ${buyer.id}`;
    await erase(erased);

    for (const refused of [await call(buyer, "checkout", { plan: plan.id }), await call(reader, "portal")])
      expect(refused).toMatchObject({ status: 503, body: { error: expect.stringContaining("Your plan stays") } });
    expect((await call(newcomer, "checkout", { plan: plan.id })).body.error).toContain("price is not set up");
    expect((await reprice(plan, sandboxTerms)).body.error).toContain("no such price in live mode");
    expect([await buyer.planId(), live.customers]).toEqual([plan.id, []]);

    expect((await reprice(plan, termsAt(live))).status).toBe(200);
    const { url } = (await call(buyer, "checkout", { plan: plan.id })).body;
    expect(await buyer.planId()).toBe("free");
    live.pay(url);
    expect((await call(reader, "portal")).body.error).toContain("Choose a plan first");
    await reprice(leftover, {});
    await world.sql`update billing_accounts set synced_at = null where tenant_id = ${buyer.id}`;
    expect(await settle(live)).toBe(0);
    expect(await buyer.planId()).toBe(plan.id);
    for (const site of [reader, idle])
      expect(await site.billing()).toMatchObject({ plan: { id: "free" }, subscription: null, hasPortal: false });
    expect(await listClosing()).toBe(0);
    expect(live.meterEvents).toEqual([]);
    expect((await world.operator.must("GET", "/api/operator/plans")).manualOverage).toContainEqual(
      expect.objectContaining({ slug: idle.slug, tokens: 50, amountUsd: 0.001 }),
    );
  });

  test("a paying customer outlasts a wrong key, and is left only for an account that has every price", async () => {
    const other = await startFakeStripe("live");
    onTestFinished(() => other.close());
    const [plan, stray] = [await makePlan(), await makePlan()];
    await reprice(plan, termsAt(live));
    const [site, erased] = await Promise.all([subscribeLive(plan), subscribeLive(plan)]);
    await site.spend(2);
    expect(await world.sql`select from billing_accounts where is_live`).toHaveLength(2);
    const setPrice = ({ id }: Plan, price: string | null) =>
      world.sql`update plans set stripe_price_id = ${price} where id = ${id}`;

    // The operator even saves a plan under each wrong key.
    await stray.edit(termsAt(stripe));
    const customersBefore = stripe.customers.length;
    for (const isLive of [null, true]) {
      await world.sql`update billing_accounts set is_live = ${isLive} where tenant_id = ${site.id}`;
      expect((await site.checkout(stray.id)).status).toBe(503);
    }
    expect((await site.owner.put("/api/admin/billing/plan", { plan: stray.id })).status).toBe(503);
    expect(stripe.customers).toHaveLength(customersBefore);
    await erase(erased);
    await stray.edit({});
    await setPrice(stray, other.addMonthlyPrice(99));
    const [codes, [plans]] = await Promise.all([Promise.all([settle(stripe), settle(other)]), doctor({})]);
    expect(codes).not.toContain(0);
    expect(plans).toContain("FAULT Stripe plans Agencies subscribe in live mode, but this key is a sandbox's.");
    expect([await site.planId(), await listClosing()]).toEqual([plan.id, 1]);

    expect(await settle(live)).toBe(0);
    expect([await site.planId(), erased.subscription.status]).toEqual([plan.id, "canceled"]);
    expect(live.meterEvents.map(({ payload }) => payload)).toEqual([
      { stripe_customer_id: site.subscription.customer, value: "50" },
    ]);

    await setPrice(plan, other.addMonthlyPrice(99));
    await world.sql`update billing_accounts set synced_at = null where tenant_id = ${site.id}`;
    expect(await settle(other)).toBe(0);
    expect(await site.planId()).toBe("free");
  });

  test("doctor names what the set-up lacks, until it is whole", async () => {
    const plan = await sellPlan();
    const root = { LIVERY_ROOT_URL: "https://livery.test" };
    const url = "https://livery.test/api/stripe/webhook";
    const [bare, revoked] = await Promise.all([
      doctor({ ...live.env, ...root }),
      doctor({ STRIPE_SECRET_KEY: "sk_test_revoked" }),
    ]);
    expect(bare).toEqual([
      expect.stringContaining(`FAULT Stripe plans ${plan.name}: Stripe has no such price in live mode.`),
      `FAULT Stripe The key works, in live mode. Add or enable the webhook endpoint ${url}. Save the customer portal's settings.`,
    ]);
    expect(revoked[1]).toMatch(/^FAULT .*Invalid API Key.*Check STRIPE_SECRET_KEY/);

    const features = (enabled: boolean) => ({ subscription_cancel: { enabled }, payment_method_update: { enabled } });
    live.endpoints.push({ url, status: "enabled", enabled_events: ["checkout.session.completed"] });
    live.portals.push({ features: features(false) });
    stripe.hooks.before = (route) =>
      /endpoints|configurations/.test(route) && Promise.reject({ status: 403, error: { message: "No permission." } });
    const [half, restricted] = await Promise.all([doctor({ ...live.env, ...root }), doctor(root)]);
    expect(half[1]).toMatch(/^FAULT .*Add customer.subscription.created, .*Turn on cancellation/);
    expect(restricted[1]).toMatch(/^warn .*in a sandbox.*may not read webhook endpoints/);

    live.endpoints.push({ url, status: "enabled", enabled_events: ["*"] });
    live.portals[0] = { features: features(true) };
    await reprice(plan, termsAt(live));
    expect(await doctor({ ...live.env, ...root })).toEqual([
      "ok Stripe plans Every plan's prices are right in live mode.",
      "ok Stripe The key works, in live mode. The webhook is set up. The portal is set up.",
    ]);
  });
});
