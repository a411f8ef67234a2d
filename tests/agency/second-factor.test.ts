import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { ageCookie } from "@/tests/support/age-cookie";
import { addAuthenticator, codeAt, currentStep, wrongCode } from "@/tests/support/authenticator";
import { Client, cookiesOf, type Reply } from "@/tests/support/client";
import { runCli } from "@/tests/support/livery";
import { createFolder, exits } from "@/tests/support/prompt-folder";
import { world } from "@/tests/support/shared-world";
import { type Agency, join, PASSWORD, type Person, preview, signInAt, unique } from "@/tests/support/world";

let agency: Agency;
let member: Person;
beforeEach(async () => {
  agency = await world.createAgency();
  member = await agency.addMember();
});

const outcome = ({ status, body }: Reply) => [status, body?.code].join(" ").trim();
const signIn = (code?: string, { email, hostname } = member, password = PASSWORD) =>
  new Client(world.port, hostname).post("/api/auth/sign-in", { email, password, code });
const holderOf = (reply: Reply, { hostname } = member) =>
  new Client(world.port, hostname).withToken(reply.body.accessToken);
const requireOf = (requiredOf: string) => agency.owner.must("PUT", "/api/admin/second-factor", { requiredOf });

function supabase(token?: string) {
  const { SUPABASE_URL, SUPABASE_PUBLISHABLE_KEY: apikey } = world.livery.project;
  return new Client(Number(new URL(SUPABASE_URL).port), "127.0.0.1", {
    apikey,
    ...(token && { authorization: `Bearer ${token}` }),
  });
}

async function takeTokenFromAuth({ id }: Person): Promise<string> {
  const grant = { email: `${id}@members.invalid`, password: PASSWORD };
  return (await supabase().must("POST", "/auth/v1/token?grant_type=password", grant)).access_token;
}

test("the tests' own authenticator gives the codes in RFC 6238", () => {
  expect([59, 1111111109].map((time) => codeAt("GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ", Math.floor(time / 30)))).toEqual([
    "287082",
    "081804",
  ]);
});

describe("setting up", () => {
  test("takes the password, names the site and not this product, and changes nothing until a code confirms it", async () => {
    await agency.owner.must("PATCH", "/api/admin/branding", { name: "Nord: Süd & Co" });
    expect((await member.post("/api/me/totp", { password: "not the password" })).status).toBe(400);
    const { secret, uri } = await member.must("POST", "/api/me/totp", { password: PASSWORD });
    const { protocol, pathname, searchParams } = new URL(uri);
    expect([protocol, decodeURIComponent(pathname)]).toEqual(["otpauth:", `/Nord  Süd & Co:${member.email}`]);
    expect(Object.fromEntries(searchParams)).toMatchObject({
      secret,
      issuer: "Nord  Süd & Co",
      digits: "6",
      period: "30",
    });
    expect((await member.post("/api/me/totp/confirm", { code: wrongCode(secret) })).status).toBe(400);
    expect(outcome(await signIn())).toBe("200");

    const { recoveryCodes } = await member.must("POST", "/api/me/totp/confirm", { code: codeAt(secret) });
    expect(new Set(recoveryCodes).size).toBe(10);
    expect(await member.must("GET", "/api/me/totp")).toEqual({ isOn: true, isRequired: false, recoveryCodesLeft: 10 });
    expect((await world.mailbox.take(member.email, /Two-step/)).text).toContain("An authenticator app was set up");
    expect((await member.post("/api/me/totp/confirm", { code: codeAt(secret) })).status).toBe(409);
  });

  test("keeps neither the secret nor a recovery code readable, and deletes the secret with the member", async () => {
    const { secret, recoveryCodes } = await addAuthenticator(world, member);
    const stored = () => world.sql`
      select (select jsonb_agg(f)::text from second_factors f where tenant_id = ${agency.id}) as factors, decrypted_secret
      from sealed_secrets s join vault.decrypted_secrets v on v.id = s.secret_id where tenant_id = ${agency.id}`;
    const everything = JSON.stringify(await stored()) + world.livery.output();
    expect(await stored()).toHaveLength(1);
    for (const text of [secret, recoveryCodes[0], recoveryCodes[0].replaceAll("-", "")])
      expect(everything).not.toContain(text);
    await agency.owner.must("DELETE", `/api/admin/members/${member.id}`);
    expect(await stored()).toHaveLength(0);
  });

  test("makes the member's other sessions give a code, and those can neither replace the factor nor remove it", async () => {
    const other = await signInAt(member, member.hostname);
    const app = await addAuthenticator(world, member);
    const password = { password: PASSWORD };
    for (const reply of [
      await other.get("/api/me"),
      await other.post("/api/me/totp", password),
      await other.post("/api/me/totp/confirm", { code: "000000" }),
      await other.post("/api/me/totp/recovery-codes", password),
      await other.delete("/api/me/totp", password),
      await other.put("/api/me/password", { currentPassword: PASSWORD, password: `new ${PASSWORD}` }),
      await agency.stranger.post("/api/auth/move", undefined, { cookie: other.cookie }),
      await agency.stranger.post("/api/auth/refresh", undefined, { cookie: other.cookie }),
    ])
      expect(outcome(reply)).toBe("401 code_required");
    // The session is still renewed, or it could never give its code.
    const cookie = await ageCookie(other.cookie, world.livery.project.SUPABASE_JWT_SECRET);
    expect((await agency.stranger.post("/api/auth/code", { code: await app.nextCode() }, { cookie })).status).toBe(204);
    expect((await other.get("/api/me")).status).toBe(200);
  });

  test("a new phone takes the old one's place only once it has given a code", async () => {
    const old = await addAuthenticator(world, member);
    const { secret } = await member.must("POST", "/api/me/totp", { password: PASSWORD });
    const onOldPhone = holderOf(await signIn(await old.nextCode()));
    await member.must("POST", "/api/me/totp/confirm", { code: codeAt(secret) });
    expect(outcome(await onOldPhone.get("/api/me"))).toBe("401 code_required");
    expect(outcome(await signIn(old.recoveryCodes[0]))).toBe("401 invalid_code");
    expect(outcome(await signIn(codeAt(secret, currentStep() + 1)))).toBe("200");
  });

  test("turning it off ends the sessions that owed a code", async () => {
    await addAuthenticator(world, member);
    const thief = agency.stranger.withToken(await takeTokenFromAuth(member));
    await member.must("DELETE", "/api/me/totp", { password: PASSWORD });
    expect([outcome(await thief.get("/api/me")), outcome(await signIn())]).toEqual(["401 unauthenticated", "200"]);
  });
});

