import { describe, expect, test } from "vitest";
import { listRoutes } from "../isolation/list-surface";
import type { Json } from "../support/client";
import { Client } from "../support/client";
import { world } from "../support/shared-world";
import { type Agency, PASSWORD } from "../support/world";

const suspensionOf = ({ id }: Agency) => `/api/operator/agencies/${id}/suspension`;
const listed = async (query: string) => (await world.operator.must("GET", `/api/operator/agencies?${query}`)).agencies;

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

describe("the operator console", () => {
  test("counts an agency's shared keys without naming one, and filters by status", async () => {
    const agency = await world.createAgency();
    const search = `search=${agency.slug}`;
    const { id } = await world.addKey(agency.owner, "openai", { body: { keyName: "Private name" } });
    await world.addKey(agency.owner, "anthropic");
    await world.addKey(agency.owner, "openai", { path: "/api/api-keys" });
    expect(await listed(`${search}&status=failing`)).toEqual([]);
    await world.sql`update provider_keys set status = 'no_credit' where id = ${id}`;

    const [row] = await listed(`${search}&status=failing`);
    expect(row.keys).toEqual({ working: 0, failing: 1, unchecked: 1, off: 0 });
    expect(JSON.stringify(row)).not.toMatch(/Private name|openai|hint/i);
    expect(await listed(`${search}&status=active`)).toHaveLength(1);
    expect(await listed(`${search}&status=suspended`)).toEqual([]);
  });

  test("refuses an empty reason, and to suspend the operator's own site", async () => {
    const agency = await world.createAgency();
    expect((await world.operator.put(suspensionOf(agency), { reason: " " })).status).toBe(400);
    const [root] = await world.sql`select id from tenants where is_root`;
    expect((await world.operator.put(`/api/operator/agencies/${root.id}/suspension`, { reason: "x" })).status).toBe(
      404,
    );
  });
});

describe("a suspended tenant", () => {
  test("shows its notice, tells only admins why, mails its owners, and comes back", async () => {
    const agency = await world.createAgency();
    const { owner, visitor } = agency;
    const member = await agency.addMember();
    await world.addKey(owner);
    await world.operator.must("PUT", suspensionOf(agency), { reason: "Unpaid <b>invoice</b>" });

    const mail = await world.mailbox.take(owner.email, /suspended/);
    expect(mail.text).toContain("Unpaid <b>invoice</b>");
    expect(mail.html).not.toContain("<b>");
    for (const path of ["/", "/settings/providers", "/join/anything"])
      expect((await visitor.get(path, { cookie: owner.cookie })).headers.location, path).toContain("/suspended");
    expect((await visitor.get("/suspended", { cookie: owner.cookie })).text).toContain("Unpaid");
    for (const cookie of [member.cookie, ""]) {
      const { text } = await visitor.get("/suspended", { cookie });
      expect([text.includes(`${agency.name} is suspended`), text.includes("Unpaid")]).toEqual([true, false]);
    }
    const { SUPABASE_URL, SUPABASE_PUBLISHABLE_KEY: apikey } = world.livery.project;
    const dataApi = new Client(Number(new URL(SUPABASE_URL).port), "127.0.0.1", { apikey, ...member.headers });
    expect((await dataApi.get("/rest/v1/tenants")).body).toEqual([]);
    expect((await visitor.post("/api/auth/sign-in", { email: member.email, password: PASSWORD })).status).toBe(200);

    await world.operator.must("DELETE", suspensionOf(agency));
    await world.mailbox.take(owner.email, /restored/);
    expect((await member.chat("back")).reply).toBe("Echo: back");
    const { events } = await owner.must("GET", "/api/admin/audit?area=tenant");
    expect(events.map((event: Json) => event.action)).toEqual(["tenant.restored", "tenant.suspended"]);
  });

  test("answers only the routes that people need in order to leave", async () => {
    const agency = await world.createAgency();
    await world.sql`update tenants set has_summaries = true where id = ${agency.id}`;
    await world.operator.must("PUT", suspensionOf(agency), { reason: "Abuse" });
    const open = [];
    for (const route of listRoutes().filter((name) => !name.includes("[...unknown]"))) {
      const [method, path] = route.split(" ");
      const { text } = await agency.visitor.send(method, path.replace(/\[\w+\]/g, "x"));
      if (!text.includes("tenant_suspended")) open.push(route);
    }
    expect(open.sort()).toEqual([
      "GET /api/brand/[kind]",
      "GET /api/cron/[job]",
      "GET /api/health",
      "GET /api/health/live",
      "GET /api/manifest",
      "GET /api/tls/ask",
      "POST /api/admin/billing/portal",
      "POST /api/admin/erase",
      "POST /api/admin/export",
      "POST /api/auth/forgot-password",
      "POST /api/auth/refresh",
      "POST /api/auth/reset-password",
      "POST /api/auth/sign-in",
      "POST /api/auth/sign-out",
      "POST /api/chat/[id]/stop",
      "POST /api/me/erase",
      "POST /api/me/export",
    ]);
  });

  test("spends nothing through a server that has not heard of it yet", async () => {
    const { id, owner } = await world.createAgency();
    const saved = await world.addKey(owner);
    const fresh = world.fake.issueKey("openai");
    await owner.must("GET", "/api/me");
    await world.sql`update tenants set suspension_reason = 'Abuse' where id = ${id}`;
    const replies = [
      await owner.chat("hello"),
      await owner.post(`/api/admin/api-keys/${saved.id}/validate`),
      await owner.post("/api/admin/api-keys", { provider: "openai", key: fresh, validate: true }),
    ];
    expect(replies.map(({ status, body }) => `${status} ${body?.code}`)).toEqual(Array(3).fill("403 tenant_suspended"));
    expect([...world.fake.requests(saved.key), ...world.fake.requests(fresh)]).toEqual([]);
    await expect(
      world.sql`select private.route_models(m, m.workspace_id, 'chat', null, '{}') from members m where id = ${owner.id}`,
    ).rejects.toThrow("suspended");
  });
});
