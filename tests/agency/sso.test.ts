import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { createLinkToken } from "@/lib/core/infra/link-token";
import { addAuthenticator, codeAt } from "../support/authenticator";
import { Client, type Json } from "../support/client";
import { Browser, connectProvider, createSigningKey, startProvider } from "../support/identity-provider";
import { answerAt } from "../support/oauth-servers";
import { world } from "../support/shared-world";
import { type Agency, join, PASSWORD, preview, unique } from "../support/world";

/** An agency whose provider has the domain of all its people, the owner included. */
async function arrangeAgency(details: object = { plan: "unlimited" }) {
  const agency = await world.createAgency(details);
  const idp = await connectProvider(world, agency.owner, { domain: `${agency.slug}.test` });
  return { agency, owner: agency.owner, idp, browser: new Browser(agency.stranger) };
}

async function arrangeClient(more: object = {}) {
  const agency = await world.createAgency({ plan: "unlimited" });
  const client = await agency.addClient(more);
  const idp = await connectProvider(world, agency.owner, { workspaceId: client.id, domain: `${client.slug}.test` });
  return { agency, owner: agency.owner, client, idp };
}

async function signedIn(site: { stranger: Client }, email: string) {
  const browser = new Browser(site.stranger);
  expect(await browser.signIn(email)).toBe("/");
  return Object.assign(browser, { me: await browser.must("GET", "/api/me") });
}

async function byPassword(site: { stranger: Client }, email: string) {
  const browser = new Browser(site.stranger);
  expect((await browser.signInByPassword(email)).status).toBe(200);
  return browser;
}

async function resetPassword(site: { stranger: Client }, email: string) {
  const browser = new Browser(site.stranger);
  // As the mailed link would be stored. Waiting for the mail would take seconds.
  const { token, hash } = createLinkToken();
  await world.sql`insert into account_links (token_hash, tenant_id, email, member_id)
    select ${hash}, tenant_id, email, id from members where email = ${email}`;
  await browser.must("POST", "/api/auth/reset-password", { token, password: PASSWORD });
  return browser;
}

/** The job is queued too, but a worker looks for a scheduled one only every 15 seconds. */
async function takeNotice(email: string) {
  await world.runJob("send-sso-notices");
  return world.mailbox.take(email, /How you sign in/);
}

/** As `PUT /auth/v1/user` lets any session do on a Supabase project that has not closed that route. */
const setPasswordAtAuth = (id: string) =>
  world.sql`update auth.users set encrypted_password = extensions.crypt(${PASSWORD}, extensions.gen_salt('bf', 4)) where id = ${id}`;

function supabase(token?: string) {
  const { SUPABASE_URL, SUPABASE_PUBLISHABLE_KEY: apikey } = world.livery.project;
  return new Client(Number(new URL(SUPABASE_URL).port), "127.0.0.1", {
    apikey,
    authorization: `Bearer ${token ?? apikey}`,
  });
}
const tokenOf = async (browser: Browser) => (await browser.must("POST", "/api/auth/refresh")).accessToken as string;
const readable = async (token: string, table: string) =>
  (await supabase(token).must("GET", `/rest/v1/${table}?select=id`)).map(({ id }: Json) => id);
const actionsOf = async ({ id }: Agency) =>
  (await world.sql`select action from audit_events where tenant_id = ${id} and action like 'sso.%' order by id`).map(
    ({ action }) => action,
  );

