import { describe, expect, test } from "vitest";
import { shownOn } from "@/tests/support/client";
import type { Client } from "../support/client";
import { world } from "../support/shared-world";
import { join, PASSWORD, signInAt, unique } from "../support/world";

const statusOf = async (reply: Promise<{ status: number }>) => (await reply).status;

async function arrange() {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { owner } = agency;
  const { key } = await world.addKey(owner);
  await owner.must("PATCH", "/api/admin/features", { summaries: true });
  return { agency, owner, key, client: await agency.addClient() };
}

async function register(at: Client, email: string) {
  await at.must("POST", "/api/auth/register", { email });
  const token = (await world.mailbox.take(email)).link.split("/").at(-1);
  return at.post("/api/auth/register/complete", { token, name: "New", password: PASSWORD });
}

test("the people of a deleted client gain nothing, and keep their chats to read", async () => {
  const { agency, owner, key, client } = await arrange();
  const summary = await owner.must("POST", "/api/summaries", { text: "The agency's own" });
  const member = await signInAt(await client.addMember(), agency.hostname);
  const { id } = await member.chat("Before");
  expect(await statusOf(owner.delete(`/api/admin/workspaces/${client.id}?moveTo=${client.id}`))).toBe(404);
  await owner.must("DELETE", `/api/admin/workspaces/${client.id}`);

  expect(await member.must("GET", "/api/workspaces")).toEqual([]);
  expect(await statusOf(member.get(`/api/summaries/${summary.id}`))).toBe(404);
  const attempts = await Promise.all([
    member.get("/api/summaries"),
    member.chat("New"),
    member.chat("Old", { id }),
    member.post("/api/tokens", { name: "Program" }),
    member.post("/v1/chat/completions", { model: "openai/gpt-4o", messages: [{ role: "user", content: "Hi" }] }),
  ]);
  expect(attempts.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403]);
  expect(world.fake.requests(key)).toHaveLength(1);
  expect((await member.must("GET", "/api/conversations")).conversations).toMatchObject([{ id }]);
  expect((await member.must("GET", `/api/conversations/${id}`)).messages).toHaveLength(2);
  expect(shownOn(await member.get("/", { cookie: member.cookie }))).toContain("You are in no workspace");
  expect(await member.must("GET", "/api/usage")).toMatchObject({ requests: 1, costUsd: null });

  const next = await agency.addClient();
  await owner.must("PUT", `/api/admin/workspaces/${next.id}/members/${member.id}`);
  expect((await member.chat("Again")).reply).toBe("Echo: Again");
  expect(await statusOf(member.get(`/api/summaries/${summary.id}`))).toBe(404);
});

describe("a sign-up domain", () => {
  test("names the workspace that its people join, on the agency's site and on that client's", async () => {
    const { agency, owner, client } = await arrange();
    const rival = await agency.addClient();
    const [domain, rivals] = [`${client.slug}.test`, `${rival.slug}.test`];
    await owner.must("PUT", "/api/admin/signup-domains", { domains: [domain], workspaceId: client.id });
    await owner.must("PUT", "/api/admin/signup-domains", { domains: [rivals], workspaceId: rival.id });
    expect((await owner.put("/api/admin/signup-domains", { domains: [domain] })).body.error).toContain(client.name);
    expect(await owner.must("GET", "/api/admin/signup-domains")).toEqual({ domains: [] });
    expect(await owner.must("GET", `/api/admin/signup-domains?workspaceId=${rival.id}`)).toEqual({ domains: [rivals] });

    for (const [at, email] of [
      [agency.stranger, `a@${domain}`],
      [client.stranger, `b@${domain}`],
    ] as const) {
      const member = at.withToken((await register(at, email)).body.accessToken);
      expect(await member.must("GET", "/api/workspaces")).toMatchObject([{ id: client.id }]);
    }
    expect(await statusOf(client.stranger.post("/api/auth/register", { email: `c@${rivals}` }))).toBe(400);
  });

  test("gives nobody an admin's invitation or reset link on a client's site", async () => {
    const { agency, owner, client } = await arrange();
    const domain = `${client.slug}.test`;
    await owner.must("PUT", "/api/admin/signup-domains", { domains: [domain], workspaceId: client.id });
    await owner.must("POST", "/api/admin/invitations", { email: `invited@${domain}`, role: "admin", mail: false });
    expect((await register(client.stranger, `invited@${domain}`)).body.error).toContain("sent an invitation");

    const admin = await agency.addMember("admin", { email: `admin@${domain}` });
    await client.stranger.must("POST", "/api/auth/register", { email: admin.email });
    expect(await world.mailbox.take(admin.email)).toMatchObject({
      link: "",
      subject: `You cannot sign up at ${client.name}`,
    });
  });
});

