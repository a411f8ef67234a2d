import type { LanguageModelV4StreamPart } from "@ai-sdk/provider";
import { afterAll, describe, expect, test, vi } from "vitest";
import { type ChatVendor, COHERE_UNBILLED_TOKENS, DEFAULT_MODELS, startFakeProvider } from "../support/fake-provider";
import { SDK_MODELS } from "../support/fake-provider/sdk-models";

type Sdk = keyof typeof SDK_MODELS;

const fake = await startFakeProvider();
afterAll(() => fake.close());

const vendorOf = (sdk: Sdk): ChatVendor => (sdk === "responses" ? "openai" : sdk);
const firstModel = (sdk: Sdk) => DEFAULT_MODELS[vendorOf(sdk)][0] ?? "";
const bearer = (key: string) => ({ authorization: `Bearer ${key}` });
const get = (path: string, headers: Record<string, string> = {}) => fetch(fake.origin + path, { headers });
const getJson = async (path: string, headers?: Record<string, string>) => (await get(path, headers)).json();

async function ask(sdk: Sdk, apiKey: string, options: { model?: string; abortSignal?: AbortSignal } = {}) {
  const model = SDK_MODELS[sdk]({ apiKey, baseURL: fake.baseUrl(vendorOf(sdk)) }, options.model ?? firstModel(sdk));
  const { stream } = await model.doStream({
    abortSignal: options.abortSignal,
    prompt: [
      { role: "system", content: "Be brief." },
      { role: "user", content: [{ type: "text", text: "Hi" }] },
      { role: "assistant", content: [{ type: "text", text: "Hello" }] },
      { role: "user", content: [{ type: "text", text: "Café  open?" }] },
    ],
  });
  const parts: LanguageModelV4StreamPart[] = [];
  try {
    for await (const part of stream) parts.push(part);
  } catch (error) {
    parts.push({ type: "error", error });
  }
  const joined = (type: string) =>
    parts.map((part) => (part.type === type && "delta" in part ? part.delta : "")).join("");
  return {
    text: joined("text-delta"),
    reasoning: joined("reasoning-delta"),
    errors: parts.filter((part) => part.type === "error"),
    finish: parts.find((part) => part.type === "finish"),
  };
}

describe.each(Object.keys(SDK_MODELS) as Sdk[])("through the %s SDK", (sdk) => {
  const vendor = vendorOf(sdk);

  test("echoes the prompt and records the call", async () => {
    const key = fake.issueKey(vendor);
    const finish = { finishReason: { unified: "stop" } };
    expect(await ask(sdk, key)).toMatchObject({ text: "Echo: Café  open?", errors: [], finish });
    expect(fake.requests(key)).toMatchObject([
      {
        vendor,
        kind: "chat",
        model: firstModel(sdk),
        system: "Be brief.",
        aborted: false,
        usage: { input: 6, output: 3 },
      },
    ]);
    expect(fake.requests(key)[0]?.messages.map(({ role }) => role)).toEqual(["user", "assistant", "user"]);
  });

  test("serves reasoning and usage", async () => {
    const usage = { input: 100, output: 40, cached: 30, reasoning: 10 };
    const answer = await ask(sdk, fake.issueKey(vendor, { behaviour: { tokens: 2, reasoning: "Let me see", usage } }));
    const unbilled = sdk === "cohere" ? COHERE_UNBILLED_TOKENS : { input: 0, output: 0 };
    const reasoning = ["openai", "responses", "azure"].includes(sdk) ? "" : "Let me see";
    expect(answer).toMatchObject({ text: "word1 word2", reasoning, errors: [] });
    expect(answer.finish?.usage).toMatchObject({
      inputTokens: { total: 100 + unbilled.input, cacheRead: 30 },
      outputTokens: { total: 40 + unbilled.output },
    });
    if (sdk === "cohere")
      expect(answer.finish?.usage.raw?.billed_units).toEqual({ input_tokens: 100, output_tokens: 40 });
  });

  test("refuses unknown, revoked and other vendors' keys", async () => {
    const revoked = fake.issueKey(vendor);
    fake.revoke(revoked);
    const statusCode = sdk === "gemini" ? 400 : sdk === "bedrock" ? 403 : 401;
    for (const key of ["not-a-key", revoked, fake.issueKey("roboflow")]) {
      await expect(ask(sdk, key)).rejects.toMatchObject({ statusCode });
    }
  });

  test("refuses a model the key lacks, and can echo the key", async () => {
    const key = fake.issueKey(vendor, { models: [firstModel(sdk)], behaviour: { fail: "echo_key" } });
    await expect(ask(sdk, key, { model: "absent" })).rejects.toMatchObject({ statusCode: 404 });
    await expect(ask(sdk, key)).rejects.toMatchObject({ responseBody: expect.stringContaining(key) });
  });

  test.each(["close", "end", "error"] as const)("breaks off with %s", async (breakWith) => {
    const key = fake.issueKey(vendor, { behaviour: { tokens: 5, breakAfter: 2, breakWith } });
    const answer = await ask(sdk, key);
    expect(answer.text).toBe("word1 word2");
    expect(answer.finish?.finishReason.unified).not.toBe("stop");
    expect(fake.requests(key)).toMatchObject([{ aborted: false, usage: undefined, endedAt: expect.any(Number) }]);
  });
});

