import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import type { Client, Json } from "@/tests/support/client";
import { world } from "@/tests/support/shared-world";
import { type Agency, join, PASSWORD, type Person } from "@/tests/support/world";

const NEW_PASSWORD = "another long password";

let agency: Agency;
let owner: Person;
beforeEach(async () => {
  agency = await world.createAgency();
  owner = agency.owner;
});

const at = (name: string) => `${name}@${agency.slug}.test`;
const tokenOf = (link: string) => link.split("/").at(-1);
const statusOf = async (reply: Promise<{ status: number }>) => (await reply).status;
const invite = (body: object, who: Client = owner) => who.post("/api/admin/invitations", body);
const accept = (url: string) =>
  agency.stranger.post("/api/auth/join", { token: tokenOf(url), name: "New", password: PASSWORD });
const signIn = (email: string, password: string) => agency.stranger.post("/api/auth/sign-in", { email, password });
const setRole = (who: Person, { id }: Person, role: string) => who.patch(`/api/admin/members/${id}`, { role });
const remove = (who: Person, { id }: Person) => who.delete(`/api/admin/members/${id}`);
const audited = async () =>
  (await world.sql`select action from audit_events where tenant_id = ${agency.id}`).map(({ action }) => action);

async function askForLink(route: "forgot-password" | "register", email: string, subject?: RegExp) {
  await agency.stranger.must("POST", `/api/auth/${route}`, { email });
  return (await world.mailbox.take(email, subject)).link;
}

describe("invitations", () => {
  test("a pasted list gives each address a result, and a branded mail whose link a scanner does not spend", async () => {
    await owner.must("PATCH", "/api/me", { name: "<b>Boss</b>\r\nBcc: x@example.test" });
    const { body } = await invite({
      emails: `One <${at("ONE")}>; ${at("one")}, nonsense\n${owner.email}\n ${at("two")} `,
      role: "admin",
    });
    expect(body.results).toMatchObject([
      { email: at("one"), mailed: true },
      { email: "nonsense", code: "invalid_request" },
      { email: owner.email, code: "conflict" },
      { email: at("two"), mailed: true },
    ]);
    const mail = await world.mailbox.take(at("one"));
    expect([mail.link, mail.from?.value[0].name]).toEqual([body.results[0].url, agency.name]);
    expect(mail.html).not.toMatch(/<b>Boss|livery/i);
    expect((await agency.stranger.get(new URL(mail.link).pathname)).text).toContain(at("one"));
    expect(await (await join(world.port, mail.link)).must("GET", "/api/me")).toMatchObject({ role: "admin" });
    expect(await owner.must("GET", "/api/admin/invitations")).toMatchObject([{ email: at("two"), isExpired: false }]);
  });

  test("names in a list neither count towards its limit nor fail, and a comma for a dot invites nobody", async () => {
    const rows = Array.from({ length: 40 }, (_, n) => `First${n},Last${n},${at(`p${n}`)}`);
    const emails = ["First name,Last name,Email", ...rows, "Sam,Ek,sam@example,com"].join("\n");
    const { results } = (await invite({ emails, mail: false })).body;
    expect(results.filter((result: Json) => result.url)).toHaveLength(40);
    expect(results.slice(40)).toMatchObject([{ email: "sam@example,com", code: "invalid_request" }]);
  });

  test("resending ends the old link, and revoking the new one", async () => {
    const first = (await invite({ email: at("late"), mail: false })).body;
    const [{ id }] = await owner.must("GET", "/api/admin/invitations");
    const second = await owner.must("POST", `/api/admin/invitations/${id}/resend`, {});
    expect((await world.mailbox.take(at("late"))).link).toBe(second.url);
    expect(await statusOf(accept(first.url))).toBe(410);
    await owner.must("DELETE", `/api/admin/invitations/${id}`);
    expect(await statusOf(accept(second.url))).toBe(410);
    expect(await audited()).toContain("member.invitation_revoked");
  });

  test("an admin can neither renew nor revoke an owner's invitation", async () => {
    const admin = await agency.addMember("admin");
    const { url } = (await invite({ email: at("boss"), role: "owner", mail: false })).body;
    const [{ id }] = await admin.must("GET", "/api/admin/invitations");
    expect(await statusOf(admin.post(`/api/admin/invitations/${id}/resend`, {}))).toBe(403);
    expect(await statusOf(admin.delete(`/api/admin/invitations/${id}`))).toBe(403);
    expect(await statusOf(accept(url))).toBe(201);
  });

  test("a link that someone kept does not bring back the role that they lost", async () => {
    for (const takeRole of [remove, (who: Person, admin: Person) => setRole(who, admin, "member")]) {
      const admin = await agency.addMember("admin");
      const { url } = (await invite({ email: at("spare"), role: "admin", mail: false }, admin)).body;
      await takeRole(owner, admin);
      expect(await statusOf(accept(url))).toBe(410);
    }
  });

  test("lists and mail to one address are limited, and a refusal keeps the last link alive", async () => {
    const tooMany = await invite({ emails: Array.from({ length: 101 }, (_, n) => at(`p${n}`)).join() });
    expect([tooMany.status, tooMany.body.error]).toEqual([400, expect.stringContaining("up to 100")]);
    const replies = [];
    for (let n = 0; n < 6; n++) replies.push(await invite({ email: at("pestered") }));
    expect(replies.map(({ status }) => status)).toEqual([201, 201, 201, 201, 201, 429]);
    expect(await statusOf(accept(replies[4].body.url))).toBe(201);
  });
});

