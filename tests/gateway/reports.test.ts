import { describe, expect, test } from "vitest";
import { addCalls } from "../support/ledger";
import { world } from "../support/shared-world";
import { unique } from "../support/world";

const REPORTS = "/api/admin/reports";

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
    const plan = unique("metered");
    await world.sql`insert into plans (id, name, is_listed, monthly_price_usd, overage_price_usd, platform_token_allowance, allows_overage)
      values (${plan}, ${plan}, false, 49, 10, 1000000, true)`;
    await world.sql`update tenants set plan_id = ${plan} where id = ${agency.id}`;
    await addCalls(world, agency, { scope: "platform", tokens: 1_500_000, cost: "7.25" });
    await addCalls(world, agency, { tokens: 500_000, cost: "100" });
    const { tenants } = await world.operator.must("GET", "/api/operator/margins");
    const costs = tenants.map(({ costUsd }: { costUsd: string }) => Number(costUsd));
    expect(costs).toEqual(costs.toSorted((a: number, b: number) => b - a));
    expect(tenants.find(({ id }: { id: string }) => id === agency.id)).toMatchObject({
      id: agency.id,
      tokens: 2_000_000,
      operatorTokens: 1_500_000,
      revenueUsd: "54.00",
      costUsd: "7.25",
      marginUsd: "46.75",
    });
  });
});
