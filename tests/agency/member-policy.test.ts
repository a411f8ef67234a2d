import { describe, expect, test } from "vitest";
import { makeWav } from "../support/media";
import { world } from "../support/shared-world";
import type { Person } from "../support/world";

const PLUMBING = /openai|gpt|groq|provider|\bkeys?\b|\bplan\b/i;

async function arrange(policy: object = {}) {
  const agency = await world.createAgency({ plan: "unlimited" });
  const { owner } = agency;
  const setPolicy = (changes: object) => owner.must("PATCH", "/api/admin/member-policy", changes);
  await setPolicy(policy);
  return { agency, owner, setPolicy, member: await agency.addMember() };
}

test("an agency starts with nothing hidden and nothing forbidden", async () => {
  const { owner } = await world.createAgency();
  expect(await owner.must("GET", "/api/admin/member-policy")).toEqual({
    isAssistantOnly: false,
    allowMemberTokens: true,
    maxTokenDays: null,
  });
});

describe("when clients see only the assistant's name", () => {
  test("a member is offered that alone, and cannot find the model by guessing", async () => {
    const { owner, member } = await arrange({ isAssistantOnly: true });
    const { key } = await world.addKey(owner);
    await owner.must("PATCH", "/api/admin/branding", { assistantName: "Pearl" });
    await owner.must("PATCH", "/api/admin/models", { tasks: { chat: "openai/gpt-4o" } });
    const menu = await member.get("/api/models");
    expect(menu.body).toMatchObject({
      models: [{ id: "model/assistant", name: "Pearl" }],
      defaultModel: "model/assistant",
    });
    const turn = await member.chat("Hello", { model: "model/assistant" });
    expect(world.fake.requests(key).at(-1)?.body.model).toBe("gpt-4o");
    for (const reply of [
      menu,
      turn,
      await member.chat("Hello"),
      await member.get(`/api/conversations/${turn.id}/export?format=json`),
    ])
      expect(reply.text).not.toMatch(PLUMBING);

    const guesses = await Promise.all(
      ["openai/gpt-4o", "anthropic/claude-haiku-4-5"].map((model) => member.chat("Hi", { model })),
    );
    expect(guesses.map(({ body }) => body.code)).toEqual(["model_not_allowed", "model_not_allowed"]);
    expect((await member.post("/api/tokens", { name: "Program" })).status).toBe(403);
    expect((await member.post("/api/api-keys", { provider: "openai", key, validate: false })).status).toBe(403);
    expect((await owner.get("/api/models")).text).toContain("gpt-4o");
  });

  test("what was written before that was switched on names no model either", async () => {
    const { agency, owner, member, setPolicy } = await arrange();
    await world.addKey(owner);
    await owner.must("PATCH", "/api/admin/features", { summaries: true });
    const { id } = await member.chat("Hello", { model: "openai/gpt-4o" });
    await member.must("POST", "/api/summaries", { source: "text", text: "A long text." });
    const readAll = async () => [
      (await member.get(`/api/conversations/${id}`)).text,
      ...(
        await world.sql`select read_export_page(${agency.id}, ${member.id}, 'member', name)::text as page
          from unnest('{messages,summaries}'::text[]) name`
      ).map(({ page }) => page),
    ];
    for (const text of await readAll()) expect(text).toContain("openai/");
    await setPolicy({ isAssistantOnly: true });
    for (const text of await readAll()) expect(text).not.toMatch(/openai|gpt/i);
    expect((await member.chat("Again", { id, model: "openai/gpt-4o" })).body.error).toContain("Reload the page.");
  });

  test("no refusal, summary or statement names a vendor or a model", async () => {
    const { agency, owner, member } = await arrange({ isAssistantOnly: true });
    await owner.must("PATCH", "/api/admin/features", { summaries: true });
    const told = [await member.chat("Hi"), await member.post("/api/summaries/transcribe", makeWav(0.01))];
    expect(told.map(({ status }) => status)).toEqual([402, 402]);
    await world.addKey(owner, "openai", { behaviour: { text: "Title: A title\n\nA summary." } });
    const { id } = await owner.must("POST", "/api/summaries", { source: "text", text: "A long text." });
    const manager = await agency.addMember("manager");
    const statement = await manager.get(`/api/admin/reports/statements/${owner.workspaceId}`);
    expect(statement.body.lines).toMatchObject([{ name: "Usage", calls: 1 }]);
    told.push(statement, await member.get(`/api/summaries/${id}`), await member.get("/api/summaries/sampling"));
    for (const { body } of told) expect(JSON.stringify({ ...body, code: undefined })).not.toMatch(PLUMBING);
  });
});

