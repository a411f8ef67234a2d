import { beforeEach, describe, expect, test } from "vitest";
import { type ChatVendor, DEFAULT_MODELS, type KeyOptions, type Vendor } from "../support/fake-provider";
import { world } from "../support/shared-world";
import type { Agency } from "../support/world";

let agency: Agency;
beforeEach(async () => {
  agency = await world.createAgency();
});

const VENDORS = Object.keys(DEFAULT_MODELS) as ChatVendor[];
const chatModels = (vendor: ChatVendor) => DEFAULT_MODELS[vendor].filter((id) => !/embed|tts|whisper|bge/.test(id));
const save = (body: object) => agency.owner.post("/api/admin/api-keys", body);

async function check(vendor: Vendor, options: KeyOptions & { revoked?: boolean } = {}) {
  const { owner } = agency;
  const { id, key } = await world.addKey(owner, vendor, options);
  if (options.revoked) world.fake.revoke(key);
  return owner.must("POST", `/api/admin/api-keys/${id}/validate`);
}

test.each(VENDORS)("%s streams, counts, lists and validates", async (vendor) => {
  const { owner } = agency;
  const { id, key, provider } = await world.addKey(owner, vendor);
  const models = chatModels(vendor);
  world.fake.script(key, { text: "Grüße aus 東京", usage: { input: 120, cached: 20, output: 37 } });
  const turn = await owner.chat("Hello", { model: `${provider}/${models[0]}` });
  expect(turn).toMatchObject({ reply: "Grüße aus 東京", error: undefined });
  expect(await world.sql`select * from usage_events where key_id = ${id}`).toMatchObject([
    { input_tokens: 120, output_tokens: 37, is_estimate: false, outcome: "ok" },
  ]);

  const menu = await owner.must("GET", "/api/models");
  expect(menu.models.map((model: { name: string }) => model.name).sort()).toEqual(models.toSorted());
  expect(models.map((name) => `${provider}/${name}`)).toContain(menu.defaultModel);
  expect(await owner.must("POST", `/api/admin/api-keys/${id}/validate`)).toMatchObject({
    valid: true,
    status: "valid",
  });
  expect((await owner.chat("Default")).reply).toBe("Echo: Default");

  // Hugging Face and OpenRouter list their models to anyone.
  expect(await check(vendor, { revoked: true })).toMatchObject({ valid: false, status: "invalid" });
  expect((await check(vendor, { behaviour: { fail: "restricted" } })).status).toBe("restricted");
  if (vendor !== "bedrock")
    expect((await check(vendor, { behaviour: { fail: "no_credit" } })).status).toBe("no_credit");
  expect((await check(vendor, { behaviour: { fail: "server_error" } })).status).toBe("unreachable");
});

test("the picker carries each model's capabilities", async () => {
  const { owner } = agency;
  for (const vendor of ["mistral", "anthropic", "compatible"] as const) await world.addKey(owner, vendor);
  const { models } = await owner.must("GET", "/api/models");
  const can = Object.fromEntries(models.map((m: { id: string; capabilities: object }) => [m.id, m.capabilities]));
  expect(can).toMatchObject({
    "mistral/mistral-large-latest": { vision: true, tools: true, contextTokens: 131_072 },
    "mistral/magistral-medium-latest": { vision: false },
    "anthropic/claude-opus-5": { vision: true, contextTokens: 200_000 },
    "custom-local/qwen3:8b": { vision: null, contextTokens: 32_768 },
  });
});

