import { describe, expect, test } from "vitest";
import { addCalls } from "../support/ledger";
import { world } from "../support/shared-world";
import type { Person } from "../support/world";

const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000);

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
    await world.sql`update alerts set mail_due_at = now() where tenant_id = ${agency.id} and mail_due_at is not null`;
    await Promise.all([runJob(), runJob()]);
    expect(mailed()).toEqual([1, 1, 0]);
    expect(await world.sql`select from alerts where tenant_id = ${agency.id} and mail_due_at is not null`).toHaveLength(
      0,
    );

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
