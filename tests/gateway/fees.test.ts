import { expect, test } from "vitest";
import { currentMonth, shiftMonth } from "@/lib/gateway/reports/schema";
import { addCalls } from "../support/ledger";
import { world } from "../support/shared-world";

const REPORTS = "/api/admin/reports";

async function arrange() {
  const agency = await world.createAgency();
  const { owner } = agency;
  const client = await agency.addClient();
  const month = (by: number) => shiftMonth(currentMonth(), by);
  return {
    agency,
    owner,
    client,
    setFees: (fees: object) => owner.put(`${REPORTS}/fees`, { workspaceId: client.id, ...fees }),
    statement: (by = 0) => owner.must("GET", `${REPORTS}/statements/${client.id}?month=${month(by)}`),
    earnings: (by = 0) => owner.must("GET", `${REPORTS}/earnings?month=${month(by)}`),
    /** Makes what has happened so far last month's. */
    async endMonth() {
      const columns = {
        fees: "from_month",
        exchange_rates: "from_month",
        markups: "from_month",
        seat_counts: "month",
        usage_days: "day",
      };
      for (const [table, column] of Object.entries(columns))
        await world.sql.unsafe(`update ${table} set ${column} = ${column} - interval '1 month' where tenant_id = $1`, [
          agency.id,
        ]);
    },
  };
}

test("a statement adds the fees to the usage, in the client's currency, and Earnings shows what is left", async () => {
  const { agency, owner, client, setFees, statement, earnings } = await arrange();
  await Promise.all([
    client.addMember(),
    client.addMember("manager"),
    agency.addMember("admin", { workspaceId: client.id }),
  ]);
  await owner.must("PUT", `${REPORTS}/markup`, { percent: 25 });
  await setFees({ currency: " eur ", rate: 0.8, monthlyFee: 100, seatFee: 7.5 });
  await addCalls(world, agency, { workspaceId: client.id, cost: "10.01" });
  await addCalls(world, agency, { cost: "2" });

  expect(await statement()).toMatchObject({
    currency: "EUR",
    rate: 0.8,
    total: { costUsd: "10.01", chargeUsd: "12.51", charge: "10.01" },
    fees: { monthly: "100.00", perSeat: "7.50", seats: 2, forSeats: "15.00" },
    due: "125.01",
  });
  expect(await earnings()).toMatchObject({
    clients: [
      { id: client.id, currency: "EUR", due: "125.01", costUsd: "10.01", chargeUsd: "156.26", marginUsd: "146.25" },
      { name: "General", currency: "USD", costUsd: "2.00", chargeUsd: "2.50", marginUsd: "0.50" },
    ],
    total: { costUsd: "12.01", chargeUsd: "158.76", marginUsd: "146.75" },
  });
});

test("a past month stays as it was when fees, rate, markup and people change, and when the client is deleted", async () => {
  const { agency, owner, client, setFees, statement, earnings, endMonth } = await arrange();
  const [first, second] = await Promise.all([client.addMember(), client.addMember(), client.addMember()]);
  await owner.must("DELETE", `/api/admin/members/${first.id}`);
  await owner.must("PUT", `${REPORTS}/markup`, { workspaceId: client.id, percent: 50 });
  await setFees({ currency: "GBP", rate: 0.5, monthlyFee: 100, seatFee: 10 });
  await addCalls(world, agency, { workspaceId: client.id, cost: "4" });
  await endMonth();
  const [past, earned] = [await statement(-1), await earnings(-1)];
  expect(past).toMatchObject({ fees: { seats: 3 }, due: "133.00" });
  expect(await statement()).toMatchObject({ fees: { seats: 2 }, due: "120.00" });

  await setFees({ currency: "GBP", rate: 2, monthlyFee: 500, seatFee: 1 });
  await owner.must("PUT", `${REPORTS}/markup`, { workspaceId: client.id, percent: 0 });
  await owner.must("PATCH", `/api/admin/members/${second.id}`, { role: "admin" });
  expect(await statement(-1)).toEqual(past);
  expect([(await statement()).due, (await statement(1)).due]).toEqual(["502.00", "501.00"]);

  await owner.must("DELETE", `/api/admin/workspaces/${client.id}`);
  expect(await statement(-1)).toEqual({ ...past, isDeleted: true });
  expect((await earnings(-1)).total).toEqual(earned.total);
  expect([(await statement()).due, (await statement(1)).due]).toEqual(["502.00", "0.00"]);
  expect((await earnings(1)).clients).toMatchObject([{ name: "General" }]);
});

test("amounts keep to their currency's places, and a currency needs a rate", async () => {
  const { agency, client, setFees, statement } = await arrange();
  const fieldOf = async (fees: object) => (await setFees(fees)).body?.details?.[0].field;
  expect(await fieldOf({ currency: "JPY" })).toBe("rate");
  expect(await fieldOf({ currency: "JPY", rate: 150, monthlyFee: 0.5 })).toBe("monthlyFee");
  expect(await fieldOf({ seatFee: 1.005 })).toBe("seatFee");
  for (const currency of ["euro", "€", ""]) expect(await fieldOf({ currency, rate: 1 })).toBe("currency");
  expect(await fieldOf({ currency: "EUR", rate: 0 })).toBe("rate");
  expect(await fieldOf({ monthlyFee: -1 })).toBe("monthlyFee");

  await setFees({ currency: "JPY", rate: 151.37 });
  await setFees({ currency: "JPY", monthlyFee: 9800 });
  await addCalls(world, agency, { workspaceId: client.id, cost: "1.234" });
  expect(await statement()).toMatchObject({ total: { charge: "187" }, due: "9987" });
});

test("what the client's own key or a member's paid for is not charged again", async () => {
  const { agency, owner, client, statement } = await arrange();
  const member = await client.addMember();
  await world.addKey(owner, "openai", { body: { workspaceId: client.id } });
  await world.addKey(member, "groq", { path: "/api/api-keys" });
  const { url } = await owner.must("POST", "/api/admin/key-links", { workspaceId: client.id });
  const key = world.fake.issueKey("anthropic");
  await client.stranger.must("POST", "/api/key-links/redeem", {
    token: url.split("/").at(-1),
    provider: "anthropic",
    key,
  });
  for (const model of ["openai/gpt-4o", "groq/llama-3.3-70b-versatile", "anthropic/claude-haiku-4-5"])
    expect((await member.chat("Hi", { model })).reply).toBe("Echo: Hi");

  const counted = () => world.sql`select from usage_events where tenant_id = ${agency.id} and purpose = 'chat'`;
  await expect.poll(counted).toHaveLength(3);
  expect((await statement()).lines).toMatchObject([{ name: "openai/gpt-4o", calls: 1 }]);
});