describe("setting a provider up", () => {
  test("takes settings as they are pasted, keeps the secret to itself, and works at once", async () => {
    const agency = await world.createAgency();
    const { owner } = agency;
    const { settings, address, domain } = await startProvider(world, owner);
    const pasted = {
      issuer: ` ${settings.issuer}/.well-known/openid-configuration\n`,
      clientId: `${settings.clientId} `,
      clientSecret: `"${settings.clientSecret}"\n`,
      domains: [` @${domain.toUpperCase()}`, domain],
    };
    const saved = await owner.must("PUT", "/api/admin/sso", pasted);
    expect(saved).toMatchObject({
      issuer: settings.issuer,
      clientId: settings.clientId,
      domains: [domain],
      isRequired: false,
    });
    expect(saved.redirectUris).toEqual([`${owner.origin}/api/auth/sso/callback/${agency.id}`]);
    expect((await owner.must("GET", "/api/admin/sso")).items).toEqual([saved]);
    expect((await owner.must("GET", "/api/admin/sso?q=nothing")).items).toEqual([]);
    const stored = await world.sql`select c.*, v.decrypted_secret from sso_connections c
      join sealed_secrets s on s.id = c.sealed_id join vault.decrypted_secrets v on v.id = s.secret_id where c.id = ${saved.id}`;
    expect(stored).toHaveLength(1);
    expect(JSON.stringify([saved, stored])).not.toContain(settings.clientSecret);

    const { me } = await signedIn(agency, address());
    expect(me).toMatchObject({ name: "Work Account", role: "member", workspaceId: owner.workspaceId });
    await owner.must("DELETE", `/api/admin/sso/${saved.id}`);
    expect(await world.sql`select from sealed_secrets where tenant_id = ${agency.id}`).toHaveLength(0);
    expect((await actionsOf(agency)).sort()).toEqual(["sso.added", "sso.deleted", "sso.joined"]);
  });

  test("refuses what cannot work, at its field, and stays behind the address guard", async () => {
    const { agency, owner, idp } = await arrangeAgency();
    const client = await agency.addClient();
    let requests = 0;
    const unnamed = createServer((_, response) => response.end(String(++requests)));
    await new Promise<void>((resolve) => unnamed.listen(0, "127.0.0.1", resolve));
    onTestFinished(() => void unnamed.close());
    const hidden = `http://127.0.0.1:${(unnamed.address() as AddressInfo).port}`;
    const document = await (await fetch(`${idp.settings.issuer}/.well-known/openid-configuration`)).json();
    function serve(changes: object) {
      const issuer: string = world.mcp.mount(() => Response.json({ ...document, issuer, ...changes }));
      return issuer;
    }
    for (const [change, field, cause] of [
      [{ domains: ["gmail.com"] }, "domains", /gmail\.com/],
      [{ domains: [] }, "domains", /must name a domain/],
      [{ workspaceId: client.id }, "domains", /already signs in/],
      [{ issuer: hidden }, "issuer", /not a public address/],
      [{ issuer: world.mcp.mount(() => Response.redirect(hidden)) }, "issuer", /redirected elsewhere/],
      [{ issuer: serve({ jwks_uri: hidden }) }, "issuer", /jwks_uri cannot be used/],
      [{ issuer: serve({ authorization_endpoint: "javascript:alert(1)" }) }, "issuer", /not a web address/],
      [{ issuer: serve({ issuer: idp.settings.issuer }) }, "issuer", /names another issuer/],
      [{ issuer: serve({ padding: "x".repeat(300_000) }) }, "issuer", /larger than 256 kB/],
      [{ issuer: world.mcp.mount(() => new Response("<html>")) }, "issuer", /not an OpenID Connect discovery/],
      [{ clientId: "a\0b" }, "clientId", /one line/],
    ] as const) {
      const { body } = await owner.put("/api/admin/sso", { ...idp.settings, ...change });
      expect(body.details, JSON.stringify(change)).toEqual([{ field, message: expect.stringMatching(cause) }]);
    }
    expect(requests).toBe(0);
    expect((await owner.patch(idp.path, { issuer: serve({}) })).body.details[0].field).toBe("clientSecret");
    expect((await owner.must("GET", "/api/admin/sso")).items).toMatchObject([{ issuer: idp.settings.issuer }]);
  });

  test("works with a secret that goes in the body, and with claims that are all in the ID token", async () => {
    const agency = await world.createAgency();
    const idp = await connectProvider(world, agency.owner, { configuration: { conformIdTokenClaims: false } });
    idp.intercept = ({ url, headers }) => {
      if (url.endsWith("/me")) return new Response(null, { status: 500 });
      return headers.has("authorization") ? Response.json({ error: "invalid_client" }, { status: 401 }) : undefined;
    };
    const email = idp.address();
    idp.claims[email] = { name: `A\0\ud800 ${"long ".repeat(40)}` };
    expect((await signedIn(agency, email)).me.name).toMatch(/^A \ufffd long/);
  });

  test("must pass a test, which signs nobody in, before it is required; only a new issuer or client lifts that", async () => {
    const { agency, owner, idp } = await arrangeClient();
    const require = async () => (await owner.patch(idp.path, { isRequired: true })).status;
    expect(await require()).toBe(409);
    const tester = idp.address();
    idp.claims[tester] = { email_verified: false };
    expect((await idp.test(tester)).lastTest).toMatchObject({
      problem: "unverified",
      detail: "email_verified is not true.",
      received: { email: tester, email_verified: "false" },
    });
    expect(await require()).toBe(409);
    expect((await idp.test()).lastTest).toMatchObject({ email: idp.address("it") });
    expect(await world.sql`select from members where tenant_id = ${agency.id}`).toHaveLength(1);
    expect(await require()).toBe(200);

    expect(await owner.must("PUT", "/api/admin/sso", idp.settings)).toMatchObject({ isRequired: true });
    expect((await owner.patch(idp.path, { clientId: "another", isRequired: true })).status).toBe(409);
    expect(await owner.must("PATCH", idp.path, { clientSecret: "another" })).toMatchObject({
      isRequired: true,
      testedAt: null,
    });
    expect(await require()).toBe(200);
    idp.intercept = ({ url }) =>
      url.endsWith("/token")
        ? Response.json({ error: "invalid_client", error_description: "AADSTS7000215: another" }, { status: 401 })
        : undefined;
    expect((await idp.test()).lastTest.detail).toBe(
      "The provider refused the client ID or secret. invalid_client AADSTS7000215",
    );
    expect(await owner.must("PATCH", idp.path, { clientId: "another" })).toMatchObject({ isRequired: false });
    expect(await actionsOf(agency)).toEqual(
      expect.arrayContaining(["sso.tested", "sso.required", "sso.changed", "sso.made_optional"]),
    );
  });
});

