import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { Client } from "../support/client";
import type { Livery } from "../support/livery";
import { world } from "../support/shared-world";
import { type Agency, unique } from "../support/world";

/** An instance with a key of the operator's in its settings. */
let instance: Livery;
let environmentKey: string;
beforeAll(async () => {
  environmentKey = world.fake.issueKey("groq");
  instance = await world.startInstance({ GROQ_API_KEY: environmentKey });
});
afterAll(() => instance?.close());

const personal = { path: "/api/api-keys" };
const GROQ = { model: "groq/llama-3.3-70b-versatile" };
const time = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:]{8}\.\d{3}Z$/);
const secretsOf = (id: string) => world.sql`select id from vault.secrets where name = ${`provider_key:${id}`}`;

async function keyUsedBy(who: Client, options?: { model: string }) {
  const text = unique("Hi");
  expect((await who.chat(text, options)).reply).toBe(`Echo: ${text}`);
  return world.fake.requests().findLast(({ messages }) => messages.at(-1)?.text === text)?.key;
}

async function addWorkspace({ id }: Agency) {
  const [row] = await world.sql`insert into workspaces (tenant_id, name) values (${id}, 'Client') returning id`;
  return row?.id as string;
}

test("/api/provider-keys saves, replaces, lists, validates and removes", async () => {
  const agency = await world.createAgency();
  const member = await agency.addMember();
  const path = "/api/provider-keys/openai";
  const [old, apiKey] = [world.fake.issueKey("openai"), world.fake.issueKey("openai")];
  await member.must("PUT", path, { apiKey: old });
  const saved = { provider: "openai", keyHint: apiKey.slice(-4), isActive: true };
  expect(await member.must("PUT", path, { apiKey })).toEqual(saved);
  expect(await member.must("GET", "/api/provider-keys")).toEqual([
    { ...saved, lastUsedAt: null, lastValidatedAt: null },
  ]);
  expect(await member.must("POST", `${path}/validate`)).toMatchObject({
    valid: true,
    provider: "openai",
    models: ["gpt-4.1-mini", "gpt-5.5"],
  });
  expect(await keyUsedBy(member)).toBe(apiKey);
  expect(await member.must("GET", "/api/provider-keys")).toEqual([
    { ...saved, lastUsedAt: time, lastValidatedAt: time },
  ]);
  world.fake.revoke(apiKey);
  expect(await member.must("POST", `${path}/validate`)).toMatchObject({
    valid: false,
    provider: "openai",
    error: expect.stringContaining("rejected"),
  });

  expect(await member.delete(path)).toMatchObject({ status: 204, text: "" });
  expect((await member.post(`${path}/validate`)).status).toBe(404);
  expect(await member.chat("Hi")).toMatchObject({
    status: 402,
    body: { error: expect.stringContaining("Settings → Providers") },
  });
  expect((await member.put("/api/provider-keys/nope", { apiKey })).status).toBe(400);
  expect((await agency.stranger.put(path, { apiKey })).status).toBe(401);
  const wrong = { apiKey: world.fake.issueKey("anthropic") };
  expect(await member.put(path, wrong)).toMatchObject({
    status: 400,
    body: { error: expect.stringContaining("Anthropic") },
  });
  expect((await member.put(path, { ...wrong, force: true })).status).toBe(200);
  expect((await member.must("PUT", "/api/provider-keys/google", { apiKey: "AIzaSy0123456789" })).provider).toBe(
    "gemini",
  );
});

test("/api/api-keys shows a named key to its owner alone", async () => {
  const agency = await world.createAgency();
  const member = await agency.addMember();
  const { id, key } = await world.addKey(member, "anthropic", { ...personal, body: { keyName: "my key" } });
  const view = { provider: "anthropic", keyName: "my key", keyMask: key.slice(-4), isActive: true };
  expect(await member.must("GET", personal.path)).toMatchObject([{ ...view, lastUsed: null, usageCount: 0 }]);
  await member.chat("One");
  await member.chat("Two");
  expect(await member.must("GET", personal.path)).toMatchObject([{ ...view, lastUsed: time, usageCount: 2 }]);
  expect(await agency.owner.must("GET", "/api/admin/api-keys")).toEqual([]);
  expect((await agency.owner.delete(`/api/admin/api-keys/${id}`)).status).toBe(404);
  expect((await member.get("/api/admin/api-keys")).status).toBe(403);
  expect((await member.post(personal.path, world.configFor("compatible"))).status).toBe(403);
});

