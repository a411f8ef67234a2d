import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { addCalls } from "../support/ledger";
import { type Person, startWorld, type World } from "../support/world";

let world: World;
beforeAll(async () => {
  world = await startWorld();
  await world.unschedule("send-alerts");
});
afterAll(() => world?.close());

const REPORTS = "/api/admin/reports";
const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000);

describe("reports", () => {
  test("every breakdown adds up to the total, and unknown prices and estimates are told apart", async () => {
    const agency = await world.createAgency();
    const { owner } = agency;
    expect((await owner.must("GET", `${REPORTS}/usage`)).total).toBeNull();
    const at = new Date("2026-03-31T23:59:59Z");
    await addCalls(world, agency, { at, count: 3, cost: "0.1" });
    await addCalls(world, agency, { at, model: "custom-local/llama", cost: null, isEstimate: true });
    await addCalls(world, agency, { at: new Date("2026-04-01T00:00:00Z") });

    const report = await owner.must("GET", `${REPORTS}/usage?month=2026-03`);
    const total = { calls: 4, tokens: 400, costUsd: "0.3", unpricedCalls: 1, estimatedCalls: 1 };
    expect(report).toMatchObject({
      total,
      day: [{ ...total, name: "2026-03-31" }],
      workspace: [total],
      member: [{ ...total, name: owner.email }],
      key: [total],
    });
    expect(report.model).toMatchObject([
      { costUsd: "0.3", estimatedCalls: 0 },
      { costUsd: null, estimatedCalls: 1 },
    ]);
    expect((await owner.get(`${REPORTS}/export?month=2026-03&by=model`)).text).toMatch(/llama,.*,unknown/);
    const refused = await owner.get(`${REPORTS}/usage?month=2026-13`);
    expect(refused.text).toContain("must be a month");
  });

  test("the export has each of 2,500 calls of one instant once, and a formula stays text", async () => {
    const agency = await world.createAgency();
    const key = await world.addKey(agency.owner, "openai", { body: { keyName: "=1+1" } });
    await addCalls(world, agency, { count: 2500, keyId: key.id });
    const rows = (await agency.owner.get(`${REPORTS}/export?by=call`)).text.trim().split("\r\n").slice(1);
    expect(rows).toHaveLength(2500);
    expect(new Set(rows).size).toBe(2500);
    expect(rows[0]).toContain(",'=1+1,");
    expect((await agency.owner.get(`${REPORTS}/export?by=key`)).text).toContain("\r\n'=1+1,2500,");
  });

  test("a statement is exact, keeps its month's markup, and tells a client only the charge", async () => {
    const agency = await world.createAgency();
    const { owner } = agency;
    const at = new Date("2026-03-10");
    await addCalls(world, agency, { at, cost: "1.005" });
    await addCalls(world, agency, { at, cost: "2.675", model: "anthropic/claude" });
    await addCalls(world, agency, { at, cost: null, model: "custom-local/llama" });
    await world.sql`insert into model_settings (tenant_id, allowed_models)
      values (${agency.id}, ${world.sql.json([{ model: "openai/gpt-4o", id: "smart", displayName: "Smart" }])})
      on conflict (tenant_id) do update set allowed_models = excluded.allowed_models`;
    const setMarkup = (body: object) => owner.must("PUT", `${REPORTS}/markup`, { month: "2026-03", ...body });
    const read = (view = "agency") =>
      owner.must("GET", `${REPORTS}/statements/${owner.workspaceId}?month=2026-03&view=${view}`);
    await setMarkup({ month: "2026-01", percent: 12.5 });
    await setMarkup({ month: "2026-04", percent: 50 });

    expect(await read()).toMatchObject({
      lines: [
        { costUsd: "2.68", markupUsd: "0.33", chargeUsd: "3.01" },
        { chargeUsd: null },
        { costUsd: "1.01", markupUsd: "0.12", chargeUsd: "1.13" },
      ],
      total: { costUsd: "3.69", markupUsd: "0.45", chargeUsd: "4.14", unpricedCalls: 1 },
    });
    const client = await read("client");
    expect(client).toMatchObject({
      lines: [{ name: "Other models" }, { name: "Smart" }],
      total: { chargeUsd: "4.14" },
    });
    expect(JSON.stringify(client)).not.toMatch(/cost|markup|percent|openai|anthropic|llama/i);

    await setMarkup({ workspaceId: owner.workspaceId, percent: 100 });
    expect((await read()).total.chargeUsd).toBe("7.36");
    await setMarkup({ workspaceId: owner.workspaceId, percent: null });
    expect((await read()).total.chargeUsd).toBe("4.14");
    await expect(setMarkup({ percent: 1.234 })).rejects.toThrow(/two decimals/);
  });

  test("margin is the plan's price and overage, less the cost on the operator's keys alone", async () => {
    const agency = await world.createAgency();
    await world.sql`insert into plans (id, name, monthly_price_usd, overage_price_usd, platform_token_allowance, allows_overage)
      values ('metered', 'Metered', 49, 10, 1000000, true)`;
    await world.sql`update tenants set plan_id = 'metered' where id = ${agency.id}`;
    await addCalls(world, agency, { scope: "platform", tokens: 1_500_000, cost: "7.25" });
    await addCalls(world, agency, { tokens: 500_000, cost: "100" });
    const { tenants } = await world.operator.must("GET", "/api/operator/margins");
    expect(tenants[0]).toMatchObject({
      id: agency.id,
      tokens: 2_000_000,
      operatorTokens: 1_500_000,
      revenueUsd: "54.00",
      costUsd: "7.25",
      marginUsd: "46.75",
    });
  });
});