test("a copy has a client's set-up, and none of its people, keys, chats or look", async () => {
  const { owner, key, client } = await arrange();
  const workspaceId = client.id;
  const cases = [{ name: "Greets", input: "Hello", checks: [{ type: "contains", value: "Echo" }] }];
  await owner.must("PUT", "/api/admin/prompt", { workspaceId, prompt: "Help the staff of {{workspace}}." });
  await owner.must("PUT", "/api/admin/prompt/cases", { workspaceId, cases });
  await owner.must("PATCH", "/api/admin/branding", {
    workspaceId,
    welcomeText: "Good day",
    supportEmail: "it@client.test",
  });
  await owner.must("PUT", "/api/admin/budgets", { workspaceId, unit: "usd", amount: 50 });
  await owner.must("PUT", "/api/admin/budgets", { workspaceId, eachMember: true, unit: "usd", amount: 5 });
  await owner.must("PUT", "/api/admin/reports/markup", { workspaceId, percent: 30 });
  await owner.must("PUT", "/api/admin/reports/fees", { workspaceId, monthlyFee: 99 });
  await owner.must("PUT", "/api/admin/signup-domains", { workspaceId, domains: [`${client.slug}.test`] });
  await world.addKey(owner, "openai", { body: { workspaceId } });
  await (await client.addMember()).chat("Private");

  expect(
    await statusOf(owner.post("/api/admin/workspaces", { name: "Copy", slug: client.slug, copyFrom: workspaceId })),
  ).toBe(409);
  const { id } = await owner.must("POST", "/api/admin/workspaces", { name: "Copy", copyFrom: workspaceId });
  expect(await owner.must("GET", `/api/admin/workspaces/${id}`)).toMatchObject({
    slug: null,
    memberCount: 0,
    signupDomains: [],
    ownFields: [],
  });
  expect((await owner.must("GET", `/api/admin/prompt/cases?workspaceId=${id}`)).cases).toMatchObject(cases);
  expect(await owner.must("GET", `/api/admin/reports/statements/${id}`)).toMatchObject({
    markupPercent: 30,
    lines: [],
    due: "99.00",
  });
  const { budgets, defaults } = await owner.must("GET", "/api/admin/budgets");
  expect([...budgets, ...defaults].filter((budget) => budget.workspaceId === id)).toMatchObject([
    { amount: 50, spent: 0 },
    { amount: 5 },
  ]);
  await owner.must("PUT", "/api/me/workspace", { workspaceId: id });
  await owner.chat("Hello");
  expect(world.fake.requests(key)).toMatchObject([{ system: "Help the staff of Copy." }]);
});

