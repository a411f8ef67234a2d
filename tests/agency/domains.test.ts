// This file has a deployment of its own, because no worker may run, and it has a CNAME target.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Client, Json } from "@/tests/support/client";
import { type Agency, PASSWORD, startWorld, unique, type World } from "@/tests/support/world";

const PATH = "/api/admin/domains";
let world: World;
beforeAll(async () => {
  // Without a worker, only the tests decide when domains are checked.
  world = await startWorld({ LIVERY_CNAME_TARGET: "edge.operator.test", LIVERY_WORKER: "false" });
  world.dns.publish([
    { type: "A", name: "edge.operator.test", value: "203.0.113.10" },
    { type: "AAAA", name: "edge.operator.test", value: "2001:db8::10" },
  ]);
});
afterAll(() => world?.close());

const newName = () => `chat.${unique("d")}.test`;
const claim = (admin: Client, hostname = newName()) => admin.must("POST", PATH, { hostname });
const check = (admin: Client, { id }: Json) => admin.must("POST", `${PATH}/${id}/check`);
const list = async (admin: Client) => (await admin.must("GET", PATH)).domains;
const isServed = async ({ owner }: Agency, hostname: string) =>
  (await owner.at(hostname).get("/api/me")).status === 200;
const ask = (name: string) => world.operator.at("127.0.0.1").get(`/api/tls/ask?domain=${encodeURIComponent(name)}`);
const linkHost = async ({ owner }: Agency) =>
  new URL((await owner.must("POST", "/api/admin/invitations", { email: `${unique("p")}@example.test` })).url).hostname;
const runJob = () => world.runJob("check-domains");
async function queuedMail() {
  const [{ count }] = await world.sql`select count(*)::int from pgboss.job where name = 'send-mail'`;
  return count;
}

describe("adding", () => {
  test("gives the records that fit a subdomain, www and an apex", async () => {
    const { owner } = await world.createAgency();
    const recordsOf = async (name: string) =>
      (await claim(owner, name)).records.map(
        ({ type, host, value }: Json) => `${type} ${host} ${value.replace(/=\w{32}$/, "=…")}`,
      );
    const apex = ["TXT _site-verification site-verification=…", "AAAA @ 2001:db8::10", "A @ 203.0.113.10"];
    expect(await recordsOf("example.com")).toEqual(apex);
    expect(await recordsOf("example.co.uk")).toEqual(apex);
    expect(await recordsOf("www.example.com")).toEqual([
      "TXT _site-verification.www site-verification=…",
      "CNAME www edge.operator.test",
    ]);
    expect(await recordsOf("a.b.example.co.uk")).toEqual([
      "TXT _site-verification.a.b site-verification=…",
      "CNAME a.b edge.operator.test",
    ]);
    world.dns.fail("operator.test", "servfail");
    const withoutAddresses = await recordsOf("example.org");
    world.dns.fail("operator.test", undefined);
    expect(withoutAddresses[1]).toBe("ALIAS @ edge.operator.test");
  });

  test("saves and looks up one form, and shows Unicode", async () => {
    const agency = await world.createAgency();
    const added = await agency.owner.post(PATH, { hostname: "https://Bücher.Example.:8443/" });
    expect(added).toMatchObject({
      status: 201,
      body: { hostname: "xn--bcher-kva.example", displayName: "bücher.example", status: "pending" },
    });
    expect((await agency.owner.post(PATH, { hostname: "xn--bcher-kva.example" })).status).toBe(409);
    world.dns.publish(added.body.records);
    await check(agency.owner, added.body);
    expect(await isServed(agency, "XN--BCHER-KVA.example.")).toBe(true);
  });

  test("refuses a suffix, the service's own names, and the operator's site", async () => {
    const { owner } = await world.createAgency();
    for (const hostname of ["co.uk", "localhost", "other.localhost", "edge.operator.test"])
      expect(await owner.post(PATH, { hostname })).toMatchObject({
        status: 400,
        body: { details: [{ field: "hostname" }] },
      });
    expect((await world.operator.post(PATH, { hostname: newName() })).status).toBe(403);
    expect(await list(owner)).toEqual([]);
  });

  test("keeps to its limits, also for requests made at once", async () => {
    const { owner } = await world.createAgency();
    const replies = await Promise.all(Array.from({ length: 22 }, () => owner.post(PATH, { hostname: newName() })));
    expect([201, 409, 429].map((status) => replies.filter((reply) => reply.status === status).length)).toEqual([
      10, 10, 2,
    ]);
    const [{ id }] = await list(owner);
    const checks = await Promise.all(Array.from({ length: 30 }, () => owner.post(`${PATH}/${id}/check`)));
    expect(new Set(checks.map(({ status }) => status))).toEqual(new Set([200, 429]));
  });
});

