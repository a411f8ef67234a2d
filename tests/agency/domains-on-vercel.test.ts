// This file has a deployment of its own, because it is set up for Vercel.
import { afterAll, beforeAll, expect, test } from "vitest";
import type { Client, Json } from "@/tests/support/client";
import { startFakeVercel } from "@/tests/support/fake-vercel";
import { PASSWORD, startWorld, unique, type World } from "@/tests/support/world";

const PATH = "/api/admin/domains";
let world: World;
let vercel: Awaited<ReturnType<typeof startFakeVercel>>;
beforeAll(async () => {
  vercel = await startFakeVercel();
  world = await startWorld(vercel.env);
  // Only the tests decide when domains are checked.
  await world.unschedule("check-domains");
});
afterAll(() => Promise.all([world?.close(), vercel?.close()]));

const check = (admin: Client, { id }: Json) => admin.must("POST", `${PATH}/${id}/check`);
async function setUp() {
  const hostname = `chat.${unique("d")}.test`;
  vercel.configured.add(hostname);
  return { ...(await world.createAgency()), hostname };
}

test("Vercel hears of a domain only once it is proved, and says when it points there", async () => {
  const { owner } = await world.createAgency();
  const domain = await owner.must("POST", PATH, { hostname: `${unique("apex")}.test` });
  expect(domain.records[1]).toMatchObject({ type: "A", value: "76.76.21.21" });
  await check(owner, domain);
  expect(vercel.calls.join()).not.toContain(domain.hostname);
  world.dns.publish(domain.records);
  expect(await check(owner, domain)).toMatchObject({
    status: "verified",
    isLive: false,
    findings: { hosting: { state: "missing" } },
  });
  expect(vercel.domains.get(domain.hostname)).toBe(true);
  vercel.configured.add(domain.hostname);
  expect(await check(owner, domain)).toMatchObject({ isLive: true, isPrimary: true });
  await owner.must("DELETE", `${PATH}/${domain.id}`);
  expect(vercel.domains.has(domain.hostname)).toBe(false);
});

test("Vercel's own challenge is shown, and tried only once it is in DNS", async () => {
  const { owner, hostname } = await setUp();
  vercel.challenged.add(hostname);
  const domain = await world.addDomain(owner, hostname);
  expect(domain).toMatchObject({
    isLive: false,
    records: [{ type: "TXT" }, { value: "cname.vercel-dns.com" }, { purpose: "hosting", host: "_vercel" }],
  });
  expect(vercel.calls.join()).not.toContain(`${hostname}/verify`);
  world.dns.publish([domain.records[2]]);
  expect((await check(owner, domain)).isLive).toBe(false);
  vercel.challenged.delete(hostname);
  expect(await check(owner, domain)).toMatchObject({ isLive: true, records: { length: 2 } });
});

test("a name that another project holds is explained", async () => {
  const { owner, hostname } = await setUp();
  vercel.heldElsewhere.add(hostname);
  expect(await world.addDomain(owner, hostname)).toMatchObject({
    isLive: false,
    findings: { hosting: { state: "wrong", message: expect.stringContaining("Another project") } },
  });
});

test("removing a mere claim leaves the holder's domain at Vercel", async () => {
  const { owner, hostname } = await setUp();
  await world.addDomain(owner, hostname);
  const { owner: rival } = await world.createAgency();
  await rival.must("DELETE", `${PATH}/${(await rival.must("POST", PATH, { hostname })).id}`);
  expect(vercel.domains.has(hostname)).toBe(true);
});

test("an outage changes nothing, and what was removed meanwhile is released later unless it is back in use", async () => {
  const { owner, hostname } = await setUp();
  const [gone, back] = [await world.addDomain(owner, hostname), await world.addDomain(owner)];
  vercel.isDown = true;
  const checked = await check(owner, gone);
  for (const { id } of [gone, back]) await owner.must("DELETE", `${PATH}/${id}`);
  vercel.isDown = false;
  expect(checked).toMatchObject({ isPrimary: true, findings: { hosting: { state: "unknown" } } });
  expect((await owner.at(hostname).get("/api/me")).status).toBe(404);
  await world.addDomain(owner, back.hostname);
  expect(vercel.domains.has(hostname)).toBe(true);
  await world.runJob("check-domains");
  expect([vercel.domains.has(hostname), vercel.domains.has(back.hostname)]).toEqual([false, true]);
  expect(world.livery.output()).not.toContain(vercel.env.VERCEL_TOKEN);
});

test("the owner is told when the proof goes and when the domain is lost, which releases it", async () => {
  const { owner, hostname } = await setUp();
  const domain = await world.addDomain(owner, hostname);
  world.dns.remove(domain.records[0].name);
  await check(owner, domain);
  expect((await world.mailbox.take(owner.email, /needs its DNS record back/)).link).toBe(
    `${owner.origin}/settings/domains`,
  );
  await world.sql`update domains set lapses_at = now() where id = ${domain.id}`;
  await world.runJob("check-domains");
  expect((await world.mailbox.take(owner.email, /no longer serves/)).subject).toContain(hostname);
  expect(vercel.domains.has(hostname)).toBe(false);
});

test("erasing an agency releases its domains", async () => {
  const { owner, hostname, slug } = await setUp();
  await world.addDomain(owner, hostname);
  expect(vercel.domains.has(hostname)).toBe(true);
  await owner.must("POST", "/api/admin/erase", { slug, password: PASSWORD });
  expect((await owner.at(hostname).get("/sign-in")).status).toBe(404);
  await expect.poll(() => vercel.domains.has(hostname)).toBe(false);
});
