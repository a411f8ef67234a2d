// What goes out to each provider. The fake refuses what the real one does, so an answer is itself the proof.
import { describe, expect, test } from "vitest";
import { arrangeApi, CALLS, HELLO, refusalOf, TOOLS } from "../support/api-scene";
import type { Json } from "../support/client";
import { type ChatVendor, DEFAULT_MODELS, type KeyOptions } from "../support/fake-provider";
import { THOUGHT_SIGNATURE } from "../support/fake-provider/refusals/thinking";
import { encryptThinking } from "../support/fake-provider/wires/responses";
import { world } from "../support/shared-world";

const arrange = (vendor: ChatVendor, name?: string, options?: KeyOptions) => arrangeApi(world, vendor, name, options);
const apiOf = ({ path }: { path: string }) => (path.includes("/responses") ? "responses" : "chat");
const user = (content: string) => ({ role: "user", content });
const CALL = {
  role: "assistant",
  tool_calls: [{ id: "a", type: "function", function: { name: "clock", arguments: "{}" } }],
};
const RESULT = { role: "tool", tool_call_id: "a", content: "noon" };
const answer = (message: Json) => [
  message,
  ...message.tool_calls.map(({ id }: Json) => ({ ...RESULT, tool_call_id: id })),
];

describe("OpenAI's and Azure's reasoning models", () => {
  test.each([
    ["openai", "gpt-6-astra"],
    ["openai", "gpt-6.1-sol"],
    ["openai", "gpt-6-luna"],
    ["openai", "gpt-5.1-codex"],
    ["openai", "o3-deep-research"],
    ["azure", "gpt-6-astra"],
  ] as const)(
    "%s's %s is called once by Responses, with its tools and effort, and stores nothing",
    async (vendor, name) => {
      const { ask, script, calls } = await arrange(vendor, name);
      script({ toolCalls: CALLS });
      const { choices } = await ask({ tools: TOOLS, reasoning_effort: "high", temperature: 0.2, max_tokens: 5 });
      expect(choices[0]).toMatchObject({ finish_reason: "tool_calls", message: { tool_calls: { length: 2 } } });
      expect(calls().map(apiOf)).toEqual(["responses"]);
      expect(calls()[0]?.body).toMatchObject({ store: false, reasoning: { effort: "high" } });
    },
  );

  test("a Responses stream that ends early is still caught", async () => {
    const { chat, script, ledger } = await arrange("openai", "gpt-5-pro");
    script({ text: "Half a reply", breakAfter: 2, breakWith: "end" });
    expect(await chat()).toMatchObject({ reply: "Half a", metadata: { status: "interrupted" } });
    expect(await ledger()).toMatchObject([{ outcome: "cut_off" }]);
  });

  test.each([
    ["chat-prod", "gpt-6-luna", ["chat", "responses", "responses"]],
    ["chat-prod", "gpt-5-pro", ["chat", "responses", "responses"]],
    ["chat-prod", "gpt-4.1", ["chat", "chat"]],
    ["gpt-5-trial", "gpt-4.1", ["responses", "chat", "chat"]],
  ])("an Azure deployment named %s that runs %s finds its API once", async (name, model, apis) => {
    const { ask, calls, ledger } = await arrange("azure", name, { deployments: { [name]: model } });
    for (const _ of [1, 2]) await ask({ tools: TOOLS, reasoning_effort: "low", temperature: 0.2 });
    expect(calls().map(apiOf)).toEqual(apis);
    expect(await ledger()).toMatchObject([{ outcome: "ok" }, { outcome: "ok" }]);
  });

  test.each([
    [404, "404 page not found"],
    [405, '{"detail":"Method Not Allowed"}'],
    [500, '{"error":{"message":"not implemented","code":"convert_request_failed"}}'],
    [400, '{"error":{"message":"messages: Field required"}}'],
    [200, 'data: {"choices":[{"index":0,"delta":{"content":"Hi"}}]}\n\n'],
  ])("a base URL that answers /responses with %i %s is asked by chat completions", async (status, body) => {
    const { ask, calls } = await arrange("openai", "gpt-6-astra", { withoutResponses: { status, body } });
    expect((await ask({ tools: TOOLS })).choices[0].message.content).toBe("Echo: Hello");
    await ask({ model: "openai/gpt-6-astra", tools: TOOLS, reasoning_effort: "high" });
    expect(calls().map(apiOf)).toEqual(["responses", "chat", "chat"]);
    expect(calls()[2]?.body.reasoning_effort).toBe("high");
  });
});