describe("checking", () => {
  test("serves a domain once it is proved, and builds links on it once it points here", async () => {
    const agency = await world.createAgency();
    const domain = await claim(agency.owner);
    const [proof, routing] = domain.records;
    world.dns.publish([routing]);
    expect(await check(agency.owner, domain)).toMatchObject({
      status: "pending",
      isLive: false,
      findings: { ownership: { state: "missing" }, routing: { state: "ok" } },
    });
    expect((await agency.owner.at(domain.hostname).get("/api/me")).body.code).toBe("unknown_host");
    expect((await agency.stranger.at(domain.hostname).get("/sign-in")).status).toBe(404);

    world.dns.remove(routing.name);
    world.dns.publish([{ ...proof, value: `"${proof.value}"` }]);
    expect(await check(agency.owner, domain)).toMatchObject({ status: "verified", isLive: false, expiresAt: null });
    expect((await agency.stranger.at(domain.hostname).get("/sign-in")).text).toContain(agency.name);
    expect(await linkHost(agency)).toBe(agency.hostname);

    world.dns.publish([routing]);
    expect(await check(agency.owner, domain)).toMatchObject({ isLive: true, isPrimary: true });
    expect(await linkHost(agency)).toBe(domain.hostname);
    expect(await isServed(await world.createAgency(), domain.hostname)).toBe(false);
  });

  test("says what DNS holds when it is wrong", async () => {
    const { owner } = await world.createAgency();
    const domain = await claim(owner, `${unique("apex")}.test`);
    const [proof, ...routing] = domain.records;
    const findings = async () => (await check(owner, domain)).findings;
    const strays = ["198.51.100.7", "10.1.2.3"].map((value) => ({ type: "A", name: domain.hostname, value }));
    world.dns.publish([{ ...proof, name: `${proof.name}.${domain.hostname}` }, ...strays]);
    expect(await findings()).toMatchObject({
      ownership: { state: "wrong", message: expect.stringContaining("adds the domain by itself") },
      routing: { state: "wrong", found: ["A 198.51.100.7", "A (a private address)"] },
    });
    world.dns.publish([{ ...proof, value: `${proof.value}x` }, { ...proof, value: "<b>\u0001é" }, ...routing]);
    expect(await findings()).toMatchObject({
      ownership: { state: "wrong", found: [`${proof.value}x`, expect.stringMatching(/^<b>\?+$/)] },
      routing: { state: "wrong", message: expect.stringContaining("extra records") },
    });
    for (const { name, value } of strays) world.dns.remove(name, value);
    expect((await findings()).routing.state).toBe("ok");
  });

  test.each(["servfail", "refused", "timeout"] as const)("a DNS %s changes nothing", async (failure) => {
    const agency = await world.createAgency();
    const domain = await world.addDomain(agency.owner);
    world.dns.fail(domain.hostname, failure);
    const checked = await check(agency.owner, domain);
    world.dns.fail(domain.hostname, undefined);
    expect(checked).toMatchObject({
      status: "verified",
      isPrimary: true,
      lapsesAt: null,
      findings: { ownership: { state: "unknown" }, routing: { state: "unknown" } },
    });
    expect(await isServed(agency, domain.hostname)).toBe(true);
  });

  test("the job verifies, expires, warns, forgives and at last stops serving", async () => {
    const agency = await world.createAgency();
    const { owner } = agency;
    const [lost, restored, unreachable] = [
      await world.addDomain(owner),
      await world.addDomain(owner),
      await world.addDomain(owner),
    ];
    const [waiting, stale] = [await claim(owner), await claim(owner)];
    world.dns.publish([...waiting.records, ...stale.records]);
    for (const { records } of [lost, restored, unreachable]) world.dns.remove(records[0].name);
    await world.sql`update domains set checked_at = now() - interval '7 hours' where tenant_id = ${agency.id}`;
    await world.sql`update domains set expires_at = now() where id = ${stale.id}`;
    expect((await owner.post(`${PATH}/${stale.id}/check`)).status).toBe(404);
    const mailBefore = await queuedMail();
    await runJob();
    const atRisk = { status: "verified", lapsesAt: expect.stringMatching(/T[\d:.]{12}Z$/) };
    expect(await list(owner)).toMatchObject([atRisk, atRisk, atRisk, { id: waiting.id, isLive: true }]);
    expect(await world.sql`select from domains where id = ${stale.id}`).toHaveLength(0);
    expect(await queuedMail()).toBe(mailBefore + 3);
    expect(await check(owner, lost)).toMatchObject(atRisk);

    await world.sql`update domains set lapses_at = now() where tenant_id = ${agency.id} and lapses_at is not null`;
    world.dns.publish([restored.records[0]]);
    world.dns.fail(unreachable.hostname, "servfail");
    await runJob();
    expect(await list(owner)).toMatchObject([
      { status: "pending", isPrimary: false },
      { status: "verified", lapsesAt: null, isPrimary: true },
      atRisk,
      { isLive: true },
    ]);
    await expect.poll(() => isServed(agency, lost.hostname)).toBe(false);
    expect(await queuedMail()).toBe(mailBefore + 4);
  });
});

