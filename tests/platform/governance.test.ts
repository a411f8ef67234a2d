import { describe, expect, test } from "vitest";
import { listRoutes } from "../isolation/list-surface";
import type { Json } from "../support/client";
import { Client } from "../support/client";
import { world } from "../support/shared-world";
import { type Agency, PASSWORD } from "../support/world";

const suspensionOf = ({ id }: Agency) => `/api/operator/agencies/${id}/suspension`;
const listed = async (query: string) => (await world.operator.must("GET", `/api/operator/agencies?${query}`)).agencies;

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
    const { owner, stranger } = agency;
    const member = await agency.addMember();
    await world.addKey(owner);
    await world.operator.must("PUT", suspensionOf(agency), { reason: "Unpaid <b>invoice</b>" });

    const mail = await world.mailbox.take(owner.email, /suspended/);
    expect(mail.text).toContain("Unpaid <b>invoice</b>");
    expect(mail.html).not.toContain("<b>");
    for (const path of ["/", "/settings/providers", "/join/anything"])
      expect((await stranger.get(path, { cookie: owner.cookie })).headers.location, path).toContain("/suspended");
    expect((await stranger.get("/suspended", { cookie: owner.cookie })).text).toContain("Unpaid");
    for (const cookie of [member.cookie, ""]) {
      const { text } = await stranger.get("/suspended", { cookie });
      expect([text.includes(`${agency.name} is suspended`), text.includes("Unpaid")]).toEqual([true, false]);
    }
    const { SUPABASE_URL, SUPABASE_PUBLISHABLE_KEY: apikey } = world.livery.project;
    const dataApi = new Client(Number(new URL(SUPABASE_URL).port), "127.0.0.1", { apikey, ...member.headers });
    expect((await dataApi.get("/rest/v1/tenants")).body).toEqual([]);
    expect((await stranger.post("/api/auth/sign-in", { email: member.email, password: PASSWORD })).status).toBe(200);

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
      const { text } = await agency.stranger.send(method, path.replace(/\[\w+\]/g, "x"));
      if (!text.includes("tenant_suspended")) open.push(route);
    }
    expect(open.sort()).toEqual([
      "GET /api/auth/sso/callback/[id]",
      "GET /api/brand/[kind]",
      "GET /api/cron/[job]",
      "GET /api/health",
      "GET /api/health/live",
      "GET /api/manifest",
      "GET /api/opt-outs/[id]",
      "GET /api/tls/ask",
      "GET /embed/[id]",
      "POST /api/admin/billing/portal",
      "POST /api/admin/erase",
      "POST /api/admin/export",
      "POST /api/auth/code",
      "POST /api/auth/forgot-password",
      "POST /api/auth/refresh",
      "POST /api/auth/reset-password",
      "POST /api/auth/sign-in",
      "POST /api/auth/sign-out",
      "POST /api/auth/sso",
      "POST /api/chat/[id]/stop",
      "POST /api/me/erase",
      "POST /api/me/export",
      "POST /api/me/sso",
      "POST /api/me/totp",
      "POST /api/me/totp/confirm",
      "POST /api/opt-outs/[id]",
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
      world.sql`select begin_call(tenant_id, id, '{}', 'chat') from members where id = ${owner.id}`,
    ).rejects.toThrow("suspended");
  });
});
