import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { ageCookie } from "@/tests/support/age-cookie";
import { Client, cookiesOf, type Json, type Reply } from "@/tests/support/client";
import { type HostedAuth, LEGACY_KEY, type Switches, startHostedAuth } from "@/tests/support/fake-hosted-auth";
import { type Env, type Livery, runCli } from "@/tests/support/livery";
import { world } from "@/tests/support/shared-world";
import { type Agency, PASSWORD, type Person, preview, unique } from "@/tests/support/world";

const NEW_PASSWORD = "another long password";

let auth: HostedAuth;
let instance: Livery;
let agency: Agency;
beforeAll(async () => {
  auth = await startHostedAuth(world.livery);
  instance = await world.startInstance({ SUPABASE_URL: auth.url, LIVERY_TRUST_PROXY: "true" });
});
afterAll(async () => {
  await instance.close();
  await auth.close();
});
beforeEach(async () => {
  agency = await world.createAgency();
  auth.switches.forwardsAddresses = false;
  auth.passSeconds(300);
  auth.counted.length = 0;
});

let visitors = 0;
/** Someone with an IP address of their own, at the instance whose Auth has limits. */
function newVisitor(hostname = agency.hostname, headers = {}) {
  visitors += 1;
  return new Client(instance.port, hostname, { ...headers, "x-forwarded-for": `198.51.100.${visitors}` });
}
const signIn = (stranger: Client, email: string, password = PASSWORD) =>
  stranger.post("/api/auth/sign-in", { email, password });
const aged = ({ cookie }: Person, secondsLeft?: number) =>
  ageCookie(cookie, world.livery.project.SUPABASE_JWT_SECRET, secondsLeft);
const tokenOf = (link: string) => link.split("/").at(-1);
const withStatus = (replies: Reply[], status: number) => replies.filter((reply) => reply.status === status);

function expectBusy({ status, body, headers }: Reply) {
  expect([status, body.code, body.error]).toEqual([
    429,
    "rate_limited",
    `Too many people are signing in just now. Try again in ${headers["retry-after"]} seconds.`,
  ]);
  expect(headers["set-cookie"]).toBeUndefined();
}

describe("Auth's allowance", () => {
  test.each([
    { forwarding: "off", admitted: 30 },
    { forwarding: "on", admitted: 40 },
  ])("with forwarding $forwarding admits $admitted of 40 beside wrong passwords", async ({ forwarding, admitted }) => {
    auth.switches.forwardsAddresses = forwarding === "on";
    const people = await Promise.all(Array.from({ length: 8 }, () => agency.addMember()));
    const [guesser, victim] = [newVisitor(), agency.owner];
    const guesses = Array.from({ length: 12 }, (_, n) => (n % 2 ? victim.email : `nobody${n}@example.test`));
    const arrivals = people.flatMap(({ email }) => Array.from({ length: 5 }, () => ({ email, at: newVisitor() })));
    const [wrong, right] = await Promise.all([
      Promise.all(guesses.map((email) => signIn(guesser, email, "a wrong guess"))),
      Promise.all(arrivals.map(({ at, email }) => signIn(at, email))),
    ]);
    expect(withStatus(wrong, 401)).toHaveLength(12);
    expect(right.filter(({ status }) => status !== 200 && status !== 429).map(({ text }) => text)).toEqual([]);
    expect(auth.counted.map(({ password }) => password)).toEqual(Array(40).fill(PASSWORD));
    expect(withStatus(right, 200)).toHaveLength(admitted);

    // Those who were refused get in by doing as they were told.
    for (const [n, { at, email }] of arrivals.entries()) {
      const reply = right[n] as Reply;
      if (reply.status === 200) continue;
      expectBusy(reply);
      auth.passSeconds(2);
      expect((await signIn(at, email)).status).toBe(200);
    }
  });

  test("is not used by confirming a password, or by the cookie of a session that has ended", async () => {
    const member = await agency.addMember();
    const change = { currentPassword: "a wrong guess", password: NEW_PASSWORD };
    expect((await newVisitor(agency.hostname, member.headers).put("/api/me/password", change)).status).toBe(400);
    await member.must("POST", "/api/auth/sign-out");
    const reply = await newVisitor().get("/api/me", { cookie: await aged(member) });
    expect([reply.status, cookiesOf(reply)]).toEqual([401, "session="]);
    expect(auth.counted).toEqual([]);
  });

  test("cannot be kept empty by one member who refreshes without end", async () => {
    const [member, greedy] = [await agency.addMember(), newVisitor()];
    let { cookie } = member;
    async function refreshUntilRefused() {
      for (let count = 0; ; count++) {
        const reply = await greedy.post("/api/auth/refresh", undefined, { cookie });
        if (reply.status !== 200) return count;
        cookie = cookiesOf(reply);
      }
    }
    expect(await refreshUntilRefused()).toBe(30);
    auth.passSeconds(20);
    expect(await refreshUntilRefused()).toBe(5);
    expect((await signIn(newVisitor(), agency.owner.email)).status).toBe(200);
  });

  test("is used for a hash that only Auth can read", async () => {
    const { id, email } = await agency.addMember();
    await world.sql`update auth.users set encrypted_password = '$argon2id$v=19$m=16,t=2,p=1$c2FsdA$aGFzaA' where id = ${id}`;
    expect((await signIn(newVisitor(), email, "a wrong guess")).status).toBe(401);
    expect(auth.counted).toHaveLength(1);
  });
});