describe("messages", () => {
  const AWKWARD = [
    [{ role: "system", content: "Write a haiku." }],
    [user(" ")],
    [{ role: "system", content: "Be brief." }, user("One"), user("Two")],
    [{ role: "assistant", content: "Welcome" }, user("One"), { role: "assistant", content: "" }, user("")],
    [...HELLO, CALL, RESULT, user("Thanks")],
  ];
  test.each([
    ...(Object.keys(DEFAULT_MODELS) as ChatVendor[]).map((vendor) => [vendor, DEFAULT_MODELS[vendor][0]] as const),
    ["compatible", "qwen3:8b"],
    ["compatible", "gemma3:4b"],
    ["together", "mistralai/Mistral-Small-24B-Instruct-2501"],
  ] as const)("in any order that OpenAI takes are put in one that %s's %s does", async (vendor, name) => {
    const { ask, owner, calls } = await arrange(vendor, name);
    await owner.must("PUT", "/api/admin/prompt", { prompt: "House rules." });
    for (const messages of AWKWARD) await ask({ messages });
    expect(calls()).toHaveLength(AWKWARD.length);
    expect(calls()[2]).toMatchObject({ system: "House rules.\n\nBe brief.", messages: [{ text: "One\n\nTwo" }] });
  });

  test("that end with an instruction after a reply do not ask for that reply to be continued", async () => {
    const { ask, calls } = await arrange("anthropic");
    await ask({
      messages: [...HELLO, { role: "assistant", content: "Hi" }, { role: "developer", content: "Sum up." }],
    });
    expect(calls()[0]).toMatchObject({ system: "Sum up.", messages: [{}, {}, { role: "user" }] });
  });

  test("that end with the start of a reply still end with it in JSON mode", async () => {
    const { ask, calls } = await arrange("compatible", "qwen3:8b");
    await ask({
      messages: [{ role: "system", content: "Be brief." }, ...HELLO, { role: "assistant", content: "{" }],
      response_format: { type: "json_object" },
    });
    expect(calls()[0]).toMatchObject({
      system: "Be brief.\n\nReply with one JSON object and nothing else.",
      messages: [{ role: "user" }, { role: "assistant", text: "{" }],
    });
  });

  test.each([{}, { tools: TOOLS, tool_choice: "none" }])(
    "tell Bedrock of an earlier call in words, with %j",
    async (more) => {
      const { ask, calls } = await arrange("bedrock", "us.anthropic.claude-sonnet-5");
      await ask({ messages: [...HELLO, CALL, RESULT], ...more });
      const texts = ["Hello", expect.stringContaining("clock"), expect.stringContaining("noon")];
      expect(calls()).toMatchObject([{ tools: [], messages: texts.map((text) => ({ text })) }]);
    },
  );
});