describe("an answer", () => {
  test.each([
    ["issuer", { iss: "https://login.example.com" }, /iss is not/],
    ["audience", { aud: "another-client" }, /aud is not/],
    ["nonce", { nonce: "another" }, /nonce is not/],
    ["expiry", { exp: 1 }, /has expired/],
  ])("with a wrong %s is refused, though it is signed by the provider", async (_, forged, cause) => {
    const { idp, browser } = await arrangeAgency();
    idp.forged = forged;
    expect([await browser.signIn(idp.address()), await browser.who()]).toEqual(["invalid", "unauthenticated"]);
    expect((await idp.test()).lastTest.detail).toMatch(cause);
    idp.forged = {};
    expect(await browser.signIn(idp.address())).toBe("/");
  });

  test("that is signed with another key is refused", async () => {
    const { idp, browser } = await arrangeAgency();
    Object.assign(idp, { forged: {}, key: createSigningKey() });
    expect(await browser.signIn(idp.address())).toBe("invalid");
    expect((await idp.test()).lastTest.detail).toMatch(/signature/);
  });

  test("works once, with its own state, in the browser that asked, and at its own address", async () => {
    const { agency, idp, browser } = await arrangeAgency();
    const email = idp.address();
    const ask = async () => answerAt(await browser.begin(), email);
    const altered = (url: URL, name: string, value: string) => {
      const copy = new URL(url);
      copy.searchParams.set(name, value);
      return copy;
    };
    const answer = await ask();
    const other = new Browser(agency.stranger);
    expect(await other.comeBack(answer)).toBe("expired");
    await other.begin();
    expect(await other.comeBack(answer)).toBe("expired");
    expect(await browser.comeBack(altered(answer, "state", "another"))).toBe("expired");
    expect(await browser.comeBack(altered(await ask(), "iss", "https://login.example.com"))).toBe("invalid");
    expect(await browser.comeBack(new URL((await ask()).href.replace(agency.id, agency.owner.workspaceId)))).toBe(
      "invalid",
    );
    expect(await browser.comeBack(await answerAt(await browser.begin(), email, "deny"))).toBe("denied");
    expect(await browser.who()).toBe("unauthenticated");

    expect([await browser.comeBack(answer), await browser.who()]).toEqual(["/", email]);
    expect(await browser.comeBack(answer)).toBe("expired");
    const late = await ask();
    await world.sql`update sso_flows set expires_at = now() where tenant_id = ${agency.id}`;
    expect(await browser.comeBack(late)).toBe("expired");
  });

  test("with an unverified address, or one at another domain, makes no account", async () => {
    const { idp, browser } = await arrangeAgency();
    const email = idp.address();
    for (const email_verified of [false, undefined]) {
      idp.claims[email] = { email_verified };
      expect(await browser.signIn(email)).toBe("unverified");
    }
    expect(await browser.signIn("someone@example.com", email)).toBe("wrong_domain");
    idp.claims[email] = {};
    expect(await browser.signIn(email)).toBe("/");
  });
});