test("a summary names its model as the picker does", async () => {
  const { owner, member } = await arrange();
  await world.addKey(owner);
  await owner.must("PATCH", "/api/admin/features", { summaries: true });
  await owner.must("PATCH", "/api/admin/models", {
    allowed: [{ model: "openai/gpt-4o", displayName: "Deep Thinker" }],
  });
  const summary = await member.must("POST", "/api/summaries", { source: "text", text: "A long text." });
  expect(summary).toMatchObject({ model: "model/deep-thinker", modelName: "Deep Thinker" });
});

test("in chat the model is told its name, and on /v1 it is told nothing that was not asked for", async () => {
  const { agency, owner, member, setPolicy } = await arrange();
  const { key } = await world.addKey(owner);
  const systemFor = async (person: Person) => {
    await person.chat("Hi");
    return world.fake.requests(key).at(-1)?.system;
  };
  expect(await systemFor(member)).toBe(`Your name is ${agency.name}.`);
  await member.must("POST", "/v1/chat/completions", {
    model: "openai/gpt-4o",
    messages: [{ role: "user", content: "Hi" }],
  });
  expect(world.fake.requests(key).at(-1)?.system).toBeFalsy();

  await owner.must("PUT", "/api/admin/prompt", { prompt: "You work for {{brand}}." });
  const client = await agency.addClient({ brand: { name: "Harbour", assistantName: "Pearl" } });
  expect(await systemFor(member)).toBe(`You work for ${agency.name}.`);
  expect(await systemFor(await client.addMember())).toBe("Your name is Pearl.\n\nYou work for Harbour.");
  await setPolicy({ isAssistantOnly: true });
  expect(await systemFor(member)).toContain("Do not say which model");
});

describe("API tokens", () => {
  const statusWith = async (who: Person, token: string) => (await who.withToken(token).get("/v1/models")).status;

  test("of members are refused while the switch is off, and so are their sessions on /v1", async () => {
    const { owner, member, setPolicy } = await arrange();
    const [members, owners] = await Promise.all(
      [member, owner].map((who) => who.must("POST", "/api/tokens", { name: "Program" })),
    );
    await setPolicy({ allowMemberTokens: false });
    expect((await member.post("/api/tokens", { name: "Another" })).body.error).toContain("turned the API off");
    expect(
      await Promise.all([members.token, member.token, owners.token].map((token) => statusWith(member, token))),
    ).toEqual([403, 403, 200]);
    await setPolicy({ allowMemberTokens: true });
    expect(await statusWith(member, members.token)).toBe(200);
  });

  test("last no longer than the longest lifetime, even those made before it", async () => {
    const { member, setPolicy } = await arrange();
    const old = await member.must("POST", "/api/tokens", { name: "Old" });
    await world.sql`update api_tokens set created_at = now() - interval '31 days' where id = ${old.id}`;
    await setPolicy({ maxTokenDays: 30 });
    expect(await statusWith(member, old.token)).toBe(401);
    expect((await member.post("/api/tokens", { name: "Long", expiresInDays: 31 })).body.error).toBe(
      "A token can last up to 30 days here.",
    );
    const { expiresAt, createdAt } = await member.must("POST", "/api/tokens", { name: "Unsaid", expiresInDays: null });
    expect(Math.round((Date.parse(expiresAt) - Date.parse(createdAt)) / 86_400_000)).toBe(30);
    expect(await member.must("GET", "/api/tokens")).toMatchObject([{ isExpired: false }, { isExpired: true }]);
  });
});
