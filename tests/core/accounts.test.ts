import { decodeJwt, SignJWT, UnsecuredJWT } from "jose";
import { beforeEach, describe, expect, test } from "vitest";
import { ageCookie } from "@/tests/support/age-cookie";
import { Client, cookiesOf, shownOn } from "@/tests/support/client";
import { world } from "@/tests/support/shared-world";
import { type Agency, join, PASSWORD, type Person, unique } from "@/tests/support/world";

let agency: Agency;
beforeEach(async () => {
  agency = await world.createAgency();
});

const signIn = (email: string, password = PASSWORD, at = agency, headers = {}) =>
  at.stranger.post("/api/auth/sign-in", { email, password }, headers);
const statusWith = async (token: string) => (await agency.stranger.withToken(token).get("/api/me")).status;
const invite = async (email = `${unique("new")}@example.test`) =>
  new URL((await agency.owner.must("POST", "/api/admin/invitations", { email })).url);
const accept = (link: URL, more = {}) =>
  agency.stranger.post("/api/auth/join", {
    token: link.pathname.split("/").at(-1),
    name: "New",
    password: PASSWORD,
    ...more,
  });
const sign = (claims: object, secret = world.livery.project.SUPABASE_JWT_SECRET) =>
  new SignJWT({ ...claims }).setProtectedHeader({ alg: "HS256" }).sign(Buffer.from(secret));

const expiredCookie = ({ cookie }: Person) => ageCookie(cookie, world.livery.project.SUPABASE_JWT_SECRET);

describe("signing in", () => {
  test("gives a token and a host-only, HttpOnly cookie, however the address is typed", async () => {
    const reply = await signIn(` ${agency.owner.email.toUpperCase()} `);
    expect(await statusWith(reply.body.accessToken)).toBe(200);
    expect((await agency.stranger.get("/api/me", { cookie: cookiesOf(reply) })).body.role).toBe("owner");
    const cookie = String(reply.headers["set-cookie"]);
    for (const flag of ["HttpOnly", "SameSite=Lax", "Path=/"]) expect(cookie).toContain(flag);
    expect(cookie).not.toMatch(/; Domain=/i);
    expect(reply.headers["cache-control"]).toBe("no-store");
  });

  test("answers a wrong password and an unknown address alike", async () => {
    const [wrong, unknown] = await Promise.all([signIn(agency.owner.email, "wrong"), signIn("nobody@example.test")]);
    expect([wrong.status, wrong.body.code, wrong.headers["set-cookie"]]).toEqual([
      401,
      "invalid_credentials",
      undefined,
    ]);
    expect([unknown.status, unknown.body]).toEqual([401, wrong.body]);
  });

  test("one address at two tenants is two accounts", async () => {
    const [second, email, password] = [await world.createAgency(), "shared@example.test", "pässwörd of the first 🔑"];
    const there = await second.addMember("admin", { email });
    await accept(await invite(email), { password });
    expect((await signIn(email, PASSWORD)).status).toBe(401);
    expect((await signIn(email, password, second)).status).toBe(401);
    const here = await agency.stranger
      .withToken((await signIn(email, password)).body.accessToken)
      .must("GET", "/api/me");
    expect(here).toMatchObject({ email, role: "member" });
    expect(here.id).not.toBe(there.id);
  });

  test("many at once each get their own session, even on one account", async () => {
    const people = await Promise.all([agency.addMember(), agency.addMember()]);
    const callers = [...Array(14).fill(people[0]), ...Array(4).fill(people[1])];
    const replies = await Promise.all(callers.map(({ email }) => signIn(email)));
    expect(replies.map(({ status }) => status)).toEqual(callers.map(() => 200));
    const claims = replies.map(({ body }) => decodeJwt(body.accessToken));
    expect(claims.map(({ sub }) => sub)).toEqual(callers.map(({ id }) => id));
    expect(new Set(claims.map(({ session_id }) => session_id)).size).toBe(callers.length);
  });

  test("ten wrong passwords throttle that account, whatever address the caller claims", async () => {
    const { email } = await agency.addMember();
    const guesses = await Promise.all(
      Array.from({ length: 14 }, (_, n) => signIn(email, "wrong", agency, { "x-forwarded-for": `192.0.2.${n}` })),
    );
    expect(guesses.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), ...Array(4).fill(429)]);
    const refused = await signIn(email);
    expect(refused.status).toBe(429);
    expect(refused.body.retryAfter).toBeGreaterThan(0);
    expect(refused.headers["retry-after"]).toBe(String(refused.body.retryAfter));
    expect((await signIn(agency.owner.email)).status).toBe(200);
  });
});

