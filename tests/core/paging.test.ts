import type { TransactionSql } from "postgres";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Client, Json } from "../support/client";
import { addCrowd } from "../support/crowd";
import { world } from "../support/shared-world";

const [PEOPLE, TOKENS, BUDGETS] = ["/api/admin/members", "/api/tokens", "/api/admin/budgets"];

const search = (who: Client, list: string, query: Record<string, string> = {}) =>
  who.must("GET", `${list}/search?${new URLSearchParams(query)}`);
const pick = async (field: string, ...args: Parameters<typeof search>) =>
  (await search(...args)).items.map((item: Json) => item[field]);
const toCursor = (key: unknown) => Buffer.from(JSON.stringify(key)).toString("base64url");

async function arrange(count: number) {
  const agency = await world.createAgency();
  const client = await agency.addClient();
  const [manager, outsider] = await Promise.all([client.addMember("manager"), agency.addMember()]);
  for (const subject of [{}, { workspaceId: client.id }, { memberId: outsider.id }])
    await agency.owner.must("PUT", BUDGETS, { ...subject, unit: "usd", amount: 5 });
  for (const who of [agency.owner, outsider]) await who.must("POST", TOKENS, { name: "Own" });
  return { ...agency, client, manager, outsider, removeCrowd: await addCrowd(world, agency, client.id, count) };
}
type Site = Awaited<ReturnType<typeof arrange>>;

describe("a list", () => {
  let site: Site;
  beforeAll(async () => {
    site = await arrange(30);
  });
  afterAll(() => site.removeCrowd());

  test.each([
    [PEOPLE, "list_people", 33],
    [TOKENS, "list_api_tokens", 32],
    [BUDGETS, "list_budgets", 63],
  ])("at %s is the same in pages, whole, and from %s", async (list, name, count) => {
    const paged = [];
    for (let cursor = ""; cursor !== null; ) {
      const page = await search(site.owner, list, { limit: "3", cursor });
      expect(page.items).not.toEqual([]);
      paged.push(...page.items);
      cursor = page.nextCursor;
    }
    const whole = await site.owner.must("GET", list);
    expect(paged).toHaveLength(count);
    expect(paged).toEqual(whole.budgets ?? whole);
    const [row] = await world.sql`select ${world.sql(name)}(${site.id}, ${site.owner.id}) as found`;
    const found: Json[] = row?.found.budgets ?? row?.found;
    expect(found.map(({ id }: Json) => id)).toEqual(paged.map(({ id }) => id));
  });

  test("is searched in any case, with no sign taken for a wildcard, and narrowed by its filters", async () => {
    const { owner, client, manager, outsider } = site;
    expect(await pick("email", owner, PEOPLE, { q: " P00017@ " })).toEqual(["p00017@crowd.test"]);
    expect(await pick("email", owner, PEOPLE, { q: "pérsøn 0002" })).toHaveLength(7);
    expect(await pick("id", owner, PEOPLE, { q: " manager", workspaceId: client.id })).toEqual([manager.id]);
    expect(await pick("name", owner, TOKENS, { q: "SCRIPT 00017" })).toEqual(["Script 00017"]);
    expect(await pick("name", owner, TOKENS, { q: "p00017@" })).toEqual(["Script 00017"]);
    expect(await pick("memberId", owner, TOKENS, { whose: "mine" })).toEqual([owner.id]);
    expect(await pick("memberId", owner, TOKENS, { whose: "others", q: "own" })).toEqual([outsider.id]);
    expect(await pick("unit", owner, BUDGETS, { q: "p00017@" })).toEqual(["tokens", "usd"]);
    expect(await pick("scope", owner, BUDGETS, { limit: "3" })).toEqual(["tenant", "workspace", "member"]);
    expect(await pick("scope", owner, BUDGETS, { subjectId: site.id })).toEqual(["tenant"]);
    expect(await pick("memberId", owner, BUDGETS, { subjectId: outsider.id })).toEqual([outsider.id]);
    expect(await pick("name", owner, BUDGETS, { workspaceId: client.id, limit: "2" })).toEqual([
      client.name,
      "p00001@crowd.test",
    ]);
    for (const list of [PEOPLE, TOKENS, BUDGETS])
      for (const q of ["%", "p_0", "\\"])
        expect(await search(owner, list, { q })).toEqual({ items: [], nextCursor: null });
  });

  test("shows by a search nothing that its reader may not list", async () => {
    const { owner, manager, outsider } = site;
    for (const { email } of [owner, outsider]) expect(await pick("id", manager, PEOPLE, { q: email })).toEqual([]);
    expect((await manager.get(`${PEOPLE}/search?workspaceId=${outsider.workspaceId}`)).status).toBe(403);
    for (const who of [manager, outsider]) expect(await pick("id", who, TOKENS, { whose: "others" })).toEqual([]);
    const stranger = (await world.createAgency()).owner;
    expect(await pick("id", stranger, BUDGETS, { subjectId: outsider.id })).toEqual([]);
  });

  test("names a parameter that is wrong", async () => {
    const { id } = site;
    const cursors = ["x", toCursor({}), toCursor(["a", "b"]), toCursor(["nobody", "a", "usd", id])];
    const times = ["0000-01-01T00:00:00Z", "2026-02-30T00:00:00Z", "2026-01-01T00:00:00+23:00"];
    const cases = [
      ...[PEOPLE, TOKENS, BUDGETS].flatMap((list) => [
        ...cursors.map((cursor) => [list, "cursor", cursor]),
        ...["0", "1001", "many"].map((limit) => [list, "limit", limit]),
        [list, "q", "x".repeat(255)],
      ]),
      ...times.map((time) => [TOKENS, "cursor", toCursor([time, id])]),
    ];
    for (const [list, field, value] of cases) {
      const { status, body } = await site.owner.get(`${list}/search?${field}=${value}`);
      expect([status, body.details?.[0].field], `${list} ${field}=${value}`).toEqual([400, field]);
    }
    await search(site.owner, PEOPLE, { cursor: toCursor(["\0\ud800", id]), q: "\0" });
  });

  test("goes on from the right place after the last item of a page has gone", async () => {
    const six = await pick("id", site.owner, TOKENS, { limit: "6" });
    const { nextCursor: cursor } = await search(site.owner, TOKENS, { limit: "3" });
    await site.owner.must("DELETE", `${TOKENS}/${six[2]}`);
    expect(await pick("id", site.owner, TOKENS, { limit: "3", cursor })).toEqual(six.slice(3));
  });
});

