// This file has a deployment of its own, because sign-up and the terms are the same for every agency.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { shownOn } from "@/tests/support/client";
import { Client, cookiesOf, type Json } from "../support/client";
import { PASSWORD, startWorld, unique, type World } from "../support/world";

let world: World;
let root: Client;
beforeAll(async () => {
  world = await startWorld();
  root = new Client(world.port, "localhost");
});
afterAll(() => world.close());

const setOpen = (isOpen: boolean) => world.operator.must("PUT", "/api/operator/sign-up", { isOpen });
const tokenOf = (link: string) => new URL(link).searchParams.get("token");

async function details(more: object = {}) {
  const documents = await world.operator.must("GET", "/api/admin/legal");
  const accepted = Object.fromEntries(documents.map(({ kind, version }: Json) => [kind, version]));
  const slug = unique("s");
  return {
    email: `owner@${slug}.test`,
    ownerName: "Test Owner",
    password: PASSWORD,
    name: "New Agency",
    slug,
    accepted,
    ...more,
  };
}

async function invited() {
  const body = await details();
  await world.operator.must("POST", "/api/operator/sign-up/invitations", { email: body.email });
  return { ...body, token: tokenOf((await world.mailbox.take(body.email)).link) };
}

async function arrive(url: string) {
  const { hostname, hash } = new URL(url);
  const arrived = await new Client(world.port, hostname).post("/api/auth/arrive", { token: hash.slice(1) });
  return { status: arrived.status, owner: new Client(world.port, hostname, { cookie: cookiesOf(arrived) }) };
}

test("sign-up is by invitation until the operator opens it", async () => {
  expect((await root.post("/api/sign-up", await details())).status).toBe(403);
  expect((await root.post("/api/sign-up/link", { email: "a@example.test" })).status).toBe(403);
  expect((await root.get("/sign-up")).text).toContain("Sign-up is by invitation");
});

test("an invited owner arrives on their own host signed in, once, with what they accepted on record", async () => {
  const body = await invited();
  expect((await root.get(`/sign-up?token=${body.token}`)).text).toContain(body.email);
  const signedUp = await root.post("/api/sign-up", body);
  expect(signedUp.headers["set-cookie"]).toBeUndefined();
  expect((await root.post("/api/auth/arrive", { token: new URL(signedUp.body.url).hash.slice(1) })).status).toBe(410);

  const { owner } = await arrive(signedUp.body.url);
  expect(await owner.must("GET", "/api/me")).toMatchObject({ email: body.email, role: "owner" });
  expect(await owner.must("GET", "/api/admin/legal")).toMatchObject([
    { kind: "terms", version: 1, acceptance: { by: body.email } },
    { kind: "dpa", version: 1, acceptance: { by: body.email } },
  ]);
  expect((await arrive(signedUp.body.url)).status).toBe(410);
  expect((await root.post("/api/sign-up", { ...body, slug: unique("again") })).status).toBe(410);
});

test("a refused sign-up names its cause, and leaves the link open and no account behind", async () => {
  const [body, taken] = [await invited(), await world.createAgency()];
  const refusals: [object, number, string?][] = [
    [{ slug: taken.slug }, 409, "slug"],
    [{ slug: "www" }, 400, "slug"],
    [{ accepted: undefined }, 400, "accepted"],
    [{ accepted: { terms: 99, dpa: 1 } }, 409, "accepted"],
    [{ email: "someone-else@example.test" }, 410],
  ];
  for (const [change, status, field] of refusals) {
    const refused = await root.post("/api/sign-up", { ...body, ...change });
    expect([refused.status, refused.body.details?.[0].field]).toEqual([status, field]);
  }
  expect(await world.sql`select id from auth.users where id not in (select id from members)`).toHaveLength(0);
  expect((await root.post("/api/sign-up", body)).status).toBe(201);
});

test("open sign-up proves the address by mail, which is retried, limited, and queued without its link", async () => {
  await setOpen(true);
  const body = await details();
  expect((await root.post("/api/sign-up", body)).body.details).toMatchObject([{ field: "token" }]);
  world.mailbox.refuseNext(body.email);
  await root.must("POST", "/api/sign-up/link", { email: ` ${body.email.toUpperCase()} ` });
  const token = tokenOf((await world.mailbox.take(body.email)).link) as string;
  expect(await world.sql`select id from pgboss.job where retry_count = 1`).toHaveLength(1);
  expect(JSON.stringify(await world.sql`select * from pgboss.job, signup_links`)).not.toContain(token);

  const again = () => root.post("/api/sign-up/link", { email: body.email });
  expect([(await again()).status, (await again()).status, (await again()).status]).toEqual([204, 204, 429]);
  await setOpen(false);
  expect((await root.post("/api/sign-up", { ...body, token })).status).toBe(410);
  await setOpen(true);
  expect((await root.post("/api/sign-up", { ...body, token })).status).toBe(201);
});

test("an owner who has lost their address is mailed it, and the asker learns nothing", async () => {
  const { owner } = await world.createAgency();
  for (const email of [owner.email, "stranger@example.test"])
    expect((await root.post("/api/sign-up/find", { email })).status).toBe(204);
  expect((await world.mailbox.take(owner.email, /sign in/)).link).toBe(`${owner.origin}/sign-in`);
  expect((await world.mailbox.take("stranger@example.test")).text).toContain("owns no agency");
});

test("only an owner can hand a session to another host", async () => {
  const agency = await world.createAgency();
  const admin = await agency.addMember("admin");
  expect((await agency.stranger.post("/api/auth/move", undefined, { cookie: admin.cookie })).status).toBe(403);
});

test("the templates hold the three clauses, and a new version must be accepted anew", async () => {
  const page = shownOn(await root.get("/legal/terms"));
  for (const words of ["needs a lawyer", "You answer for all use of your keys", "as your processor", "We may suspend"])
    expect(page).toContain(words);

  const { owner } = await arrive((await root.must("POST", "/api/sign-up", await invited())).url);
  expect(shownOn(await owner.get("/"))).not.toContain("Review the terms");
  await world.operator.must("PUT", "/api/operator/legal/terms", {
    body: "Fresh <script>words</script>",
    isReviewed: true,
  });
  const fresh = await root.get("/legal/terms");
  expect(shownOn(fresh)).not.toContain("needs a lawyer");
  expect(fresh.text).not.toContain("<script>words");
  expect(shownOn(await owner.get("/"))).toContain("Review the terms");
  await owner.must("POST", "/api/admin/legal", { accepted: { terms: 2, dpa: 1 } });
  const { email } = await owner.must("GET", "/api/me");
  const versions =
    await world.sql`select version from legal_acceptances where accepted_by = ${email} and kind = 'terms' order by 1`;
  expect(versions.map(({ version }) => version)).toEqual([1, 2]);
});

test("without SMTP, open sign-up needs no link, and mail goes to the data folder", async () => {
  await world.restart({ SMTP_URL: "" });
  await setOpen(true);
  const body = await details();
  expect((await root.post("/api/sign-up", body)).status).toBe(201);
  await expect.poll(() => world.livery.output()).toContain(`${body.slug}.localhost:${world.port}/setup`);
  const folder = join(world.livery.dataDir, "mail");
  expect(
    readdirSync(folder)
      .map((name) => readFileSync(join(folder, name), "utf8"))
      .join(),
  ).toContain(`To: ${body.email}`);
});