describe("roles and removal", () => {
  test("an admin cannot touch an owner or make one", async () => {
    const [admin, second] = [await agency.addMember("admin"), await agency.addMember("owner")];
    const tries = [setRole(admin, second, "member"), remove(admin, second), setRole(admin, admin, "owner")];
    expect(await Promise.all(tries.map(statusOf))).toEqual([403, 403, 403]);
    expect(await statusOf(setRole(owner, second, "member"))).toBe(204);
    expect(await statusOf(second.get("/api/admin/members"))).toBe(403);
    expect(await audited()).toContain("member.role_changed");
  });

  test("the last owner stays, whichever way they try to go", async () => {
    expect([await statusOf(setRole(owner, owner, "admin")), await statusOf(remove(owner, owner))]).toEqual([409, 409]);
    await expect(world.sql`delete from auth.users where id = ${owner.id}`).rejects.toThrow(/always be an owner/);
  });

  test("of owners who all step down at once, one stays", async () => {
    const owners = [owner, ...(await Promise.all([1, 2, 3].map(() => agency.addMember("owner"))))];
    const statuses = await Promise.all(
      owners.map((who, n) => statusOf(n % 2 ? remove(who, who) : setRole(who, who, "member"))),
    );
    expect(statuses.sort()).toEqual([204, 204, 204, 409]);
  });

  test("the trigger alone stops the second of two overlapping deletions", async () => {
    const second = await agency.addMember("owner");
    let overlapping: Promise<unknown> | undefined;
    await world.sql.begin(async (sql) => {
      await sql`delete from members where id = ${owner.id}`;
      overlapping = world.sql`delete from members where id = ${second.id}`.catch((error) => error.hint);
      await expect
        .poll(async () => (await sql`select from pg_locks where not granted`).length, { timeout: 30_000 })
        .toBeGreaterThan(0);
    });
    expect(await overlapping).toBe("conflict");
  });

  test("a whole tenant can be deleted, and its Auth users go with it", async () => {
    await world.sql`delete from tenants where id = ${agency.id}`;
    expect(await world.sql`select from auth.users where id = ${owner.id}`).toHaveLength(0);
  });

  test.each([
    ["removal", (member: Person) => owner.must("DELETE", `/api/admin/members/${member.id}`)],
    [
      "suspension",
      () => world.operator.must("PUT", `/api/operator/agencies/${agency.id}/suspension`, { reason: "Abuse" }),
    ],
  ])("%s ends a reply in progress, which is still counted", async (_, shutOut) => {
    const { key } = await world.addKey(owner);
    const member = await agency.addMember();
    world.fake.script(key, { text: "one two three", holdAfter: { tokens: 2, until: new Promise(() => {}) } });
    const turn = await member.startChat("Count.");
    await expect.poll(() => turn.soFar().reply.trim()).toBe("one two");
    await shutOut(member);
    expect((await turn.ended).metadata.status).toBe("stopped");
    await expect.poll(() => world.fake.requests(key).at(-1)?.aborted).toBe(true);
    const calls = await world.sql`select outcome from usage_events where tenant_id = ${agency.id} and purpose = 'chat'`;
    expect(calls).toEqual([{ outcome: "stopped" }]);
  });

  test("removal holds from the next request, and takes the login, chats and secrets", async () => {
    const member = await agency.addMember();
    const key = await world.addKey(member, "openai", { path: "/api/api-keys" });
    expect((await member.chat("hello")).reply).toBe("Echo: hello");
    const [{ secret_id }] = await world.sql`select secret_id from provider_keys where id = ${key.id}`;
    expect(await statusOf(remove(owner, member))).toBe(204);
    const tries = [member.get("/api/me"), member.chat("again"), signIn(member.email, PASSWORD)];
    expect(await Promise.all(tries.map(statusOf))).toEqual([401, 401, 401]);
    const left = await world.sql`select from auth.users where id = ${member.id}
      union all select from messages where member_id = ${member.id} union all select from vault.secrets where id = ${secret_id}`;
    expect(left).toHaveLength(0);
    expect(await audited()).toContain("member.removed");
  });
});