describe("while Auth answers 429", () => {
  test("right passwords do not count as wrong ones", async () => {
    const stranger = newVisitor();
    auth.exhaust();
    for (let n = 0; n < 11; n++) expectBusy(await signIn(stranger, agency.owner.email));
    auth.passSeconds(2);
    expect((await signIn(stranger, agency.owner.email)).status).toBe(200);
  });

  test("a session keeps its cookie, and goes on afterwards", async () => {
    const stranger = newVisitor(agency.hostname, { cookie: await aged(agency.owner) });
    auth.exhaust();
    expectBusy(await stranger.get("/api/me"));
    expectBusy(await stranger.post("/api/auth/refresh"));
    const page = await stranger.get("/settings/account");
    expect([page.status, page.headers["set-cookie"], page.headers.refresh]).toEqual([429, undefined, "10"]);
    expect(page.text).toContain("You are still signed in");

    auth.passSeconds(10);
    const after = await stranger.get("/settings/account");
    expect([after.status, cookiesOf(after)]).toEqual([200, expect.stringMatching(/^session=./)]);
  });

  test("a token that is about to expire is used as it is", async () => {
    const stranger = newVisitor(agency.hostname, { cookie: await aged(agency.owner, 60) });
    auth.exhaust();
    for (const path of ["/api/me", "/settings/account"]) {
      const { status, headers } = await stranger.get(path);
      expect([status, headers["set-cookie"]]).toEqual([200, undefined]);
    }
    expect(auth.counted).toHaveLength(2);
  });

  const forms: Record<string, () => Promise<[hostname: string, path: string, body: object]>> = {
    async "an invitation"() {
      const { url } = await agency.owner.must("POST", "/api/admin/invitations", { email: "new@example.test" });
      return [agency.hostname, "/api/auth/join", { token: tokenOf(url), name: "New" }];
    },
    async "a self sign-up link"() {
      const email = `new@${agency.slug}.test`;
      await agency.owner.must("PUT", "/api/admin/signup-domains", { domains: [`${agency.slug}.test`] });
      await newVisitor().must("POST", "/api/auth/register", { email });
      const token = tokenOf((await world.mailbox.take(email)).link);
      return [agency.hostname, "/api/auth/register/complete", { token, name: "New" }];
    },
    async "an agency's sign-up link"() {
      const slug = unique("s");
      const email = `owner@${slug}.test`;
      await world.operator.must("POST", "/api/operator/sign-up/invitations", { email });
      const token = new URL((await world.mailbox.take(email)).link).searchParams.get("token");
      const documents = await world.operator.must("GET", "/api/admin/legal");
      const accepted = Object.fromEntries(documents.map(({ kind, version }: Json) => [kind, version]));
      return ["localhost", "/api/sign-up", { token, email, slug, accepted, name: "New", ownerName: "New" }];
    },
  };
  test.each(Object.entries(forms))("%s is not spent, and trying again works", async (_, prepare) => {
    const [hostname, path, body] = await prepare();
    const stranger = newVisitor(hostname);
    const users = await world.sql`select id from auth.users order by id`;
    auth.exhaust();
    expectBusy(await stranger.post(path, { ...body, password: PASSWORD }));
    expect(await world.sql`select id from auth.users where id <> all (${users.map(({ id }) => id)})`).toEqual([]);
    auth.passSeconds(10);
    expect((await stranger.post(path, { ...body, password: PASSWORD })).status).toBe(201);
  });

  test.each(["reset", "change"])("a password %s stands, and says to sign in with the new one", async (kind) => {
    const { email, headers } = agency.owner;
    const stranger = newVisitor(agency.hostname, kind === "change" ? headers : {});
    auth.exhaust();
    if (kind === "reset") await stranger.must("POST", "/api/auth/forgot-password", { email });
    const { status, body } = await (kind === "reset"
      ? stranger.post("/api/auth/reset-password", {
          token: tokenOf((await world.mailbox.take(email, /^Reset/)).link),
          password: NEW_PASSWORD,
        })
      : stranger.put("/api/me/password", { currentPassword: PASSWORD, password: NEW_PASSWORD }));
    expect([status, body.code, body.error]).toEqual([
      401,
      "sign_in_needed",
      "Your password is changed, but you could not be signed in just now. Sign in with your new password in 10 seconds.",
    ]);
    auth.passSeconds(10);
    expect((await signIn(newVisitor(), email, NEW_PASSWORD)).status).toBe(200);
  });

  test("a preview is refused before it has a link, and a link that was given out still opens", async () => {
    const client = await agency.addClient();
    const owner = newVisitor(agency.hostname, { cookie: agency.owner.cookie });
    const path = `/api/admin/workspaces/${client.id}/preview`;
    const previewLink = await owner.must("POST", path);
    auth.exhaust();
    expectBusy(await owner.post(path));
    for (const { url } of [previewLink, await owner.must("POST", "/api/auth/move")]) {
      const stranger = newVisitor(new URL(url).hostname);
      const cookie = cookiesOf(await stranger.post("/api/auth/arrive", { token: new URL(url).hash.slice(1) }));
      expect((await stranger.get("/api/me", { cookie })).body.id).toBe(agency.owner.id);
    }
  });
});