describe("signing in", () => {
  test("asks for a code only after the right password, and leaves no session behind without one", async () => {
    const app = await addAuthenticator(world, member);
    const code = await app.nextCode();
    const refusals = [
      await signIn(code, member, "wrong"),
      await signIn(),
      await signIn(" "),
      await signIn(wrongCode(app.secret)),
    ];
    expect(refusals.map(outcome)).toEqual([
      "401 invalid_credentials",
      "401 code_required",
      "401 code_required",
      "401 invalid_code",
    ]);
    expect(refusals.map(cookiesOf).join("")).toBe("");
    expect(await world.sql`select from auth.sessions where user_id = ${member.id}`).toHaveLength(1);
    expect((await holderOf(await signIn(code)).get("/api/me")).status).toBe(200);
  });

  test("takes a code of either kind once, even if it comes several times at once", async () => {
    const app = await addAuthenticator(world, member);
    for (const code of [await app.nextCode(), app.recoveryCodes[0]]) {
      const replies = await Promise.all([signIn(code), signIn(code), signIn(code)]);
      expect(replies.map(outcome).sort()).toEqual(["200", "401 invalid_code", "401 invalid_code"]);
    }
    await expect
      .poll(() =>
        world.mailbox
          .all(member.email)
          .map(({ text }) => text)
          .join(),
      )
      .toContain("9 are left.");
  });

  test("takes neither the code that confirmed the setup, nor an old one, nor a replaced recovery code", async () => {
    const { secret, recoveryCodes } = await addAuthenticator(world, member);
    const [{ last_step }] = await world.sql`select last_step::int from second_factors where member_id = ${member.id}`;
    expect(outcome(await signIn(codeAt(secret, last_step)))).toBe("401 invalid_code");
    await world.sql`update second_factors set last_step = 0 where member_id = ${member.id}`;
    expect(outcome(await signIn(codeAt(secret, currentStep() - 2)))).toBe("401 invalid_code");
    const fresh = await member.must("POST", "/api/me/totp/recovery-codes", { password: PASSWORD });
    expect([await signIn(recoveryCodes[0]), await signIn(fresh.recoveryCodes[0])].map(outcome)).toEqual([
      "401 invalid_code",
      "200",
    ]);
  });

  test("reads a code as people type it", async () => {
    const app = await addAuthenticator(world, member);
    const inDigits = (zero: number) => (code: string) =>
      code.replace(/\d/g, (digit) => String.fromCharCode(zero + Number(digit)));
    for (const retype of [
      (code: string) => ` ${code.slice(0, 3)} ${code.slice(3)}\n`,
      inDigits(0xff10),
      inDigits(0x660),
      inDigits(0x6f0),
    ])
      expect(outcome(await signIn(retype(await app.nextCode())))).toBe("200");
    expect(outcome(await signIn(app.recoveryCodes[0].toUpperCase().replaceAll("-", " ")))).toBe("200");
  });

  test("stops after ten wrong codes by whatever route, and a recovery code still works then", async () => {
    const app = await addAuthenticator(world, member);
    const guesser = agency.stranger.withToken(await takeTokenFromAuth(member));
    const code = wrongCode(app.secret);
    const guesses = await Promise.all(
      Array.from({ length: 14 }, (_, n) => (n % 2 ? signIn(code) : guesser.post("/api/auth/code", { code }))),
    );
    expect(guesses.filter(({ status }) => status === 401)).toHaveLength(10);
    expect(outcome(await signIn(await app.nextCode()))).toBe("429 rate_limited");
    expect(outcome(await signIn(app.recoveryCodes[0]))).toBe("200");
  });

  test("a factor whose secret is lost still bars the way, and says to use a recovery code", async () => {
    const app = await addAuthenticator(world, member);
    await world.sql`delete from sealed_secrets where tenant_id = ${agency.id}`;
    expect((await signIn(await app.nextCode())).body.error).toContain("Use a recovery code");
    expect(outcome(await signIn(app.recoveryCodes[0]))).toBe("200");
  });
});