describe("passwords", () => {
  const reset = (link: string, password = NEW_PASSWORD, stranger = agency.stranger) =>
    stranger.post("/api/auth/reset-password", { token: tokenOf(link), password });

  test("a reset link is hashed, works once on its own tenant, and ends other sessions and links", async () => {
    const [link, spare] = [
      await askForLink("forgot-password", owner.email),
      await askForLink("forgot-password", owner.email),
    ];
    expect(JSON.stringify(await world.sql`select * from account_links`)).not.toContain(tokenOf(link));
    expect((await agency.stranger.get(new URL(link).pathname)).text).toContain(owner.email);
    expect(await statusOf(reset(link, NEW_PASSWORD, (await world.createAgency()).stranger))).toBe(410);
    expect(await statusOf(reset(link, "short"))).toBe(400);
    expect(await statusOf(owner.get("/api/me"))).toBe(200);

    const replies = await Promise.all([reset(link), reset(link)]);
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 410]);
    const { accessToken } = Object.assign({}, ...replies.map(({ body }) => body));
    const after = [
      owner.withToken(accessToken).get("/api/me"),
      owner.get("/api/me"),
      reset(spare),
      signIn(owner.email, PASSWORD),
      signIn(owner.email, NEW_PASSWORD),
    ];
    expect(await Promise.all(after.map(statusOf))).toEqual([200, 401, 410, 401, 200]);
    expect(await audited()).toContain("member.password_reset");
  });

  test.each([
    { kind: "reset", revokeTokens: true, status: 401 },
    { kind: "reset", revokeTokens: undefined, status: 200 },
    { kind: "change", revokeTokens: true, status: 401 },
  ])(
    "after a $kind with revokeTokens $revokeTokens, an API token gets $status",
    async ({ kind, revokeTokens, status }) => {
      const people = [owner, await agency.addMember()];
      const tokens = await Promise.all(people.map((who) => who.must("POST", "/api/tokens", { name: "Script" })));
      const chosen = { password: NEW_PASSWORD, revokeTokens };
      if (kind === "change") await owner.must("PUT", "/api/me/password", { ...chosen, currentPassword: PASSWORD });
      else {
        const token = tokenOf(await askForLink("forgot-password", owner.email));
        await agency.stranger.must("POST", "/api/auth/reset-password", { ...chosen, token });
      }
      const calls = tokens.map(({ token }) => statusOf(owner.withToken(token).get("/v1/models")));
      expect(await Promise.all(calls)).toEqual([status, 200]);
      expect((await audited()).includes("token.revoked")).toBe(status === 401);
    },
  );

  test("a reset works while the agency is suspended", async () => {
    await world.operator.must("PUT", `/api/operator/agencies/${agency.id}/suspension`, { reason: "Unpaid" });
    expect(await statusOf(reset(await askForLink("forgot-password", owner.email, /^Reset/)))).toBe(200);
  });

  test("an expired link is refused", async () => {
    const link = await askForLink("forgot-password", owner.email);
    await world.sql`update account_links set expires_at = now() where tenant_id = ${agency.id}`;
    expect(await statusOf(reset(link))).toBe(410);
  });

  test("an unknown address gets the same answers as a known one, limit included, and no mail", async () => {
    for (const email of [at("nobody"), owner.email]) {
      const answers = [];
      for (let n = 0; n < 6; n++)
        answers.push(await statusOf(agency.stranger.post("/api/auth/forgot-password", { email })));
      expect(answers).toEqual([204, 204, 204, 204, 204, 429]);
    }
    await world.mailbox.take(owner.email);
    expect(world.mailbox.all(at("nobody"))).toEqual([]);
  });

  test("a change needs the current password, ends other sessions and tells the member", async () => {
    const elsewhere = owner.withToken((await signIn(owner.email, PASSWORD)).body.accessToken);
    const change = (currentPassword: string) =>
      owner.put("/api/me/password", { currentPassword, password: NEW_PASSWORD });
    expect((await change("wrong")).body.details).toMatchObject([{ field: "currentPassword" }]);
    const here = owner.withToken((await change(PASSWORD)).body.accessToken);
    const after = [
      here.get("/api/me"),
      elsewhere.get("/api/me"),
      signIn(owner.email, PASSWORD),
      signIn(owner.email, NEW_PASSWORD),
    ];
    expect(await Promise.all(after.map(statusOf))).toEqual([200, 401, 401, 200]);
    expect((await world.mailbox.take(owner.email)).subject).toMatch(/has changed/);
    expect(await audited()).toContain("member.password_changed");
  });
});