describe("settings", () => {
  test.each([
    ["bedrock", "us.anthropic.claude-haiku-4-5-20251001-v1:0"],
    ["openrouter", "anthropic/claude-haiku-4.5"],
  ] as const)("Claude on %s gets a temperature without top_p", async (vendor, name) => {
    const { ask, calls } = await arrange(vendor, name);
    await ask({ temperature: 0.5, top_p: 0.9 });
    expect(JSON.stringify(calls()[0]?.body)).toContain('"temperature":0.5');
  });

  test("Mistral on Azure gets its cap by the older name", async () => {
    const { ask, calls } = await arrange("azure", "chat-prod", { deployments: { "chat-prod": "Mistral-Large-3" } });
    await ask({ max_tokens: 99 });
    expect(calls().map(({ body }) => [body.max_completion_tokens, body.max_tokens])).toEqual([
      [99, undefined],
      [undefined, 99],
    ]);
  });

  test("a summary of the thinking is asked for, and done without if the organisation may not have one", async () => {
    const { client, model, calls } = await arrange("openai", "gpt-6-luna");
    await client.responses.create({ model, input: "Hello", reasoning: { effort: "low", summary: "auto" } });
    expect(calls().map(({ body }) => body.reasoning)).toEqual([{ effort: "low", summary: "auto" }, { effort: "low" }]);
  });

  test("OpenRouter gets the effort", async () => {
    const { ask, calls } = await arrange("openrouter");
    await ask({ reasoning_effort: "low" });
    expect(calls()[0]?.body.reasoning).toEqual({ effort: "low" });
  });

  const OPEN = { top_k: 40, min_p: 0.05, repetition_penalty: 1.1, chat_template_kwargs: { enable_thinking: false } };
  test.each([
    ["compatible", undefined, OPEN],
    ["together", undefined, OPEN],
    ["openrouter", undefined, OPEN],
    ["anthropic", "claude-haiku-4-5", { top_k: 40 }],
    ["gemini", undefined, { generationConfig: { topK: 40 } }],
    ["cohere", undefined, { k: 40 }],
    ...(["openai", "azure", "groq", "mistral"] as const).map(
      (vendor) => [vendor, undefined, { stream: true }] as const,
    ),
  ] as const)("%s gets as much of top_k and the like as it knows", async (vendor, name, sent) => {
    const { ask, calls } = await arrange(vendor, name);
    await ask(OPEN);
    expect(calls()).toMatchObject([{ body: sent }]);
  });
});

describe("the second step of a tool call", () => {
  test.each([
    ["anthropic", "claude-sonnet-5", '"type":"thinking","thinking":"Let me see"'],
    ["bedrock", "us.anthropic.claude-sonnet-5", '"reasoningText":{"text":"Let me see"'],
    ["openrouter", "anthropic/claude-sonnet-5", '"text":"Let me see"'],
    ["openrouter", "google/gemini-3.5-flash", THOUGHT_SIGNATURE],
    ["compatible", "gemini-3.5-flash", THOUGHT_SIGNATURE],
    ["deepseek", "deepseek-flash", '"reasoning_content":"Let me see"'],
    ["compatible", "kimi-k2.5", '"reasoning_content":"Let me see"'],
    ["azure", "DeepSeek-V4-Pro", '"reasoning_content":"Let me see"'],
    ["openai", "gpt-6-luna", encryptThinking("Let me see")],
    ["azure", "gpt-6-luna", encryptThinking("Let me see")],
  ] as const)("gives %s's %s its thinking back, though the client keeps only the ids", async (vendor, name, wanted) => {
    const { ask, stream, script, calls } = await arrange(vendor, name);
    script({ reasoning: "Let me see", toolCalls: CALLS });
    const { tool_calls } = (await stream({ tools: TOOLS }).finalChatCompletion()).choices[0]?.message ?? {};
    expect(atob(tool_calls?.[0]?.id.slice(31).replace(/-/g, "+").replace(/_/g, "/") ?? "")).not.toMatch(
      /signature|reasoning|Let me/i,
    );
    await ask({ tools: TOOLS, messages: [...HELLO, ...answer({ role: "assistant", tool_calls })] });
    expect(calls().map(({ toolResults }) => toolResults)).toEqual([[], ["noon", "noon"]]);
    expect(JSON.stringify(calls()[1]?.body)).toContain(wanted);
  });

  test.each([
    ["gemini", "gemini-3.5-flash"],
    ["openrouter", "google/gemini-3.5-flash"],
    ["compatible", "gemini-3.5-flash"],
    ["deepseek", "deepseek-flash"],
  ] as const)(
    "goes on at %s's %s with a call that another model made, and without its thinking",
    async (vendor, name) => {
      const { ask, owner, calls } = await arrange(vendor, name);
      await world.addKey(owner, "anthropic", { behaviour: { reasoning: "Claude's own", toolCalls: CALLS } });
      const { tool_calls } = (await ask({ model: "anthropic/claude-sonnet-5", tools: TOOLS })).choices[0].message;
      await ask({ tools: TOOLS, messages: [...HELLO, ...answer({ role: "assistant", tool_calls })] });
      expect(calls()).toHaveLength(1);
      expect(JSON.stringify(calls()[0]?.body)).not.toContain("Claude's own");
    },
  );

  test("passes on the reasoning_content that a client plays back", async () => {
    const { ask, calls } = await arrange("deepseek");
    await ask({ tools: TOOLS, messages: [...HELLO, { ...CALL, reasoning_content: "Earlier" }, RESULT] });
    expect(calls()[0]?.body.messages).toMatchObject([{}, { reasoning_content: "Earlier" }, {}]);
  });

  test("goes without the thinking if Claude no longer takes it", async () => {
    const { ask, script, calls, owner, ledger } = await arrange("anthropic");
    script({ reasoning: "Let me see", toolCalls: CALLS });
    const { message } = (await ask({ tools: TOOLS })).choices[0];
    await owner.must("PUT", "/api/admin/prompt", { prompt: "Published in the meantime." });
    await ask({ tools: TOOLS, messages: [...HELLO, ...answer(message)] });
    expect(calls().map(({ body }) => JSON.stringify(body).includes("Let me see"))).toEqual([false, true, false]);
    expect(await ledger()).toHaveLength(2);
  });
});