describe("a manager", () => {
  test("invites and removes the members of one workspace, and learns of no other", async () => {
    const { agency, owner, client } = await arrange();
    const [manager, colleague, shared] = await Promise.all([
      client.addMember("manager"),
      client.addMember("manager"),
      agency.addMember(),
    ]);
    await owner.must("PUT", `/api/admin/workspaces/${client.id}/members/${shared.id}`);
    await owner.must("PUT", `/api/admin/workspaces/${client.id}/members/${owner.id}`);
    const email = `${unique("new")}@example.test`;
    expect(await manager.must("POST", "/api/admin/invitations", { email, mail: false })).toEqual({
      email,
      mailed: true,
    });
    const invited = await join(world.port, (await world.mailbox.take(email)).link);
    expect(invited).toMatchObject({ hostname: client.hostname, workspaceId: client.id });

    const people = await manager.must("GET", "/api/admin/members");
    expect(people.map(({ id }: { id: string }) => id).sort()).toEqual(
      [manager.id, colleague.id, shared.id, invited.id].sort(),
    );
    expect(JSON.stringify(people)).not.toContain(owner.workspaceId);
    const remove = ({ id }: { id: string }) => statusOf(manager.delete(`/api/admin/members/${id}`));
    expect(await Promise.all([owner, colleague, shared, invited].map(remove))).toEqual([404, 404, 204, 204]);
    expect(await shared.must("GET", "/api/workspaces")).toMatchObject([{ id: owner.workspaceId }]);
    expect(await world.sql`select from members where id = ${invited.id}`).toHaveLength(0);
  });

  test("cannot give a role, or take over another's invitation or account", async () => {
    const { agency, owner, client } = await arrange();
    const [manager, stranger] = await Promise.all([client.addMember("manager"), agency.addMember()]);
    await owner.must("POST", "/api/admin/invitations", { email: "waiting@example.test", mail: false });
    const invite = (more: object) => manager.post("/api/admin/invitations", { email: "new@example.test", ...more });
    for (const role of ["manager", "admin", "owner"]) expect(await statusOf(invite({ role }))).toBe(403);
    for (const email of ["waiting@example.test", stranger.email, owner.email])
      expect((await invite({ email })).body.error).toBe(
        `${email} cannot be invited from here. Ask support to add them.`,
      );
    expect(await owner.must("GET", "/api/admin/invitations")).toMatchObject([{ workspaceId: null }]);
  });

  test("is made and unmade by an admin, and their invitations end with the role", async () => {
    const { agency, owner, client } = await arrange();
    const member = await agency.addMember();
    await owner.must("PUT", `/api/admin/workspaces/${client.id}/members/${member.id}`);
    const setRole = (change: object) => owner.patch(`/api/admin/members/${member.id}`, change);
    expect((await setRole({ role: "manager" })).body.details).toMatchObject([{ field: "workspaceId" }]);
    await setRole({ role: "manager", workspaceId: client.id });
    expect(await member.must("GET", "/api/me")).toMatchObject({ role: "manager", managedWorkspaceId: client.id });
    await member.must("POST", "/api/admin/invitations", { email: `${unique("new")}@example.test` });

    await setRole({ role: "member" });
    expect(await owner.must("GET", "/api/admin/invitations")).toEqual([]);
    expect(await statusOf(member.get("/api/admin/members"))).toBe(403);
  });

  test("gets the client's copy of the statement, and no figure of cost anywhere", async () => {
    const { agency, owner, client } = await arrange();
    await owner.must("PUT", "/api/admin/reports/markup", { percent: 37 });
    await owner.must("PUT", "/api/admin/budgets", { eachMember: true, unit: "usd", amount: 5 });
    const manager = await signInAt(await client.addMember("manager"), agency.hostname);
    await manager.chat("Hello");
    const statement = await manager.get(`/api/admin/reports/statements/${client.id}?view=agency`);
    expect(statement.body.total.calls).toBe(1);
    expect(statement.text).not.toMatch(/cost|markup|percent/i);
    expect(await manager.must("GET", "/api/usage")).toMatchObject({
      costUsd: null,
      budgets: [],
      limits: [{ kind: "member" }],
    });
    const [{ rows }] =
      await world.sql`select read_export_page(${agency.id}, ${manager.id}, 'member', 'usage_events')::text as rows`;
    expect(rows).toContain("input_tokens");
    expect(rows).not.toContain("usd");
  });
});

test("an agency's first owner has the set-up ahead of them, and a second does not bring it back", async () => {
  const agency = await world.createAgency();
  const openSetup = () => statusOf(agency.owner.get("/setup", { cookie: agency.owner.cookie }));
  expect(await openSetup()).toBe(200);
  await agency.owner.must("PUT", "/api/admin/onboarding", { step: null });
  await agency.addMember("owner");
  expect(await openSetup()).toBe(307);
});