describe("checking a key", () => {
  test("passes one that may chat but not list, or is only rate limited", async () => {
    expect((await check("openai", { listForbidden: true })).valid).toBe(true);
    expect((await check("openai", { behaviour: { fail: "rate_limited" } })).valid).toBe(true);
  });

  test.each(["roboflow", "edenai"] as const)("covers %s, which is not used for chat", async (vendor) => {
    expect((await check(vendor)).status).toBe("valid");
    expect((await check(vendor, { revoked: true })).status).toBe("invalid");
    expect((await agency.owner.put("/api/admin/fallbacks", { models: [`${vendor}/any`] })).status).toBe(400);
  });

  test("says that CloudSight cannot be checked", async () => {
    const { body } = await save({ provider: "cloudsight", key: "abcdefghij0123456789", validate: true });
    const result = await agency.owner.must("POST", `/api/admin/api-keys/${body.id}/validate`);
    expect(result).toMatchObject({ valid: false, status: "unchecked", error: expect.stringContaining("no free way") });
  });

  test("on save, a rejected key is stored only when forced", async () => {
    const body = { provider: "openai", key: "sk-proj-neverIssuedByAnyone", validate: true };
    expect((await save(body)).body.code).toBe("key_rejected");
    expect((await save({ ...body, force: true })).body.status).toBe("invalid");
  });

  test("a key that fails in use is flagged until it works again", async () => {
    const { owner } = agency;
    const { key } = await world.addKey(owner);
    world.fake.script(key, { fail: "no_credit" });
    for (const status of ["no_credit", "valid"]) {
      await owner.chat("Hello");
      expect(await owner.must("GET", "/api/admin/api-keys")).toMatchObject([{ status }]);
    }
  });
});

describe("what people paste", () => {
  test("a line of a .env file, and a long Bedrock key, arrive as the clean key", async () => {
    const { owner } = agency;
    const value = `ABSK${"a+/Z".repeat(250)}==`;
    await world.addKey(owner, "bedrock", { value, body: { key: ` export BEDROCK_API_KEY="\u200b${value}"\r\n` } });
    expect((await owner.chat("Hi")).reply).toBe("Echo: Hi");
    expect(world.fake.requests(value)).toHaveLength(1);
  });

  test("an Anthropic key that needs a workspace id asks for it", async () => {
    const key = world.fake.issueKey("anthropic", { needsWorkspaceId: "wrkspc_01" });
    const body = { provider: "anthropic", key, validate: true };
    expect((await save(body)).body.details).toMatchObject([{ field: "anthropicWorkspaceId" }]);
    expect((await save({ ...body, anthropicWorkspaceId: "wrkspc_01" })).body.status).toBe("valid");
  });

  test.each(["/", "/chat/completions"])("a base URL ending in %s is shown back working", async (ending) => {
    const baseUrl = world.fake.baseUrl("compatible");
    const key = world.fake.issueKey("compatible");
    const { body } = await save({ provider: "openai-compatible", key, baseUrl: baseUrl + ending, validate: true });
    expect(body).toMatchObject({ status: "valid", config: { baseUrl } });
  });

  test("an endpoint needs no key, and any name gives it a usable id", async () => {
    const { owner } = agency;
    await world.addKey(owner, "compatible", { value: "", body: { keyName: "very long name ".repeat(5) } });
    const { defaultModel } = await owner.must("GET", "/api/models");
    expect((await owner.chat("Hi", { model: defaultModel })).reply).toBe("Echo: Hi");
    expect((await owner.chat("Hi")).body.details).toMatchObject([{ field: "model" }]);
  });

  test("an Azure model name in place of a deployment is caught on save", async () => {
    const key = world.fake.issueKey("azure");
    const refused = await save({ provider: "azure", key, endpoint: "res", deployments: ["gpt-4.1"] });
    expect(refused).toMatchObject({ status: 400, body: { details: [{ field: "deployments" }] } });
  });

  test("an Azure deployment that refuses a token limit still passes", async () => {
    const key = world.fake.issueKey("azure");
    world.fake.script(key, { fail: "bad_request" });
    expect((await save({ provider: "azure", key, ...world.configFor("azure") })).body.status).toBe("valid");
    expect(world.fake.requests(key).map(({ cap }) => cap)).toEqual([16, undefined]);
  });
});