describe("no way in skips it", () => {
  test("a token that is taken straight from Supabase Auth reads nothing, here or from the Data API", async () => {
    await addAuthenticator(world, member);
    const token = await takeTokenFromAuth(member);
    const thief = agency.stranger.withToken(token);
    for (const reply of [
      await thief.get("/api/conversations"),
      await thief.chat("Hello"),
      await thief.get("/v1/models"),
    ])
      expect(reply.status).toBe(401);
    expect(await supabase(token).must("GET", "/rest/v1/members")).toEqual([]);
    expect(await supabase(member.token).must("GET", "/rest/v1/members")).not.toEqual([]);
  });

  test("a reset link changes nothing without a code, and is not spent by trying", async () => {
    const app = await addAuthenticator(world, member);
    await agency.stranger.must("POST", "/api/auth/forgot-password", { email: member.email });
    const token = (await world.mailbox.take(member.email, /Reset/)).link.split("/").at(-1);
    const reset = (code?: string) =>
      agency.stranger.post("/api/auth/reset-password", { token, code, password: `new ${PASSWORD}` });
    expect([await reset(), await reset(wrongCode(app.secret))].map(outcome)).toEqual([
      "401 code_required",
      "401 invalid_code",
    ]);
    expect((await member.get("/api/me")).status).toBe(200);
    expect((await holderOf(await reset(await app.nextCode())).get("/api/me/totp")).body.isOn).toBe(true);
  });

  test("a new password, a move between hosts and a preview carry on from a session that has passed", async () => {
    const client = await agency.addClient();
    await addAuthenticator(world, agency.owner);
    await requireOf("admins");
    const previewer = await preview(agency.owner, client.id);
    expect((await previewer.delete("/api/me/totp", { password: PASSWORD })).status).toBe(403);
    const changed = await agency.owner.put("/api/me/password", {
      currentPassword: PASSWORD,
      password: `new ${PASSWORD}`,
    });
    const moved = await agency.stranger.post("/api/auth/move", undefined, { cookie: cookiesOf(changed) });
    const arrived = await agency.stranger.post("/api/auth/arrive", { token: new URL(moved.body.url).hash.slice(1) });
    expect((await agency.stranger.get("/api/me", { cookie: cookiesOf(arrived) })).status).toBe(200);
  });

  test("the command line needs the code too", async () => {
    const app = await addAuthenticator(world, agency.owner);
    const folder = createFolder(agency.owner);
    expect(await folder.cli("pull")).toEqual(exits(1, "Add --code"));
    expect(await folder.cli("pull", "--code", await app.nextCode())).toMatchObject({ code: 0 });
  });

  test("a client's site cannot change a factor that also guards another workspace", async () => {
    const client = await agency.addClient();
    await agency.owner.must("PUT", `/api/admin/workspaces/${client.id}/members/${member.id}`);
    const app = await addAuthenticator(world, member);
    const there = { ...member, hostname: client.hostname } as Person;
    expect(outcome(await signIn(undefined, there))).toBe("401 code_required");
    const onSite = holderOf(await signIn(await app.nextCode(), there), there);
    for (const [method, path] of [
      ["POST", ""],
      ["POST", "/recovery-codes"],
      ["DELETE", ""],
    ])
      expect(outcome(await onSite.send(method, `/api/me/totp${path}`, { password: PASSWORD }))).toBe("403 forbidden");
  });
});