describe("joining", () => {
  test("is by subject: a new address opens the same account, and the old one opens it to nobody else", async () => {
    const { agency, idp, browser } = await arrangeAgency();
    const email = idp.address();
    const { me } = await signedIn(agency, email);
    idp.claims = { [email]: { email: idp.address() }, successor: { email } };
    expect((await signedIn(agency, email)).me.id).toBe(me.id);
    expect(await browser.signIn("successor", email)).toBe("has_account");
    expect(
      await world.sql`select from auth.mfa_amr_claims c join sso_sessions s using (session_id) where s.member_id = ${me.id}`,
    ).toHaveLength(0);
  });

  test("keeps to the plan's seats, and stops while the site is suspended, though signing in does not", async () => {
    const plan = await world.operator.must("POST", "/api/operator/plans", { name: unique("Plan "), seats: 2 });
    const { agency, idp, browser } = await arrangeAgency({ plan: plan.id });
    const racing = Array.from({ length: 3 }, () => idp.address());
    const outcomes = await Promise.all(racing.map((email) => new Browser(agency.stranger).signIn(email)));
    expect(outcomes.toSorted()).toEqual(["/", "seats_full", "seats_full"]);
    const { me } = await signedIn(agency, String(racing[outcomes.indexOf("/")]));
    await world.operator.must("PUT", `/api/operator/agencies/${agency.id}/suspension`, { reason: "Unpaid" });
    expect(await browser.signIn(idp.address())).toBe("suspended");
    expect([await browser.signIn(me.email), await browser.visit("confirm", me.email)]).toEqual([
      "/",
      "/settings/security",
    ]);
    expect((await browser.post("/api/me/erase", {})).status).toBe(204);
  });

  test("follows an invitation, but never into an admin's role; a removed person needs one", async () => {
    const { agency, owner, idp, browser } = await arrangeAgency();
    const client = await agency.addClient();
    const invite = (email: string, more: object = {}) =>
      owner.must("POST", "/api/admin/invitations", { email, mail: false, ...more });
    const [manager, admin] = [idp.address(), idp.address()];
    await invite(manager, { role: "manager", workspaceId: client.id });
    await invite(admin, { role: "admin" });
    const { me } = await signedIn(agency, manager);
    expect(me).toMatchObject({ role: "manager", workspaceId: client.id });
    expect(await browser.signIn(admin)).toBe("invited");

    await owner.must("DELETE", `/api/admin/members/${me.id}`);
    expect(await browser.signIn(manager)).toBe("removed");
    idp.claims[manager] = { email: idp.address() };
    expect(await browser.signIn(manager)).toBe("removed");
    idp.claims = {};
    await invite(manager);
    expect((await signedIn(agency, manager)).me.role).toBe("member");
  });

  test("an account that exists is linked only from its own session, with its own address, and can be unlinked", async () => {
    const { agency, idp, browser } = await arrangeAgency();
    const { email } = await agency.addMember();
    expect(await browser.signIn(email)).toBe("has_account");
    const own = await byPassword(agency, email);
    expect(await own.visit("link", idp.address())).toBe("other_account");
    expect(await own.visit("link", email)).toBe("/settings/security");
    expect([await browser.signIn(email), await browser.who()]).toEqual(["/", email]);

    expect((await own.delete("/api/me/sso", {})).status).toBe(400);
    await own.must("DELETE", "/api/me/sso", { password: PASSWORD });
    expect([await own.who(), await browser.who(), await browser.signIn(email)]).toEqual([
      email,
      "unauthenticated",
      "has_account",
    ]);
  });

  test("a second factor is still asked for, and the session ends after 7 days", async () => {
    const { agency, browser } = await arrangeAgency();
    const member = await agency.addMember();
    await (await byPassword(agency, member.email)).visit("link", member.email);
    const app = await addAuthenticator(world, member);
    expect([await browser.signIn(member.email), await browser.who()]).toEqual(["/", "code_required"]);
    expect((await browser.post("/api/me/sso", { purpose: "link", returnTo: "/" })).body.code).toBe("code_required");
    await browser.must("POST", "/api/auth/code", { code: await app.nextCode() });
    const token = await tokenOf(browser);
    const age = (time: string) =>
      world.sql`update auth.sessions set not_after = not_after - ${time}::interval where user_id = ${member.id}`;
    await age("6 days 23 hours");
    expect(await browser.who()).toBe(member.email);
    await age("1 hour");
    expect([await browser.who(), await readable(token, "members")]).toEqual(["unauthenticated", []]);
    expect((await member.get("/api/me")).status).toBe(200);
  });

  test("strangers cannot go through a list of domains", async () => {
    const { browser } = await arrangeAgency();
    const statuses = [];
    for (let n = 0; n < 21; n++) statuses.push((await browser.post("/api/auth/sso", { email: `a@${n}.test` })).status);
    expect(statuses.slice(-2)).toEqual([400, 429]);
  });
});