describe("with 20,000 members", () => {
  let site: Site;
  beforeAll(async () => {
    site = await arrange(20_000);
  }, 60_000);
  afterAll(() => site.removeCrowd());

  test("no screen holds more than a page of them", async () => {
    const client = `clients/${site.client.id}`;
    for (const [who, screen] of [
      [site.manager, "people"],
      ...["people", "api", "budgets", client, `${client}/spending`].map((screen) => [site.owner, screen] as const),
    ] as const) {
      const { status, text } = await who.get(`/settings/${screen}`, { cookie: who.cookie });
      const shown = new Set(text.match(/p\d{5}@crowd/g)).size;
      expect([status, shown > 0 && shown <= 25], `${screen} shows ${shown}`).toEqual([200, true]);
    }
  });

  test("a page costs as little in the middle of a list as at its start", async () => {
    const { sql } = world;
    const cases = {
      list_people: ["Person 1500", site.id],
      list_api_tokens: [(await search(site.owner, TOKENS, { q: "Script 10000" })).items[0].createdAt, site.id],
      list_budgets: ["member", "p10000@crowd.test", "usd", site.id],
    };
    for (const [name, middle] of Object.entries(cases))
      for (const after of [null, sql.json(middle)]) {
        // These counts are of rows, so they do not depend on the machine.
        const countRows = (sql: TransactionSql) => sql`
          select sum(seq_tup_read + idx_tup_fetch)::int as rows from pg_stat_xact_user_tables
          where relname in ('members', 'workspace_members', 'api_tokens', 'budgets')`;
        const [[before], , [since]] = await sql.begin(
          async (sql) =>
            [
              await countRows(sql),
              await sql`select ${sql(name)}(${site.id}, ${site.owner.id}, 26, ${after})`,
              await countRows(sql),
            ] as const,
        );
        expect(since?.rows - before?.rows, name).toBeGreaterThan(25);
        expect(since?.rows - before?.rows, name).toBeLessThan(2000);
      }
  });

  test("a search finds the last of them, and the routes without pages still give everything", async () => {
    for (const list of [PEOPLE, TOKENS, BUDGETS])
      expect(JSON.stringify(await search(site.owner, list, { q: "p20000@" }))).toContain("p20000@crowd.test");
    const count = (items: Json[]) => [items.length, new Set(items.map(({ id }) => id)).size];
    expect(count(await site.owner.must("GET", PEOPLE))).toEqual([20_003, 20_003]);
    expect(count(await site.owner.must("GET", TOKENS))).toEqual([20_002, 20_002]);
    expect(count((await site.owner.must("GET", BUDGETS)).budgets)).toEqual([40_003, 40_003]);
  });
});