describe("two agencies and one name", () => {
  test("a claim blocks nobody, and a holder keeps the name only while its proof stands", async () => {
    const [first, second] = [await world.createAgency(), await world.createAgency()];
    const wanted = await claim(second.owner);
    const held = await world.addDomain(first.owner, wanted.hostname);
    expect(held.isLive).toBe(true);
    expect((await check(second.owner, wanted)).status).toBe("pending");

    world.dns.publish([wanted.records[0]]);
    const blocked = await check(second.owner, wanted);
    expect(blocked).toMatchObject({ status: "pending", findings: { ownership: { state: "wrong" } } });
    expect(JSON.stringify(blocked)).not.toContain(first.slug);
    expect(await isServed(first, held.hostname)).toBe(true);

    world.dns.remove(held.records[0].name, held.records[0].value);
    expect(await check(second.owner, wanted)).toMatchObject({ status: "verified", isPrimary: true });
    expect([await isServed(first, held.hostname), await isServed(second, held.hostname)]).toEqual([false, true]);
    expect(await linkHost(first)).toBe(first.hostname);
    const signIn = await first.stranger
      .at(held.hostname)
      .post("/api/auth/sign-in", { email: first.owner.email, password: PASSWORD });
    expect(signIn.status).toBe(401);
    const events =
      await world.sql`select action from audit_events where tenant_id = ${first.id} and action like 'domain.%' order by id`;
    expect(events.map(({ action }) => action)).toEqual(["domain.added", "domain.verified", "domain.lost"]);
  });

  test("of two that prove it at once, one is served", async () => {
    const hostname = newName();
    const owners = [(await world.createAgency()).owner, (await world.createAgency()).owner];
    const claims = await Promise.all(owners.map((owner) => claim(owner, hostname)));
    world.dns.publish(claims.map(({ records }) => records[0]));
    const checked = await Promise.all(owners.map((owner, index) => check(owner, claims[index])));
    expect(checked.map(({ status }) => status).sort()).toEqual(["pending", "verified"]);
  });
});

test("the primary is the first live domain or the chosen one, and falls back", async () => {
  const agency = await world.createAgency();
  const { owner } = agency;
  const [first, second, pending] = [await world.addDomain(owner), await world.addDomain(owner), await claim(owner)];
  expect([first.isPrimary, second.isPrimary]).toEqual([true, false]);
  expect((await owner.post(`${PATH}/${pending.id}/primary`)).status).toBe(409);
  await owner.must("POST", `${PATH}/${second.id}/primary`);
  expect(await linkHost(agency)).toBe(second.hostname);

  world.dns.remove(second.hostname);
  await check(owner, second);
  expect(await linkHost(agency)).toBe(first.hostname);
  expect(await isServed(agency, first.hostname)).toBe(true);
  expect((await owner.delete(`${PATH}/${first.id}`)).status).toBe(204);
  expect(await isServed(agency, first.hostname)).toBe(false);
  expect(await linkHost(agency)).toBe(agency.hostname);
});

test("a certificate is approved for the names that are served, and for no other", async () => {
  const { owner, hostname } = await world.createAgency();
  const [verified, pending] = [await world.addDomain(owner), await claim(owner)];
  for (const name of ["localhost", "www.localhost", hostname, verified.hostname])
    expect(await ask(name), name).toMatchObject({ status: 200, text: "" });
  for (const name of [
    pending.hostname,
    "nobody.localhost",
    `www.${hostname}`,
    `x.${hostname}`,
    `x.${verified.hostname}`,
    `${verified.hostname}:1`,
    "*.localhost",
    "127.0.0.1",
    "",
  ])
    expect(await ask(name), name).toMatchObject({ status: 404, text: "" });
});

// Last, because it leaves www with an agency.
test("www of the root domain leads there, and nowhere else", async () => {
  const { owner, id, name, hostname } = await world.createAgency();
  const www = owner.at("WWW.localhost");
  const root = `http://localhost:${world.port}`;
  for (const path of ["/", "/sign-in?next=%2Fc%2F1&a=b", "/%2Fevil.test", "/@evil.test"])
    expect(await www.get(path), path).toMatchObject({ status: 308, headers: { location: root + path } });
  for (const path of ["//evil.test/", "/\\evil.test", "/.//evil.test"]) {
    const { location } = (await www.get(path, { "x-forwarded-host": "evil.test" })).headers;
    expect(new URL(String(location), root).origin, path).toBe(root);
  }
  expect((await owner.at(`www.${hostname}`).get("/")).status).toBe(404);
  expect((await owner.post(PATH, { hostname: "www.localhost" })).body.error).toMatch(/belong to this service/);

  // No route has ever given out this slug, but an operator may have, in SQL.
  await world.sql`update tenants set slug = 'www' where id = ${id}`;
  await expect.poll(async () => (await www.get("/sign-in")).text).toContain(name);
});