describe("a client's provider", () => {
  test("that claims the owner's address, or another client's member's, is refused and cannot be linked", async () => {
    const { agency, owner, client, idp } = await arrangeClient();
    const rival = await (await agency.addClient()).addMember("member", idp.address());
    await owner.must("PATCH", idp.path, { domains: [idp.domain, `${agency.slug}.test`] });
    for (const site of [agency, client]) {
      const browser = new Browser(site.stranger);
      for (const { email } of [owner, rival])
        expect([await browser.signIn(email), await browser.who()]).toEqual(["has_account", "unauthenticated"]);
      expect(await browser.signIn(`${unique("new")}@${agency.slug}.test`)).toBe("/");
    }
    for (const person of [owner, rival])
      expect((await person.post("/api/me/sso", { purpose: "link", returnTo: "/" })).status).toBe(404);
    expect((await owner.must("GET", idp.path)).people).toEqual({ linked: 2, withoutPassword: 2, outOfReach: 2 });
  });

  test("lets nobody back in whom an admin removed, though it never reached them", async () => {
    const { agency, owner, client, idp } = await arrangeClient();
    const { id, email } = await agency.addMember("admin", { email: idp.address() });
    await owner.must("DELETE", `/api/admin/members/${id}`);
    expect(await new Browser(client.stranger).signIn(email)).toBe("removed");
  });

  test("is the only one on its site, whose sessions are worth nothing elsewhere", async () => {
    const { agency, owner, client, idp } = await arrangeClient();
    const rival = await agency.addClient();
    const own = await connectProvider(world, owner);
    const browser = await signedIn(client, idp.address());
    expect(browser.me.workspaceId).toBe(client.id);
    expect((await browser.at(agency.hostname).get("/api/me")).status).toBe(401);
    expect(await browser.begin()).toContain(idp.settings.issuer);

    const unknown = (await rival.stranger.post("/api/auth/sso", { email: "a@example.com" })).text;
    for (const { address } of [idp, own])
      expect((await rival.stranger.post("/api/auth/sso", { email: address() })).text).toBe(unknown);
    expect((await rival.stranger.post("/api/auth/sso", {})).status).toBe(404);
    const test = (await owner.must("POST", `${own.path}/test`)).url.split("/").at(-1);
    expect((await client.stranger.post("/api/auth/sso", { test })).status).toBe(410);
    expect((await owner.must("GET", own.path)).redirectUris.join()).not.toContain(client.slug);
    expect((await agency.stranger.get("/sign-in")).text).not.toContain(client.slug);
  });

  test("works without a site of its own, and reads that workspace alone", async () => {
    const { agency, client, idp } = await arrangeClient({ slug: undefined });
    const browser = await signedIn(agency, idp.address());
    expect(browser.me).toMatchObject({ role: "member", workspaceId: client.id });
    expect(await readable(await tokenOf(browser), "workspaces")).toEqual([client.id]);
    expect((await idp.test()).testedAt).not.toBeNull();
  });

  const growths = {
    "a promotion": ({ owner }: Agency, id: string) =>
      owner.must("PATCH", `/api/admin/members/${id}`, { role: "admin" }),
    "another workspace": ({ owner }: Agency, id: string) =>
      owner.must("PUT", `/api/admin/workspaces/${owner.workspaceId}/members/${id}`),
  };
  test.each(Object.entries(growths))("loses an account, and all that its sessions made, at %s", async (_, grow) => {
    const { agency, idp } = await arrangeClient();
    const browser = await signedIn(agency, idp.address());
    const { id, email } = browser.me;
    const session = await tokenOf(browser);
    const { token } = await browser.must("POST", "/api/tokens", { name: "Kept" });
    await browser.must("PUT", "/api/provider-keys/openai", { apiKey: world.fake.issueKey("openai") });
    await browser.visit("confirm", email);
    const { secret } = await browser.must("POST", "/api/me/totp", {});
    await browser.must("POST", "/api/me/totp/confirm", { code: codeAt(secret) });
    await setPasswordAtAuth(id);
    expect((await browser.signInByPassword(email)).body.code).toBe("sso_required");
    expect((await browser.put("/api/me/password", { currentPassword: PASSWORD, password: PASSWORD })).body.code).toBe(
      "sso_required",
    );

    const { items } = await agency.owner.must("GET", "/api/admin/members/search");
    expect(items.filter((person: Json) => person.hasUsedClientSso)).toMatchObject([{ id }]);
    await grow(agency, id);
    expect([await browser.who(), await readable(session, "members")]).toEqual(["unauthenticated", []]);
    expect((await agency.stranger.withToken(token).get("/v1/models")).status).toBe(401);
    expect((await browser.signInByPassword(email)).body.code).toBe("invalid_credentials");
    expect(await browser.signIn(email)).toBe("has_account");
    expect(await world.sql`select from provider_keys where member_id = ${id}`).toHaveLength(0);
    expect((await takeNotice(email)).text).toContain("API tokens");
    expect(await (await resetPassword(agency, email)).who()).toBe(email);
  });

  test("leaves a password from before it, but none that was set since, even after an unlinking", async () => {
    const { agency, client, idp } = await arrangeClient();
    const [kept, changed] = [
      await client.addMember("member", idp.address()),
      await client.addMember("member", idp.address()),
    ];
    for (const { id, email } of [kept, changed]) {
      const browser = await byPassword(client, email);
      await browser.visit("link", email);
      if (id === changed.id) await setPasswordAtAuth(id);
      await browser.must("DELETE", "/api/me/sso", { password: PASSWORD });
      await growths["a promotion"](agency, id);
    }
    const browser = new Browser(agency.stranger);
    expect([
      (await browser.signInByPassword(kept.email)).status,
      (await browser.signInByPassword(changed.email)).status,
    ]).toEqual([200, 401]);
  });

  test.each(["client ID", "domain", "connection", "workspace"])(
    "ends its sessions and mails its people when its %s goes",
    async (what) => {
      const { agency, owner, client, idp } = await arrangeClient();
      const browser = await signedIn(agency, idp.address());
      const unfinished = await answerAt(await browser.begin({ email: browser.me.email }), browser.me.email);
      if (what === "connection") await owner.must("DELETE", idp.path);
      else if (what === "workspace") await owner.must("DELETE", `/api/admin/workspaces/${client.id}`);
      else
        await owner.must("PATCH", idp.path, what === "domain" ? { domains: ["example.com"] } : { clientId: "another" });
      expect(await browser.comeBack(unfinished)).toBe(what === "domain" ? "wrong_domain" : "expired");
      expect(await browser.who()).toBe("unauthenticated");
      const { link } = await takeNotice(browser.me.email);
      expect(link).toBe(`${(what === "workspace" ? agency : client).stranger.origin}/forgot-password`);
    },
  );
});