test("member, workspace, tenant, platform and environment keys pay in that order", async () => {
  const { owner, addMember } = await world.createAgency({ plan: "pro" });
  const { workspaceId } = owner;
  const [admin, operator] = [await addMember("admin"), world.operator].map(instance.connect);
  const platformKey = await world.addKey(operator, "groq");
  onTestFinished(() => operator.must("DELETE", `/api/admin/api-keys/${platformKey.id}`));
  const scopes = [
    ["member", admin, await world.addKey(admin, "groq", personal)],
    ["workspace", owner, await world.addKey(owner, "groq", { body: { workspaceId } })],
    ["tenant", owner, await world.addKey(owner, "groq")],
    ["platform", operator, platformKey],
  ] as const;
  for (const [scope, holder, { id, key }] of scopes) {
    const { payers } = await admin.must("GET", "/api/admin/payers");
    expect(payers).toMatchObject([
      { provider: "groq", scope, keyId: scope === "platform" ? null : id, blocked: false },
    ]);
    expect(await keyUsedBy(admin, GROQ)).toBe(key);
    await holder.must("PATCH", `/api/api-keys/${id}`, { isActive: false });
  }
  expect(await keyUsedBy(admin, GROQ)).toBe(environmentKey);
  expect((await admin.must("GET", "/api/admin/payers")).environment).toEqual([{ provider: "groq", setting: null }]);
  expect((await operator.must("GET", "/api/admin/payers")).environment).toEqual([
    { provider: "groq", setting: "GROQ_API_KEY" },
  ]);
  await owner.must("PATCH", `/api/admin/api-keys/${scopes[2][2].id}`, { isActive: true });
  expect(await keyUsedBy(admin, GROQ)).toBe(scopes[2][2].key);
});

test("the operator's keys pay only within the plan, and own keys do not count against it", async () => {
  const free = instance.connect((await world.createAgency()).owner);
  expect(await free.chat("Hi", GROQ)).toMatchObject({ status: 402, body: { code: "no_provider_key" } });
  expect((await free.must("GET", "/api/admin/payers")).payers).toMatchObject([{ blocked: true }]);

  const owner = instance.connect((await world.createAgency({ plan: "pro" })).owner);
  const huge = { usage: { input: 1_000_000, output: 1 } };
  await world.addKey(owner, "openai", { behaviour: huge });
  await keyUsedBy(owner);
  world.fake.script(environmentKey, huge);
  await keyUsedBy(owner, GROQ);
  expect(await owner.chat("Hi", GROQ)).toMatchObject({ status: 402, body: { code: "allowance_exhausted" } });
  await keyUsedBy(owner);
});

test("a key's Vault secret goes with it, also by cascade", async () => {
  const agency = await world.createAgency();
  const [member, workspaceId] = [await agency.addMember(), await addWorkspace(agency)];
  const removals = [
    [await world.addKey(agency.owner), (id: string) => agency.owner.must("DELETE", `/api/admin/api-keys/${id}`)],
    [await world.addKey(member, "openai", personal), () => world.sql`delete from auth.users where id = ${member.id}`],
    [
      await world.addKey(agency.owner, "openai", { body: { workspaceId } }),
      () => world.sql`delete from workspaces where id = ${workspaceId}`,
    ],
    [await world.addKey(agency.owner), () => world.sql`delete from tenants where id = ${agency.id}`],
  ] as const;
  for (const [{ id }, remove] of removals) {
    expect(await secretsOf(id)).toHaveLength(1);
    await remove(id);
    expect(await secretsOf(id)).toHaveLength(0);
  }
});

test("forbidden personal keys cannot be added, and pay for nothing", async () => {
  const { owner, addMember } = await world.createAgency();
  const member = await addMember();
  const [own, pool] = [await world.addKey(member, "openai", personal), await world.addKey(owner)];
  await owner.must("PUT", "/api/admin/key-policy", { allowPersonalKeys: false });
  expect(await keyUsedBy(member)).toBe(pool.key);
  expect((await member.put("/api/provider-keys/openai", { apiKey: own.key })).status).toBe(403);
  await owner.must("PUT", "/api/admin/key-policy", { allowPersonalKeys: true });
  expect(await keyUsedBy(member)).toBe(own.key);
});

