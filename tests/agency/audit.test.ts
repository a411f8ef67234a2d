import { describe, expect, test } from "vitest";
import type { Json } from "../support/client";
import { world } from "../support/shared-world";

describe("the audit log", () => {
  test("cannot be changed, even by the database's owner or the service role", async () => {
    const { id } = await world.createAgency();
    const statements = [
      `update audit_events set actor = 'x' where tenant_id = '${id}'`,
      `delete from audit_events where tenant_id = '${id}'`,
      "truncate audit_events",
    ];
    for (const statement of statements) {
      await expect(world.sql.unsafe(statement)).rejects.toThrow("can only be added to");
      const asService = world.sql.begin((sql) =>
        sql.unsafe(`grant all on audit_events to service_role; set local role service_role; ${statement}`),
      );
      await expect(asService).rejects.toThrow("can only be added to");
    }
  });

  test("reads as sentences, and filters by area, actor and dates", async () => {
    const agency = await world.createAgency();
    const admin = await agency.addMember("admin");
    await admin.must("PUT", "/api/admin/prompt", { prompt: "Be brief." });
    await world.operator.must("PATCH", `/api/operator/agencies/${agency.id}`, { plan: "pro" });
    await world.sql`insert into audit_events (tenant_id, actor, action, subject, created_at)
      values (${agency.id}, 'old@example.test', 'brand.changed', 'name', '2020-03-01T23:59:59Z')`;
    const read = async (query: string) =>
      (await admin.must("GET", `/api/admin/audit?${query}`)).events.map((event: Json) => event.description);

    expect(await read("area=plan")).toEqual(["Changed the plan to pro"]);
    expect(await read(`area=prompt&actor=${admin.email.toUpperCase()}`)).toEqual([
      "Published the system prompt, version 1",
    ]);
    expect(await read("actor=%25")).toEqual([]);
    expect(await read("from=2020-03-01&to=2020-03-01")).toEqual(["Changed the brand: name"]);
    expect(await read("to=2020-02-29")).toEqual([]);
    expect(await read("from=2020-03-02T00:00:00%2B01:00&to=2020-03-02")).toEqual(["Changed the brand: name"]);
    for (const query of [
      "from=yesterday",
      "from=2020-02-30",
      "to=0000-01-01",
      "from=2021-01-02&to=2021-01-01",
      "before=1e30",
      "area=a,b",
    ])
      expect((await admin.get(`/api/admin/audit?${query}`)).status, query).toBe(400);
  });

  test("pages and exports every entry past 1,000, with formulas kept as text", async () => {
    const { id, owner } = await world.createAgency();
    await world.sql`insert into audit_events (tenant_id, actor, action, subject)
      select ${id}, 'a@example.test', 'workspace.created', (array['=', '+', '-', '@'])[n % 4 + 1] || n from generate_series(1, 2345) n`;
    const first = await owner.must("GET", "/api/admin/audit?area=workspace");
    const second = await owner.must("GET", `/api/admin/audit?area=workspace&before=${first.nextBefore}`);
    expect([first.events.at(-1).subject, second.events[0].subject]).toEqual(["=2296", "@2295"]);

    const { text, headers } = await owner.get("/api/admin/audit/export?area=workspace");
    expect(headers["content-disposition"]).toContain("audit-log.csv");
    const [header, ...lines] = text.trim().split("\r\n");
    expect(header).toBe("time,actor,action,subject,description");
    expect(lines.map((line) => line.split(",")[3])).toEqual(
      Array.from({ length: 2345 }, (_, n) => `'${"=+-@"[(2345 - n) % 4]}${2345 - n}`),
    );
  });
});