describe("alerts", () => {
  const runJob = () => world.runJob("send-alerts");
  const raise = () => world.sql`select raise_alerts()`;
  const titlesOf = async (person: Person): Promise<string[]> =>
    (await person.must("GET", "/api/alerts")).alerts.map(({ title }: { title: string }) => title);

  test("a budget warns each admin once, through two workers, a refused mail and a dead worker", async () => {
    const agency = await world.createAgency({ plan: "pro" });
    const { owner } = agency;
    const [admin, member] = [await agency.addMember("admin"), await agency.addMember()];
    await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 1000 });
    await addCalls(world, agency, { tokens: 799 });
    await raise();
    expect(await titlesOf(owner)).toEqual([]);
    await addCalls(world, agency, { tokens: 1 });
    await Promise.all([raise(), raise()]);
    // What a worker leaves behind when it dies holding a mail.
    await world.sql`update alerts set mail_due_at = now() + interval '5 minutes' where member_id = ${owner.id}`;
    world.mailbox.refuseNext(admin.email);
    await runJob();
    const mailed = () =>
      [owner, admin, member].map(
        ({ email }) => world.mailbox.all(email).filter(({ subject }) => subject?.includes("80%")).length,
      );
    expect(mailed()).toEqual([0, 0, 0]);
    await world.sql`update alerts set mail_due_at = now() where mail_due_at is not null`;
    await Promise.all([runJob(), runJob()]);
    expect(mailed()).toEqual([1, 1, 0]);
    expect(await world.sql`select from alerts where mail_due_at is not null`).toHaveLength(0);

    await owner.must("DELETE", `/api/alerts/${(await owner.must("GET", "/api/alerts")).alerts[0].id}`);
    await addCalls(world, agency, { tokens: 200 });
    await raise();
    expect(await titlesOf(owner)).toEqual(["The site's monthly budget is used up"]);
    expect(await titlesOf(admin)).toHaveLength(2);
    expect(await titlesOf(member)).toEqual([]);
  });

  test("a member refused just under their own budget is told that it is used up", async () => {
    const agency = await world.createAgency({ plan: "pro" });
    const member = await agency.addMember();
    await world.addKey(agency.owner);
    await agency.owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 1000, memberId: member.id });
    await addCalls(world, agency, { tokens: 995, memberId: member.id });
    await raise();
    expect((await member.chat("Hello")).status).toBe(402);
    await raise();
    expect(await titlesOf(member)).toEqual(["Your monthly budget is used up", "Your monthly budget has reached 80%"]);
    expect(await titlesOf(agency.owner)).toEqual([]);
  });

  test("the allowance counts only the operator's keys", async () => {
    const agency = await world.createAgency({ plan: "pro" });
    const [plan] = await world.sql`select platform_token_allowance::int as tokens from plans where id = 'pro'`;
    await addCalls(world, agency, { tokens: plan?.tokens });
    await addCalls(world, agency, { tokens: plan?.tokens * 0.9, scope: "platform" });
    await raise();
    expect(await titlesOf(agency.owner)).toEqual(["This month's included usage has reached 80%"]);
  });

  test("a dead key is reported again only after it recovered, and a personal one to its owner", async () => {
    const agency = await world.createAgency();
    const member = await agency.addMember();
    const shared = await world.addKey(agency.owner);
    const personal = await world.addKey(member, "openai", { path: "/api/api-keys" });
    const counts = [];
    for (const status of ["invalid", "unreachable", "no_credit", "valid", "invalid"]) {
      await world.sql`update provider_keys set status = ${status} where id in (${shared.id}, ${personal.id})`;
      await raise();
      counts.push((await titlesOf(agency.owner)).length);
    }
    expect(counts).toEqual([1, 1, 1, 1, 2]);
    expect(await titlesOf(member)).toHaveLength(2);
  });

  test.each([
    ["ten times the usual", 7, 60_000, 600_000, 1],
    ["just under that", 7, 60_000, 599_999, 0],
    ["a new tenant", 6, 60_000, 900_000, 0],
    ["a tiny tenant", 7, 100, 499_999, 0],
  ])("volume: %s", async (_name, days, usual, today, expected) => {
    const agency = await world.createAgency({ plan: "pro" });
    for (let day = 1; day <= days; day++) await addCalls(world, agency, { tokens: usual, at: daysAgo(day) });
    await addCalls(world, agency, { tokens: today });
    await raise();
    await raise();
    expect(await titlesOf(agency.owner)).toEqual(Array(expected).fill("Usage is 10 times the usual"));
  });
});