describe("a session", () => {
  test("dies at sign-out, copies included, and leaves other devices signed in", async () => {
    const member = await agency.addMember();
    const otherDevice = (await signIn(member.email)).body.accessToken;
    const out = await agency.stranger.post("/api/auth/sign-out", undefined, { cookie: member.cookie });
    expect([out.status, cookiesOf(out)]).toEqual([204, "session="]);
    expect([await statusWith(member.token), await statusWith(otherDevice)]).toEqual([401, 200]);
    expect((await member.chat("Hello")).status).toBe(401);
    expect((await agency.stranger.get("/api/me", { cookie: await expiredCookie(member) })).status).toBe(401);
    const { SUPABASE_URL, SUPABASE_PUBLISHABLE_KEY: apikey } = world.livery.project;
    const dataApi = new Client(Number(new URL(SUPABASE_URL).port), "127.0.0.1", member.headers);
    expect((await dataApi.get("/rest/v1/tenants", { apikey })).text).not.toContain(agency.id);
    expect((await member.post("/api/auth/sign-out")).status).toBe(204);
  });

  test("is refreshed on request", async () => {
    const { cookie } = await agency.addMember();
    const reply = await agency.stranger.post("/api/auth/refresh", undefined, { cookie });
    expect(await statusWith(reply.body.accessToken)).toBe(200);
    expect(cookiesOf(reply)).toMatch(/^session=./);
    expect(cookiesOf(reply)).not.toBe(cookie);
    expect((await agency.stranger.post("/api/auth/refresh")).status).toBe(401);
  });

  test.each(["/api/me", "/settings/providers"])(
    "that has expired is refreshed by %s, also by several at once",
    async (path) => {
      const cookie = await expiredCookie(await agency.addMember());
      const replies = await Promise.all([1, 2, 3, 4].map(() => agency.stranger.get(path, { cookie })));
      for (const reply of replies) {
        expect(reply.status).toBe(200);
        expect((await agency.stranger.post("/api/auth/refresh", undefined, { cookie: cookiesOf(reply) })).status).toBe(
          200,
        );
      }
    },
  );

  test("is not given by a forged, unsigned or expired token", async () => {
    const claims = decodeJwt(agency.owner.token);
    const header = (value: object) =>
      agency.owner.token.replace(/^[^.]+/, Buffer.from(JSON.stringify(value)).toString("base64url"));
    expect(await statusWith(await sign(claims))).toBe(200);
    const tokens = [
      await sign(claims, "another secret of at least 32 characters"),
      new UnsecuredJWT(claims).encode(),
      await sign({ ...claims, exp: 1 }),
      await sign({ ...claims, aud: "other" }),
      await sign({ ...claims, role: "service_role" }),
      await sign({ ...claims, sub: (await agency.addMember()).id }),
      header({ alg: "ES256" }),
      header({}),
      world.livery.project.SUPABASE_SECRET_KEY,
      "a.b.c",
    ];
    expect(await Promise.all(tokens.map(statusWith))).toEqual(tokens.map(() => 401));
  });

  test("ends when a token that has been in use expires", async () => {
    const token = await sign({ ...decodeJwt(agency.owner.token), exp: Math.ceil(Date.now() / 1000) + 5 });
    // This route hands no token to the Data API, which would check the time itself.
    const send = async () => (await agency.owner.withToken(token).post("/api/chat", {})).status;
    expect(await send()).toBe(400);
    await expect.poll(send, { interval: 250 }).toBe(401);
  });

  test("is not given by a damaged cookie", async () => {
    const encode = (json: string) => `base64-${Buffer.from(json).toString("base64url")}`;
    const odd = [
      '{"access_token":5,"refresh_token":{},"expires_at":1}',
      '{"access_token":5,"refresh_token":"x","expires_at":9e12}',
    ];
    for (const value of ["junk", "base64-!!!", "%E0%A4", ...["null", "{}", "{", ...odd].map(encode)]) {
      const headers = { cookie: `session=${value}` };
      expect((await agency.stranger.get("/api/me", headers)).status, value).toBe(401);
      expect((await agency.stranger.get("/sign-in", headers)).status, value).toBe(200);
    }
  });
});