describe("an access token alone", () => {
  const putPassword = (url: string | undefined, token: string) =>
    new Client(Number(new URL(url ?? "").port), "127.0.0.1", {
      authorization: `Bearer ${token}`,
      apikey: world.livery.project.SUPABASE_PUBLISHABLE_KEY ?? "",
    }).put("/auth/v1/user", { password: NEW_PASSWORD });

  test("changes no password on the embedded stack", async () => {
    expect((await putPassword(world.livery.project.SUPABASE_URL, agency.owner.token)).status).toBe(404);
    expect((await signIn(agency.stranger, agency.owner.email)).status).toBe(200);
  });

  test("changes none on a project that asks for the current one, even if it is a preview's", async () => {
    const { token } = await preview(instance.connect(agency.owner), (await agency.addClient()).id);
    expect((await putPassword(auth.url, token)).body.error_code).toBe("current_password_required");
    expect((await signIn(agency.stranger, agency.owner.email)).status).toBe(200);
  });
});

test("doctor names each of Auth's settings that is wrong, and leaves no trial user", async () => {
  async function doctor(switches: Partial<Switches>, env: Env = {}) {
    const project = await startHostedAuth(world.livery, switches);
    onTestFinished(project.close);
    const { output } = await runCli(["doctor"], { ...world.livery.project, SUPABASE_URL: project.url, ...env }).exited;
    const lines = output.matchAll(
      /^(\S+) +(Sign-ups|Sign-in|Sessions|Access tokens|Forwarding|Passwords|Addresses) +(.*)/gm,
    );
    return Object.fromEntries([...lines].map(([, level, name, text]) => [name, `${level}: ${text}`]));
  }
  const before = (await world.sql`select id from auth.users`).map(({ id }) => id);
  const [right, careless, legacy] = await Promise.all([
    doctor({}),
    doctor({
      allowsSignUps: true,
      providers: ["email", "phone"],
      keepsSingleSession: true,
      forwardsAddresses: false,
      requiresCurrentPassword: false,
      confirmsEmail: false,
      securesEmailChange: false,
    }),
    doctor({}, { SUPABASE_SECRET_KEY: LEGACY_KEY, SUPABASE_JWT_SECRET: "a secret of some other project, long enough" }),
  ]);
  expect(Object.values(right)).toEqual(Array(7).fill(expect.stringMatching(/^ok: /)));
  expect(careless).toEqual({
    "Sign-ups": expect.stringMatching(/^warn: .*"Allow new users to sign up"/),
    "Sign-in": expect.stringMatching(/^warn: .*Turn off phone/),
    Sessions: expect.stringMatching(/^FAULT: .*"Enforce single session per user"/),
    "Access tokens": expect.stringMatching(/^ok: /),
    Forwarding: expect.stringMatching(/^warn: .*\. Turn on "Enable IP address forwarding"/),
    Passwords: expect.stringMatching(/^warn: .*"Require current password when updating"/),
    Addresses: expect.stringMatching(/^warn: .*"Confirm email" and "Secure email change"/),
  });
  expect(legacy).toMatchObject({
    "Access tokens": expect.stringMatching(/^FAULT: .*SUPABASE_JWT_SECRET/),
    Forwarding: expect.stringMatching(/^warn: .*legacy key/),
  });
  expect(await world.sql`select from auth.users where id <> all (${before})`).toHaveLength(0);
});