describe("once it is required", () => {
  test("a password gives nothing but the way to link, however it was come by", async () => {
    const { agency, owner, idp, browser } = await arrangeAgency();
    const [admin, outsider] = [
      await agency.addMember("admin"),
      await agency.addMember("member", { email: `${unique("o")}@example.com` }),
    ];
    await owner.must("PUT", "/api/admin/signup-domains", { domains: [idp.domain] });
    await idp.require();
    expect([(await admin.get("/api/me")).body.code, await readable(admin.token, "members")]).toEqual([
      "sso_required",
      [],
    ]);
    expect((await outsider.get("/api/me")).status).toBe(200);

    expect((await browser.signInByPassword(admin.email)).body.owes).toBe("sso");
    expect([await browser.visit("link", admin.email), await browser.who()]).toEqual([
      "/settings/security",
      admin.email,
    ]);
    expect((await browser.signInByPassword(admin.email)).body.code).toBe("sso_required");
    expect((await browser.post("/api/auth/sign-in", { email: admin.email, password: "wrong" })).body.code).toBe(
      "invalid_credentials",
    );
    expect((await browser.delete("/api/me/sso", { password: PASSWORD })).status).toBe(409);
    await browser.visit("confirm", admin.email);
    expect((await browser.post("/api/me/email", { email: "away@example.com" })).status).toBe(403);

    const grant = { email: `${admin.id}@members.invalid`, password: PASSWORD };
    const { access_token } = await supabase().must("POST", "/auth/v1/token?grant_type=password", grant);
    expect([
      (await admin.withToken(access_token).get("/api/me")).body.code,
      await readable(access_token, "members"),
    ]).toEqual(["sso_required", []]);
    expect(await (await resetPassword(agency, admin.email)).who()).toBe("sso_required");
    const invitation = await owner.must("POST", "/api/admin/invitations", { email: idp.address(), mail: false });
    await expect(join(world.port, invitation.url)).rejects.toThrow("sso_required");
    const email = idp.address();
    await browser.must("POST", "/api/auth/register", { email });
    const token = (await world.mailbox.take(email)).link.split("/").at(-1);
    expect(
      await browser.must("POST", "/api/auth/register/complete", { token, name: "New", password: PASSWORD }),
    ).toMatchObject({ owes: "sso" });
  });

  test("an owner gets in by password, or by a reset link if they have none, and an admin's preview still works", async () => {
    const { agency, owner, idp } = await arrangeAgency();
    const client = await agency.addClient();
    await (await byPassword(agency, owner.email)).visit("link", owner.email);
    const [admin, heir] = [await signedIn(agency, idp.address()), await signedIn(agency, idp.address())];
    await owner.must("PATCH", `/api/admin/members/${admin.me.id}`, { role: "admin" });
    await owner.must("PATCH", `/api/admin/members/${heir.me.id}`, { role: "owner" });
    await idp.require();
    idp.intercept = () => new Response(null, { status: 503 });
    expect((await agency.stranger.post("/api/auth/sso", {})).status).toBe(503);
    expect(await (await byPassword(agency, owner.email)).who()).toBe(owner.email);
    expect(await (await resetPassword(agency, heir.me.email)).who()).toBe(heir.me.email);
    expect((await preview(admin, client.id)).id).toBe(admin.me.id);
  });
});