describe("self sign-up", () => {
  const allow = (...domains: string[]) => owner.put("/api/admin/signup-domains", { domains });
  const ask = (email: string) => statusOf(agency.stranger.post("/api/auth/register", { email }));
  const complete = (link: string) =>
    agency.stranger.post("/api/auth/register/complete", { token: tokenOf(link), name: "New", password: PASSWORD });
  const roleOf = async ({ body }: Json) => (await owner.withToken(body.accessToken).must("GET", "/api/me")).role;

  test("does not let a stale page reopen a domain", async () => {
    const save = (domains: string[], previous: string[]) =>
      owner.put("/api/admin/signup-domains", { domains, previous });
    await allow("old.example");
    expect((await save([], ["old.example"])).status).toBe(200);
    expect(await save(["old.example", "new.example"], ["old.example"])).toMatchObject({
      status: 409,
      body: { error: expect.stringContaining("changed the domains to: none") },
    });
  });

  test("shows its domains, which can name other clients, to admins alone", async () => {
    const member = await agency.addMember();
    await allow("rival-client.com");
    const sees = async ({ cookie }: Person) => {
      const { status, text } = await agency.stranger.get("/", { cookie });
      return [status, text.includes("rival-client.com")];
    };
    expect(await sees(owner)).toEqual([200, true]);
    expect(await sees(member)).toEqual([200, false]);
  });

  test("is off until a domain is listed, and admits exactly that domain, by a mailed link", async () => {
    expect(await ask(at("new"))).toBe(403);
    expect((await allow("gmail.com")).body.error).toMatch(/Anyone can get an address at gmail.com/);
    await allow(`@${agency.slug.toUpperCase()}.test`);
    for (const domain of [`x${agency.slug}.test`, `sub.${agency.slug}.test`, `${agency.slug}.test.example`])
      expect(await ask(`new@${domain}`)).toBe(400);
    const link = await askForLink("register", at("new"));
    expect((await agency.stranger.get(new URL(link).pathname)).text).toContain(at("new"));
    expect(await roleOf(await complete(link))).toBe("member");
    expect(await statusOf(complete(link))).toBe(410);
    expect(await audited()).toEqual(expect.arrayContaining(["member.signup_changed", "member.signed_up"]));
  });

  test("tells only the mailbox that an address has an account", async () => {
    await allow(`${agency.slug}.test`);
    const link = await askForLink("register", owner.email, /already have an account/);
    expect(await statusOf(complete(link))).toBe(410);
  });

  test("keeps an invitation's role, and ends when its domain is taken off", async () => {
    await allow(`${agency.slug}.test`);
    await invite({ email: at("invited"), role: "admin", mail: false });
    const [invited, late] = await Promise.all(["invited", "late"].map((name) => askForLink("register", at(name))));
    expect(await roleOf(await complete(invited))).toBe("admin");
    await allow();
    expect(await statusOf(complete(late))).toBe(410);
  });
});