test("a key link adds one key, to its own workspace", async () => {
  const agency = await world.createAgency();
  const { owner, stranger } = agency;
  const workspaceId = await addWorkspace(agency);
  const makeLink = () => owner.must("POST", "/api/admin/key-links", { workspaceId });
  const key = world.fake.issueKey("openai");
  const redeem = ({ url }: { url: string }, more = {}, who = stranger) =>
    who.post("/api/key-links/redeem", { token: url.split("/").at(-1), provider: "openai", key, ...more });

  const link = await makeLink();
  expect(link.expiresAt).toBe(new Date(link.expiresAt).toISOString());
  expect((await stranger.get(new URL(link.url).pathname)).status).toBe(200);
  expect((await redeem(link, { key: "sk-proj-abc…wxyz" })).status).toBe(400);
  expect((await redeem(link, {}, stranger.at("localhost"))).status).toBe(410);
  const replies = await Promise.all([redeem(link, { validate: true }), redeem(link)]);
  expect(replies.map(({ status }) => status).sort()).toEqual([201, 410]);
  expect(await keyUsedBy(await agency.addMember("member", { workspaceId }))).toBe(key);
  expect((await owner.chat("Hi")).status).toBe(402);

  const [withdrawn, expired] = [await makeLink(), await makeLink()];
  await owner.must("DELETE", `/api/admin/key-links/${withdrawn.id}`);
  await world.sql`update key_links set expires_at = now() where id = ${expired.id}`;
  for (const dead of [withdrawn, expired]) expect((await redeem(dead)).status).toBe(410);

  for (const [method, change] of [["DELETE"], ["PATCH", { role: "member" }]] as const) {
    const admin = await agency.addMember("admin");
    const kept = await admin.must("POST", "/api/admin/key-links", { workspaceId });
    await owner.must(method, `/api/admin/members/${admin.id}`, change);
    expect((await redeem(kept)).status).toBe(410);
  }
});

describe("model settings", () => {
  test("the allow-list bounds what may be named, and the default must be on it", async () => {
    const { owner } = await world.createAgency();
    const { key } = await world.addKey(owner);
    const tasks = { chat: "openai/gpt-5.5", titles: "openai/gpt-4.1-mini" };
    const allowed = [{ model: "openai/gpt-4o" }, { model: tasks.chat }];
    expect((await owner.must("PATCH", "/api/admin/models", { allowed, tasks })).tasks).toEqual(tasks);
    await owner.chat("Hi");
    expect(world.fake.requests(key)).toMatchObject([{ model: "gpt-5.5" }]);
    expect((await owner.chat("Hi", { model: "openai/o3" })).body.code).toBe("model_not_allowed");
    expect((await owner.patch("/api/admin/models", { tasks: { chat: "openai/o3" } })).status).toBe(400);
    const cleared = await owner.must("PATCH", "/api/admin/models", { tasks: { titles: null } });
    expect(cleared.tasks).toEqual({ chat: tasks.chat });
  });

  test("a display name hides the vendor in all that a member can read", async () => {
    const { owner, addMember } = await world.createAgency();
    const member = await addMember();
    const { key } = await world.addKey(owner, "mistral");
    const model = "mistral/mistral-small-latest";
    await owner.must("PATCH", "/api/admin/models", { allowed: [{ model, displayName: "Acme Fast" }] });
    const menu = await member.get("/api/models");
    expect(menu.body.models).toMatchObject([{ id: "model/acme-fast", name: "Acme Fast", group: null }]);
    const turn = await member.chat("Hi", { model: "model/acme-fast" });
    expect(turn).toMatchObject({ reply: "Echo: Hi", metadata: { model: "model/acme-fast" } });
    world.fake.script(key, { fail: "no_credit" });
    const seen = [
      menu,
      turn,
      await member.chat("Again", { id: turn.id }),
      await member.get(`/api/conversations/${turn.id}`),
    ];
    seen.push(await member.get(`/c/${turn.id}`, { cookie: member.cookie }));

    const { SUPABASE_URL = "", SUPABASE_PUBLISHABLE_KEY: apikey = "" } = world.livery.project;
    const dataApi = new Client(Number(new URL(SUPABASE_URL).port), "127.0.0.1", { ...member.headers, apikey });
    for (const { tablename } of await world.sql`select tablename from pg_tables where schemaname = 'public'`) {
      seen.push(await dataApi.get(`/rest/v1/${tablename}`));
    }
    expect((await dataApi.get("/rest/v1/messages")).text).toContain("model/acme-fast");
    expect(seen.filter(({ text }) => /mistral/i.test(text))).toEqual([]);
    // A right guess gets the same answer as a wrong one.
    for (const guess of [model, "openai/o3"])
      expect((await member.chat("Hi", { model: guess })).body.code).toBe("model_not_allowed");
  });
});