describe("behaviours", () => {
  test("a script runs in order, then the standing behaviour returns", async () => {
    const key = fake.issueKey("groq");
    fake.always(key, { text: "standing" });
    fake.script(key, { fail: "rate_limited", retryAfter: 7 }, { raw: { status: 418, body: "as is" } });
    await expect(ask("groq", key)).rejects.toMatchObject({ statusCode: 429, responseHeaders: { "retry-after": "7" } });
    await expect(ask("groq", key)).rejects.toMatchObject({ statusCode: 418, responseBody: "as is" });
    expect((await ask("groq", key)).text).toBe("standing");
  });

  test("Gemini's retry delay is in the body, and Responses reports no credit in the stream", async () => {
    const limited = fake.issueKey("gemini", { behaviour: { fail: "rate_limited", retryAfter: 9 } });
    await expect(ask("gemini", limited)).rejects.toMatchObject({ responseBody: expect.stringContaining('"9s"') });
    const broke = fake.issueKey("openai", { behaviour: { fail: "no_credit" } });
    await expect(ask("responses", broke)).rejects.toMatchObject({ statusCode: 429 });
  });

  test("a held stream waits to be let go", async () => {
    const { promise: until, resolve } = Promise.withResolvers<void>();
    const key = fake.issueKey("openai", { behaviour: { tokens: 3, holdAfter: { tokens: 1, until } } });
    const answer = ask("openai", key);
    await vi.waitFor(() => expect(fake.requests(key)).toHaveLength(1));
    expect(fake.requests(key)[0]?.endedAt).toBeUndefined();
    resolve();
    expect((await answer).text).toBe("word1 word2 word3");
  });

  test.each([{ stall: true }, { tokenDelayMs: 60_000 }] as const)(
    "a client leaving %o is recorded",
    async (behaviour) => {
      const key = fake.issueKey("openai", { behaviour });
      const controller = new AbortController();
      const answer = ask("openai", key, { abortSignal: controller.signal }).catch(() => undefined);
      await vi.waitFor(() => expect(fake.requests(key)).toHaveLength(1));
      controller.abort();
      await answer;
      await vi.waitFor(() => expect(fake.requests(key)).toMatchObject([{ aborted: true, usage: undefined }]));
    },
  );

  test("a keyless server answers, without usage unless asked", async () => {
    fake.issueKey("compatible", { value: "" });
    const body = JSON.stringify({ model: "any", stream: true, messages: [] });
    const reply = await fetch(`${fake.baseUrl("compatible")}/chat/completions`, { method: "POST", body });
    expect(reply.status).toBe(200);
    expect(await reply.text()).not.toContain("usage");
  });

  test("Anthropic wants its workspace header and no blank text", async () => {
    const key = fake.issueKey("anthropic", { needsWorkspaceId: "wrkspc_1" });
    await expect(ask("anthropic", key)).rejects.toThrow("anthropic-workspace-id");
    const reply = await fetch(`${fake.baseUrl("anthropic")}/messages`, {
      method: "POST",
      headers: { "x-api-key": key, "anthropic-version": "2023-06-01", "anthropic-workspace-id": "wrkspc_1" },
      body: JSON.stringify({ model: "any", messages: [{ role: "user", content: [{ type: "text", text: " " }] }] }),
    });
    expect([reply.status, await reply.text()]).toEqual([400, expect.stringContaining("non-whitespace")]);
  });
});

describe("model lists and key checks", () => {
  test.each([
    ["anthropic", "/anthropic/v1/models", "data", "last_id", "after_id", 1],
    ["gemini", "/gemini/v1beta/models", "models", "nextPageToken", "pageToken", 2],
    ["cohere", "/cohere/v1/models", "models", "next_page_token", "page_token", 2],
    ["bedrock", "/bedrock/inference-profiles", "inferenceProfileSummaries", "nextToken", "nextToken", 1],
  ] as const)("%s pages", async (vendor, path, field, cursor, parameter, remaining) => {
    const key = fake.issueKey(vendor);
    const headers = { ...bearer(key), "x-api-key": key, "x-goog-api-key": key, "anthropic-version": "2023-06-01" };
    const first = await getJson(path, headers);
    const second = await getJson(`${path}?${parameter}=${encodeURIComponent(first[cursor])}`, headers);
    expect([first[field].length, second[field].length]).toEqual([2, remaining]);
    expect(second[field]).not.toContainEqual(first[field][0]);
    expect(second.has_more ?? second[cursor]).toBeFalsy();
  });

  test("lists keep each vendor's quirks", async () => {
    expect(await getJson("/together/v1/models", bearer(fake.issueKey("together")))).toHaveLength(3);
    expect((await getJson("/huggingface/v1/models")).data).toHaveLength(3);
    expect((await getJson("/openrouter/api/v1/models")).data).toHaveLength(3);
    const azure = { "api-key": fake.issueKey("azure") };
    const deployments = await getJson("/azure/openai/deployments?api-version=2023-03-15-preview", azure);
    expect(deployments.data).toMatchObject([{ id: "chat-prod" }]);
  });

  test("a key may chat and yet fail to list", async () => {
    const forbidden = fake.issueKey("openai", { listForbidden: true });
    expect((await get("/openai/v1/models", bearer(forbidden))).status).toBe(403);
    expect((await ask("openai", forbidden)).errors).toEqual([]);
    const unlucky = fake.issueKey("openai", { listBehaviour: { fail: "server_error" } });
    expect((await get("/openai/v1/models", bearer(unlucky))).status).toBe(500);
  });

  test.each([
    ["openrouter", "/openrouter/api/v1/key"],
    ["deepseek", "/deepseek/user/balance"],
    ["huggingface", "/huggingface/api/whoami-v2"],
    ["edenai", "/edenai/v2/cost_management/credits/"],
    ["roboflow", "/roboflow/"],
  ] as const)("%s checks a key", async (vendor, path) => {
    const check = async (key: string) => (await get(`${path}?api_key=${key}`, bearer(key))).status;
    expect([await check(fake.issueKey(vendor)), await check("not-a-key")]).toEqual([200, 401]);
  });
});
