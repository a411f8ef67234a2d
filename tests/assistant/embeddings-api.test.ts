import { expect, test } from "vitest";
import { arrangeApi, refusalOf } from "../support/api-scene";
import type { Json } from "../support/client";
import type { ChatVendor } from "../support/fake-provider";
import { vectorOf } from "../support/fake-provider/embeddings";
import { world } from "../support/shared-world";

async function arrange(vendor: ChatVendor = "openai", name = "text-embedding-3-small") {
  const scene = await arrangeApi(world, vendor, name);
  return {
    ...scene,
    embed: (more: Json = {}): Promise<Json> =>
      scene.client.embeddings.create({ model: scene.model, input: "Two words", ...more }),
  };
}
const texts = (count: number) => Array.from({ length: count }, (_, n) => "x".repeat(n + 1));

test.each([
  ["openai", "text-embedding-3-small", 300, 2],
  ["azure", "vectors-prod", 2, 1],
  ["gemini", "gemini-embedding-001", 101, 2],
  ["mistral", "mistral-embed", 33, 2],
  ["cohere", "embed-v4.0", 97, 2],
  ["bedrock", "amazon.titan-embed-text-v2:0", 2, 2],
  ["together", "BAAI/bge-large-en-v1.5", 2, 1],
  ["openrouter", "openai/text-embedding-3-small", 2, 1],
  ["compatible", "nomic-embed-text", 2, 1],
] as const)(
  "%s's %s embeds %i texts in %i requests, as one row of the ledger",
  async (vendor, name, count, requests) => {
    const { embed, calls, ledger, model } = await arrange(vendor, name);
    const input = texts(count);
    const answer = await embed({ input, dimensions: 3, encoding_format: "float" });
    expect(answer.data).toEqual(
      input.map((text, index) => ({ object: "embedding", index, embedding: vectorOf(text, 3) })),
    );
    expect([answer.model, calls().length]).toEqual([model, requests]);
    const tokens = vendor === "gemini" ? Math.ceil(input.join("").length / 4) : count;
    expect(answer.usage).toEqual({ prompt_tokens: tokens, total_tokens: tokens });
    expect(await ledger()).toMatchObject([
      { model, purpose: "api", input_tokens: tokens, output_tokens: 0, is_estimate: vendor === "gemini" },
    ]);
  },
);

test("base64 holds little-endian floats, tokens reach OpenAI, and the call is priced and held to a budget", async () => {
  const { embed, ledger, owner, calls } = await arrange();
  const bytes = Buffer.from((await embed({ encoding_format: "base64" })).data[0].embedding, "base64");
  expect(Array.from({ length: bytes.length / 4 }, (_, n) => bytes.readFloatLE(4 * n))).toEqual(vectorOf("Two words"));
  expect(Number((await ledger())[0]?.cost_usd)).toBe(0.00000004);
  expect((await embed({ input: [1, 2, 3] })).data).toHaveLength(1);
  expect(calls()[1]?.body.input).toEqual([[1, 2, 3]]);

  await owner.must("PUT", "/api/admin/budgets", { unit: "usd", amount: 0.01 });
  expect((await embed()).data).toHaveLength(1);
  expect(await refusalOf(embed({ input: "x".repeat(600_000) }))).toMatchObject({
    status: 402,
    code: "budget_exceeded",
  });
  expect(calls()).toHaveLength(3);
});

test("Cohere embeds documents, unless it is told that they are queries", async () => {
  const { embed, calls } = await arrange("cohere", "embed-v4.0");
  for (const input_type of [undefined, "search_query"]) await embed({ input_type });
  expect(calls().map(({ body }) => body.input_type)).toEqual(["search_document", "search_query"]);
});

test("a retry pays only for what is missing", async () => {
  const { embed, script, calls, ledger } = await arrange("mistral", "mistral-embed");
  script({}, { fail: "rate_limited", retryAfter: 0.01 });
  const { data, usage } = await embed({ input: texts(40) });
  expect(data.map(({ embedding }: Json) => [...embedding])).toEqual(texts(40).map((text) => vectorOf(text)));
  expect(calls().map(({ body }: Json) => body.input.length)).toEqual([32, 8, 8]);
  expect([usage.total_tokens, ...(await ledger()).map(({ input_tokens }) => input_tokens)]).toEqual([40, 32, 8]);
});

test("no other model ever stands in", async () => {
  const { embed, script, owner, model } = await arrange();
  const standIn = await world.addKey(owner, "mistral");
  await owner.must("PUT", "/api/admin/fallbacks", { models: ["mistral/mistral-embed"] });
  script({ fail: "no_credit" });
  expect(await refusalOf(embed())).toMatchObject({ status: 502, code: "model_failed" });
  await owner.must("PATCH", "/api/admin/models", { allowed: [{ model }, { model: "cohere/embed-v4.0" }] });
  expect(await refusalOf(embed({ model: "cohere/embed-v4.0" }))).toMatchObject({
    status: 402,
    code: "no_provider_key",
  });
  expect(world.fake.requests(standIn.key)).toEqual([]);
});

test("an allow-list bounds embedding models too, and chat passes them over", async () => {
  const { embed, owner, member, model } = await arrange();
  const chatModel = { model: "openai/gpt-4.1-mini" };
  await owner.must("PATCH", "/api/admin/models", { allowed: [chatModel] });
  expect(await refusalOf(embed())).toMatchObject({ status: 404, code: "model_not_found" });
  await owner.must("PATCH", "/api/admin/models", { allowed: [{ model, displayName: "Vectors" }, chatModel] });
  expect((await embed({ model: "vectors" })).model).toBe("model/vectors");
  expect((await member.must("GET", "/api/models")).models).toMatchObject([{ id: chatModel.model }]);
  expect((await member.chat("Hi")).metadata.model).toBe(chatModel.model);
});

test("asking a chat model for vectors does not flag the key", async () => {
  const { embed, owner } = await arrange("openai", "gpt-4.1-mini");
  expect(await refusalOf(embed())).toMatchObject({ status: 404, code: "model_not_found" });
  expect(await owner.must("GET", "/api/admin/api-keys")).toMatchObject([{ status: "unchecked" }]);
});

test("bad input is refused by name", async () => {
  const { embed, owner, script } = await arrange("mistral", "mistral-embed");
  await world.addKey(owner, "anthropic");
  script({ fail: "too_long" });
  const cases: [Json, string][] = [
    [{}, "input"],
    [{ input: "" }, "input"],
    [{ input: [] }, "input"],
    [{ input: Array(2049).fill("x") }, "input"],
    [{ input: [[1, 2]] }, "input"],
    [{ model: "anthropic/claude-sonnet-5" }, "model"],
    [{ encoding_format: "hex" }, "encoding_format"],
  ];
  for (const [more, param] of cases) expect(await refusalOf(embed(more)), param).toMatchObject({ status: 400, param });
});

test("an Azure key may list an embedding deployment beside its chat one", async () => {
  const { owner } = await world.createAgency();
  const deployments = ["text-embedding-3-small", "chat-prod"];
  const key = world.fake.issueKey("azure", { models: deployments });
  const saved = await owner.must("POST", "/api/admin/api-keys", {
    provider: "azure",
    key,
    endpoint: "res",
    deployments,
  });
  expect([saved.status, ...world.fake.requests(key).map(({ kind }) => kind)]).toEqual(["valid", "embeddings", "chat"]);
  expect(await owner.must("GET", "/api/models")).toMatchObject({
    models: [{ name: "chat-prod" }],
    defaultModel: "azure/chat-prod",
  });
});