test("someone without a password exports, and confirms an erasure by signing in afresh, for one session and 10 minutes", async () => {
  const { agency, idp } = await arrangeAgency();
  const email = idp.address();
  const [browser, other] = [await signedIn(agency, email), await signedIn(agency, email)];
  const erase = async (from = browser) => (await from.post("/api/me/erase", {})).body?.code;
  expect((await browser.post("/api/me/export")).status).toBe(200);
  expect(await erase()).toBe("confirmation_required");
  const { url } = await browser.must("POST", "/api/me/sso", { purpose: "confirm", returnTo: "/" });
  expect(Object.fromEntries(new URL(url).searchParams)).toMatchObject({
    max_age: "0",
    prompt: "login",
    login_hint: email,
  });
  expect((await browser.post("/api/me/sso", { purpose: "confirm", returnTo: "//example.com" })).status).toBe(400);
  expect(await browser.visit("confirm", idp.address())).toBe("other_account");
  idp.forged = { auth_time: Math.floor(Date.now() / 1000) - 3600 };
  expect([await browser.visit("confirm", email), await erase()]).toEqual(["not_fresh", "confirmation_required"]);

  idp.forged = { auth_time: undefined };
  expect([await browser.visit("confirm", email), await erase(other)]).toEqual([
    "/settings/security",
    "confirmation_required",
  ]);
  await world.sql`update sso_sessions set confirmed_until = confirmed_until - interval '10 minutes' where tenant_id = ${agency.id}`;
  expect(await erase()).toBe("confirmation_required");
  idp.forged = undefined;
  await browser.visit("confirm", email);
  expect([await erase(), await other.who()]).toEqual([undefined, "unauthenticated"]);
  expect((await signedIn(agency, email)).me.id).not.toBe(browser.me.id);
});

test("an owner without a password erases the site, and its providers and links go with it", async () => {
  const { agency, owner, idp } = await arrangeAgency();
  const client = await agency.addClient();
  await signedIn(client, (await connectProvider(world, owner, { workspaceId: client.id })).address());
  const heir = await signedIn(agency, idp.address());
  await owner.must("PATCH", `/api/admin/members/${heir.me.id}`, { role: "owner" });
  const erase = async () => (await heir.post("/api/admin/erase", { slug: agency.slug })).status;
  expect(await erase()).toBe(403);
  await heir.visit("confirm", heir.me.email);
  expect(await erase()).toBe(204);
  await world.runJob("finish-erasures");
  expect(await world.sql`select from tenants where id = ${agency.id}`).toHaveLength(0);
});