describe("a link", () => {
  test("is not spent by opening it or by a bad password, and works once", async () => {
    const link = await invite("once@example.test");
    for (const _ of [1, 2]) expect((await agency.stranger.get(link.pathname)).text).toContain("once@example.test");
    expect((await accept(link, { password: "short" })).body.details).toMatchObject([{ field: "password" }]);
    const replies = await Promise.all([1, 2, 3].map(() => accept(link, { email: "other@example.test" })));
    expect(replies.map(({ status }) => status).sort()).toEqual([201, 410, 410]);
    expect((await signIn("once@example.test")).status).toBe(200);
    expect(shownOn(await agency.stranger.get(link.pathname))).toContain("has been used");
    const strays = await world.sql`select from auth.users
      where id not in (select id from members) and created_at >= (select created_at from tenants where id = ${agency.id})`;
    expect(strays).toHaveLength(0);
  });

  test("ends when it is replaced or expires", async () => {
    const [first, second] = [await invite("late@example.test"), await invite("late@example.test")];
    expect((await accept(first)).status).toBe(410);
    await world.sql`update invitations set expires_at = now() - interval '1 second' where tenant_id = ${agency.id}`;
    expect((await accept(second)).status).toBe(410);
  });
});

describe("roles", () => {
  test("only an owner invites an owner or replaces such an invitation, and nobody invites a member twice", async () => {
    const admin = await agency.addMember("admin");
    const ask = async (who: Person, email: string, role: string) =>
      (await who.post("/api/admin/invitations", { email, role })).status;
    expect(await ask(admin, "boss@example.test", "owner")).toBe(403);
    expect(await ask(agency.owner, "boss@example.test", "owner")).toBe(201);
    expect(await ask(admin, "boss@example.test", "member")).toBe(403);
    expect(await ask(admin, agency.owner.email, "member")).toBe(409);
  });

  test("a new role, and a removal, hold from the next request", async () => {
    const admin = await agency.addMember("admin");
    expect((await admin.get("/api/admin/prompt")).status).toBe(200);
    await world.sql`update members set role = 'member' where id = ${admin.id}`;
    expect((await admin.get("/api/admin/prompt")).status).toBe(403);
    await world.sql`delete from members where id = ${admin.id}`;
    expect(await statusWith(admin.token)).toBe(401);
  });
});

describe("the operator", () => {
  const create = (slug: string) =>
    world.operator.post("/api/operator/agencies", { slug, name: "Fresh", ownerEmail: "owner@example.test" });

  test("creates an agency that is served at once, and can renew its link only until the owner joins", async () => {
    const slug = unique("fresh");
    const stranger = new Client(world.port, `${slug}.localhost`);
    expect((await stranger.get("/sign-in")).status).toBe(404);
    const { id } = (await create(slug.replace("f", "F"))).body;
    expect((await stranger.get("/sign-in")).status).toBe(200);
    const renew = () => world.operator.post(`/api/operator/agencies/${id}/owner-link`);
    const owner = await join(world.port, (await renew()).body.ownerUrl);
    expect(await owner.must("GET", "/api/me")).toMatchObject({ role: "owner", email: "owner@example.test" });
    await owner.must("POST", "/api/admin/invitations", { email: "second@example.test", role: "owner" });
    expect((await renew()).status).toBe(404);
    const { agencies } = await world.operator.must("GET", `/api/operator/agencies?search=${slug.toUpperCase()}`);
    expect(agencies).toMatchObject([{ id, memberCount: 1, ownerEmail: "owner@example.test" }]);
  });

  test("corrects a waiting owner's address with a new link", async () => {
    const { id } = (await create(unique("typo"))).body;
    const path = `/api/operator/agencies/${id}/owner-link`;
    const { ownerUrl } = await world.operator.must("POST", path, { ownerEmail: "Right@example.test" });
    expect(await (await join(world.port, ownerUrl)).must("GET", "/api/me")).toMatchObject({
      email: "right@example.test",
    });
  });

  test("is told when an address is taken, reserved or malformed", async () => {
    for (const [slug, status] of [
      [agency.slug, 409],
      ["www", 400],
      ["a.b", 400],
      ["-a", 400],
    ] as const) {
      expect(await create(slug)).toMatchObject({ status, body: { details: [{ field: "slug" }] } });
    }
  });
});