describe("requiring it", () => {
  test("of admins holds for open sessions and for someone who is promoted, but not for a manager", async () => {
    const [admin, manager] = [await agency.addMember("admin"), await agency.addMember("manager")];
    expect((await agency.owner.put("/api/admin/second-factor", { requiredOf: "admins" })).status).toBe(409);
    await addAuthenticator(world, agency.owner);
    expect(await requireOf("admins")).toMatchObject({ requiredOf: "admins", people: 4, peopleWithIt: 1 });
    await agency.owner.must("PATCH", `/api/admin/members/${member.id}`, { role: "admin" });
    const replies = await Promise.all([admin, member, manager].map((person) => person.get("/api/me")));
    expect(replies.map(outcome)).toEqual(["403 second_factor_required", "403 second_factor_required", "200"]);
    expect(await supabase(admin.token).must("GET", "/rest/v1/members")).toEqual([]);
    await addAuthenticator(world, admin);
    expect((await admin.get("/api/admin/second-factor")).status).toBe(200);
    expect(outcome(await admin.delete("/api/me/totp", { password: PASSWORD }))).toBe("403 forbidden");
  });

  test("of everyone lets someone who is invited do nothing but set it up", async () => {
    await addAuthenticator(world, agency.owner);
    await requireOf("everyone");
    const { url } = await agency.owner.must("POST", "/api/admin/invitations", {
      email: `${unique("new")}@example.test`,
    });
    const joined = await agency.stranger.post("/api/auth/join", {
      token: url.split("/").at(-1),
      name: "New",
      password: PASSWORD,
    });
    expect(joined.body.owes).toBe("second_factor");
    const newcomer = holderOf(joined);
    expect(outcome(await newcomer.post("/api/tokens", { name: "Around it" }))).toBe("403 second_factor_required");
    await addAuthenticator(world, Object.assign(newcomer, { id: "" }));
    expect((await newcomer.get("/api/me")).status).toBe(200);
  });
});

test("the operator's rule holds at every agency, whatever that chooses", async () => {
  const requireAtAgencies = (requiredOf: string) =>
    world.operator.must("PUT", "/api/operator/second-factor", { requiredOf });
  await addAuthenticator(world, agency.owner);
  onTestFinished(() => requireAtAgencies("nobody"));
  await requireAtAgencies("everyone");
  expect(await requireOf("nobody")).toMatchObject({ operatorRequiresOf: "everyone" });
  expect(outcome(await member.get("/api/me"))).toBe("403 second_factor_required");
  expect(outcome(await world.operator.get("/api/me"))).toBe("200");
});

describe("someone who is locked out", () => {
  test("is reset by an admin, is signed out and is told; an owner only by an owner", async () => {
    const admin = await agency.addMember("admin");
    await Promise.all([member, admin, agency.owner].map((person) => addAuthenticator(world, person)));
    const reset = ({ id }: Person) => admin.delete(`/api/admin/members/${id}/totp`);
    expect(
      [await reset(agency.owner), await reset(admin), await reset(member), await reset(member)].map(outcome),
    ).toEqual(["403 forbidden", "403 forbidden", "204", "409 conflict"]);
    expect([await member.get("/api/me"), await signIn()].map(outcome)).toEqual(["401 unauthenticated", "200"]);
    await expect
      .poll(() =>
        world.mailbox
          .all(member.email)
          .map(({ text }) => text)
          .join(),
      )
      .toContain("Support has reset");
  });

  test("has a command, as an operator or as an agency's only owner", async () => {
    const { url } = await world.operator.must("POST", "/api/admin/invitations", {
      email: `${unique("operator")}@example.test`,
      role: "admin",
    });
    const operator = await join(world.port, url);
    onTestFinished(() => world.operator.must("DELETE", `/api/admin/members/${operator.id}`));
    await Promise.all([operator, agency.owner].map((person) => addAuthenticator(world, person)));
    const unlock = (...args: string[]) =>
      runCli(["unlock", ...args], { ...world.settings, ...world.livery.env }).exited;
    expect(await unlock(agency.owner.email)).toEqual(exits(1, "has no second factor, or no account"));
    expect(await unlock(operator.email.toUpperCase())).toEqual(exits(0, "is removed"));
    expect(await unlock(agency.owner.email, "--agency", agency.slug)).toEqual(exits(0, "is removed"));
    expect([await signIn(undefined, operator), await signIn(undefined, agency.owner)].map(outcome)).toEqual([
      "200",
      "200",
    ]);
  });
});