describe("the output cap", () => {
  test.each([
    ["bedrock", "us.anthropic.claude-sonnet-5"],
    ["bedrock", "amazon.nova-lite-v1:0"],
    ["groq", "openai/gpt-oss-120b"],
    ["together", "openai/gpt-oss-120b"],
  ] as const)("is sent to %s's %s, which would otherwise stop early", async (vendor, name) => {
    const { ask, script, calls } = await arrange(vendor, name);
    script({ tokens: 4200 });
    expect((await ask()).choices[0].finish_reason).toBe("stop");
    expect(calls()).toHaveLength(1);
  });

  test.each([
    ["groq", "openai/gpt-oss-120b", { tokensPerMinute: 8000 }, [16_000, 7994]],
    ["openrouter", "openai/gpt-5.5", { affordableTokens: 666 }, [undefined, 666]],
    ["bedrock", "meta.llama3-8b-instruct-v1:0", {}, [8000, 2048]],
  ] as const)(
    "is lowered when %s refuses it for %s with %j, unless it is the caller's",
    async (vendor, name, options, caps) => {
      const { chat, ask, calls, owner } = await arrange(vendor, name, options);
      expect(await chat()).toMatchObject({ reply: "Echo: Hello", error: undefined });
      expect(calls().map(({ cap }) => cap)).toEqual(caps);
      expect(await owner.must("GET", "/api/admin/api-keys")).toMatchObject([{ status: "valid" }]);
      await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 1_000_000 });
      expect((await chat()).reply).toBe("Echo: Hello");
      await refusalOf(ask({ max_tokens: 9000 }));
      expect(calls().at(-1)?.cap).toBe(9000);
    },
  );

  test("gives way to a shorter history when Groq's free plan leaves too little for a reply", async () => {
    const { chat, script, calls } = await arrange("groq", "openai/gpt-oss-120b", { tokensPerMinute: 8000 });
    script({ text: "word ".repeat(3000) });
    const { id } = await chat("word ".repeat(4500));
    expect(await chat("Next", id)).toMatchObject({
      reply: "Echo: Next",
      metadata: { notice: expect.stringContaining("left out") },
    });
    expect(calls().at(-1)?.cap).toBeGreaterThan(1024);
  });

  test("stays as it is for a minute that is nearly used up, which is waited out", async () => {
    const { chat, script, calls } = await arrange("groq", "openai/gpt-oss-120b");
    const message = "Rate limit reached on tokens per minute (TPM): Limit 250000, Used 249800, Requested 16100.";
    script({ raw: { status: 429, headers: { "retry-after": "0.01" }, body: JSON.stringify({ error: { message } }) } });
    await chat();
    expect(calls().map(({ cap }) => cap)).toEqual([16_000, 16_000]);
  });

  test("is not lowered for a balance that covers no reply", async () => {
    const { chat, ledger } = await arrange("openrouter", undefined, { affordableTokens: 3 });
    await chat();
    expect(await ledger()).toMatchObject([{ outcome: "no_credit" }]);
  });
});