describe("workspaces", () => {
  const create = async (name: string) => (await owner.must("POST", "/api/admin/workspaces", { name })).id as string;
  const place = (id: string, member: Person) => `/api/admin/workspaces/${id}/members/${member.id}`;
  const choose = (who: Person, workspaceId: string) => statusOf(who.put("/api/me/workspace", { workspaceId }));
  const listed = async (who: Person) =>
    (await who.must("GET", "/api/conversations")).conversations.map(({ id }: Json) => id);

  test("names are unique, the default stays, and so does a member's only workspace", async () => {
    const id = await create("Client");
    const tries = [
      owner.post("/api/admin/workspaces", { name: " client " }),
      owner.patch(`/api/admin/workspaces/${id}`, { name: "General" }),
      owner.delete(`/api/admin/workspaces/${owner.workspaceId}`),
      owner.delete(place(owner.workspaceId, owner)),
    ];
    expect(await Promise.all(tries.map(statusOf))).toEqual([409, 409, 409, 409]);
    await owner.must("PATCH", `/api/admin/workspaces/${id}`, { name: "CLIENT" });
    expect(await owner.must("GET", "/api/workspaces")).toMatchObject([{ name: "General" }, { name: "CLIENT" }]);
  });

  test("each lists its own chats, and someone taken out still reads theirs", async () => {
    await world.addKey(owner);
    const [member, id] = [await agency.addMember(), await create("Client")];
    const general = await member.chat("general");
    expect(await choose(member, id)).toBe(403);
    await owner.must("PUT", place(id, member));
    expect(await choose(member, id)).toBe(204);
    const client = await member.chat("client");
    expect(await listed(member)).toEqual([client.id]);

    await owner.must("DELETE", place(id, member));
    expect(await member.must("GET", "/api/me")).toMatchObject({ workspaceId: owner.workspaceId });
    expect(await listed(member)).toEqual([client.id, general.id]);
    expect((await member.must("GET", `/api/conversations/${client.id}`)).messages).toHaveLength(2);
    expect(await statusOf(member.chat("more", { id: client.id }))).toBe(403);
    expect(await statusOf(owner.get(`/api/conversations/${client.id}`))).toBe(404);
  });

  test("deleting one moves its chats and people to where the admin says, and takes its keys", async () => {
    const workspaceId = await create("Client");
    const [shared, own] = [await world.addKey(owner), await world.addKey(owner, "openai", { body: { workspaceId } })];
    const member = await agency.addMember("member", { workspaceId });
    await choose(owner, workspaceId);
    const { id } = await member.chat("before");
    await owner.must("DELETE", `/api/admin/workspaces/${workspaceId}?moveTo=${owner.workspaceId}`);
    expect(await listed(member)).toEqual([id]);
    await member.chat("after", { id });
    expect((await member.must("GET", `/api/conversations/${id}`)).messages).toHaveLength(4);
    expect([own, shared].map(({ key }) => world.fake.requests(key).at(-1)?.messages.at(-1)?.text)).toEqual([
      "before",
      "after",
    ]);
    expect(await world.sql`select from provider_keys where id = ${own.id}`).toHaveLength(0);
    expect(await audited()).toEqual(expect.arrayContaining(["workspace.created", "workspace.deleted"]));
  });

  test("an admin who becomes a member leaves a workspace that they were only visiting", async () => {
    const admin = await agency.addMember("admin");
    expect(await choose(admin, await create("Client"))).toBe(204);
    await setRole(owner, admin, "member");
    expect(await admin.must("GET", "/api/me")).toMatchObject({ workspaceId: owner.workspaceId });
  });
});

test("without SMTP, an admin gets invitation links but no reset link, and self sign-up is off", async () => {
  const instance = await world.startInstance({ SMTP_URL: undefined });
  onTestFinished(instance.close);
  const [admin, stranger] = [owner, agency.stranger].map(instance.connect);
  const { body } = await invite({ email: at("new") }, admin);
  expect(body.mailed).toBe(false);
  const member = await join(instance.port, body.url);
  expect(await admin.post("/api/auth/forgot-password", { email: member.email })).toMatchObject({
    status: 204,
    text: "",
  });
  expect(await statusOf(invite({ email: member.email }, admin))).toBe(409);
  await admin.must("PUT", "/api/admin/signup-domains", { domains: [`${agency.slug}.test`] });
  expect(await statusOf(stranger.post("/api/auth/register", { email: at("other") }))).toBe(403);
});
