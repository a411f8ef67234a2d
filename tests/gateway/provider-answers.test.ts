// What comes back from providers, in the forms that real ones give it.
import { describe, expect, test } from "vitest";
import { arrangeApi, refusalOf } from "../support/api-scene";
import { storeChat, text } from "../support/chats";
import type { ChatVendor, KeyOptions } from "../support/fake-provider";
import { world } from "../support/shared-world";

const arrange = (vendor: ChatVendor, name?: string, options?: KeyOptions) => arrangeApi(world, vendor, name, options);
const streamOf = (events: readonly unknown[]) => ({
  raw: {
    status: 200,
    headers: { "content-type": "text/event-stream" },
    body: events.map((event) => `data: ${typeof event === "string" ? event : JSON.stringify(event)}`).join("\n\n"),
  },
});
const say = (content: string, finish_reason: string | null = null) => ({
  choices: [{ index: 0, delta: { content }, finish_reason }],
});
const usage = { prompt_tokens: 10, completion_tokens: 2, total_tokens: 12 };
const [HI, STOP, DONE] = [say("Hi"), say("", "stop"), "[DONE]"];

describe("a chat completions stream", () => {
  const WHOLE = {
    "a usage chunk without choices": [HI, STOP, { usage }, DONE],
    "null for choices and for an error": [{ ...HI, error: null }, STOP, { choices: null, usage }, DONE],
    pings: [{}, HI, { type: "ping" }, "ping", "", { ...STOP, usage }, {}, DONE],
    "[DONE] with no finish reason": [HI, { choices: [], usage }, DONE],
    "empty finish reasons": [say("Hi", ""), STOP, { ...say("", ""), usage }],
    "an error after its finish": [HI, STOP, { error: { message: "Late" }, usage }],
  };
  test.each(["compatible", "huggingface", "together", "openai", "azure"] as const)(
    "from %s is whole with any stray event",
    async (vendor) => {
      const { ask, script, calls } = await arrange(vendor);
      for (const [name, events] of Object.entries(WHOLE)) {
        script(streamOf(events));
        expect(await ask(), name).toMatchObject({
          choices: [{ finish_reason: "stop", message: { content: "Hi" } }],
          usage,
        });
      }
      expect(calls()).toHaveLength(Object.keys(WHOLE).length);
    },
  );

  test.each([
    ["cut_off", [HI]],
    ["bad_response", [HI, '{"choices":[{"delta":{"content":"lo', DONE]],
    ["overloaded", [HI, { error: "Out of memory" }, DONE]],
    ["bad_request", [HI, { error: { type: "invalid_request_error", code: "tool_use_failed" } }, DONE]],
    ["overloaded", [HI, say("", "abort"), DONE]],
    ["overloaded", [HI, say("", "insufficient_system_resource"), DONE]],
    ["overloaded", [HI, { ...say(""), x_groq: { error: "over_capacity" } }, DONE]],
    ["overloaded", [HI, { choices: [{ delta: {}, error: { message: "Upstream error" } }] }, DONE]],
    ["rate_limited", [HI, say("", "error"), { error: { message: "Slow down", code: 429 } }, DONE]],
    ["rate_limited", [HI, { object: "error", message: "Slow down", code: 429 }, DONE]],
  ])("is still %s when it is broken", async (outcome, events) => {
    const { chat, script, ledger } = await arrange("compatible");
    script(streamOf(events));
    expect(await chat()).toMatchObject({ reply: "Hi", metadata: { status: "interrupted" } });
    expect(await ledger()).toMatchObject([{ outcome }]);
  });

  test.each([
    ["Grok", { total_tokens: 312, completion_tokens_details: { reasoning_tokens: 300 } }, 302],
    ["Gemini's compatible endpoint", { total_tokens: 312 }, 302],
    ["a server with no total", { total_tokens: null, completion_tokens_details: { reasoning_tokens: 300 } }, 302],
    [
      "OpenAI",
      { completion_tokens: 302, total_tokens: 312, completion_tokens_details: { reasoning_tokens: 300 } },
      302,
    ],
  ])("with the usage that %s gives has its thinking metered once", async (_, counts, output) => {
    const { ask, script, ledger } = await arrange("compatible");
    script(streamOf([HI, { ...STOP, usage: { ...usage, ...counts } }, DONE]));
    expect((await ask()).usage).toMatchObject({ completion_tokens: output, total_tokens: 312 });
    expect(await ledger()).toMatchObject([{ input_tokens: 10, output_tokens: output, reasoning_tokens: 300 }]);
  });

  test.each([
    ["its thinking is counted above its output", { completion_tokens_details: { reasoning_tokens: 3 } }],
    ["its total holds Claude's cache", { total_tokens: 20_012, cache_read_input_tokens: 20_000 }],
  ])("has nothing added to its output when %s", async (_, counts) => {
    const { ask, script } = await arrange("compatible");
    script(streamOf([HI, { ...STOP, usage: { ...usage, ...counts } }, DONE]));
    expect((await ask()).usage.completion_tokens).toBe(2);
  });

  const calling = (args: unknown) => ({
    choices: [
      {
        index: 0,
        delta: {
          tool_calls: [{ index: 0, id: "a", type: "function", function: { name: "weather", arguments: args } }],
        },
      },
    ],
  });
  test("gives a call's arguments as text, though they came as an object", async () => {
    const { ask, script } = await arrange("mistral");
    script(streamOf([calling({ city: "Bern" }), DONE]));
    expect((await ask()).choices[0].message.tool_calls).toMatchObject([{ function: { arguments: '{"city":"Bern"}' } }]);
  });

  test("that breaks off inside a call's arguments is metered, and not asked for again", async () => {
    const { ask, script, ledger } = await arrange("compatible");
    script(streamOf([calling(`{"city":"${"x".repeat(3991)}`)]));
    expect((await refusalOf(ask())).status).toBe(502);
    expect(await ledger()).toMatchObject([{ outcome: "cut_off", output_tokens: 1000, is_estimate: true }]);
  });

  test("that OpenRouter ends with length and then an error is a length, with its usage", async () => {
    const { ask, script, ledger } = await arrange("openrouter");
    script(
      streamOf([
        say("Hi", "length"),
        { ...say(""), error: { code: 400, message: "Token limit reached" }, usage },
        DONE,
      ]),
    );
    expect(await ask()).toMatchObject({ choices: [{ finish_reason: "length", message: { content: "Hi" } }], usage });
    expect(await ledger()).toMatchObject([{ outcome: "ok", is_estimate: false }]);
  });
});

describe("a Responses stream", () => {
  const message = (id: string, output_index: number, delta: string) => [
    { type: "response.output_item.added", output_index, item: { type: "message", id } },
    { type: "response.output_text.delta", item_id: id, output_index, delta },
    { type: "response.output_item.done", output_index, item: { type: "message", id } },
  ];
  test("keeps its messages apart", async () => {
    const { chat, script } = await arrange("openai", "gpt-6-luna");
    const completed = { type: "response.completed", response: { usage: { input_tokens: 1, output_tokens: 2 } } };
    script(streamOf([...message("a", 0, "I will look."), ...message("b", 1, "Paris."), completed, ""]));
    expect(await chat()).toMatchObject({ reply: "I will look.\n\nParis.", error: undefined });
  });

  test("that thinks up to its model's limit ends with length", async () => {
    const { ask, calls } = await arrange("openai", "gpt-6-luna", {
      behaviour: { reasoning: "Hm", text: "", atLength: true },
    });
    expect([(await ask()).choices[0].finish_reason, calls().length]).toEqual(["length", 1]);
  });
});

describe("thinking", () => {
  test.each(["groq", "together", "huggingface", "compatible", "azure"] as const)(
    "that %s puts in a leading block is kept out of the answer, the history, the title and the JSON",
    async (vendor) => {
      const { chat, ask, script, calls, member, owner, model } = await arrange(vendor);
      await owner.must("PATCH", "/api/admin/models", { tasks: { chat: model } });
      const thinking = (answer: string) => ({ text: `<think>\nA {brace} first\n</think>\n\n${answer}` });
      script(thinking("Hello"), thinking("A title"), thinking('{"a":1}'));
      const { id, ...turn } = await chat();
      expect(turn).toMatchObject({ reply: "Hello", reasoning: "A {brace} first\n" });
      expect(await member.must("POST", `/api/conversations/${id}/title`)).toEqual({ title: "A title" });
      expect((await ask({ response_format: { type: "json_object" } })).choices[0].message.content).toBe('{"a":1}');
      await chat("Again", id);
      expect(calls().at(-1)?.messages[1]).toEqual({ role: "assistant", text: "Hello" });
    },
  );

  test("that was stored inside an earlier reply is not sent back", async () => {
    const { chat, calls, member } = await arrange("groq");
    await chat("Again", await storeChat(world, member, 2, (n) => [text(n === 1 ? "Hi" : "<think>Hm</think>Hello")]));
    expect(calls()[0]?.messages[1]).toEqual({ role: "assistant", text: "Hello" });
  });

  test("in tags is Claude's answer, since only a prompt that asks for them gets them", async () => {
    const text = "<thinking>Hm</thinking>Hello";
    const { chat, calls } = await arrange("anthropic", undefined, { behaviour: { text } });
    const { id, reply } = await chat();
    await chat("Again", id);
    expect([reply, calls()[1]?.messages[1]?.text]).toEqual([text, text]);
  });

  test("in Azure's reasoning_content is shown", async () => {
    const { chat } = await arrange("azure", "DeepSeek-R1", { behaviour: { reasoning: "Let me see", text: "Hello" } });
    expect(await chat()).toMatchObject({ reply: "Hello", reasoning: "Let me see" });
  });
});

describe("a reply at the model's length limit", () => {
  test.each(["openai", "anthropic", "gemini", "bedrock", "cohere", "compatible"] as const)(
    "from %s says so, also once stored",
    async (vendor) => {
      const { chat, member } = await arrange(vendor, undefined, { behaviour: { text: "So far", atLength: true } });
      const { id, metadata, chunks } = await chat();
      const told = { status: "complete", isCutShort: true, notice: "The reply reached the model's length limit." };
      expect([metadata, chunks.at(-1)]).toMatchObject([told, { type: "finish", finishReason: "length" }]);
      expect((await member.must("GET", `/api/conversations/${id}`)).messages[1].metadata).toMatchObject(told);
    },
  );

  test("before its first word says that it was still thinking", async () => {
    const { chat, calls } = await arrange("deepseek", undefined, {
      behaviour: { reasoning: "Hm", text: "", atLength: true },
    });
    expect([(await chat()).error, calls().length]).toEqual([expect.stringContaining("still thinking"), 1]);
  });
});

describe("an overflow of a window that nobody lists", () => {
  const refusing = (status: number, error: unknown) => ({
    window: { tokens: 1500, refusal: { status, body: JSON.stringify(error) } },
  });

  test.each([
    [
      400,
      {
        object: "error",
        message: "The input (9000 tokens) is longer than the model's context length (8192 tokens).",
        code: 400,
      },
    ],
    [500, { error: "the prompt is longer than the context length currently available to the model" }],
    [400, { error: { message: "Eingabe überschreitet die Obergrenze" } }],
    [422, { detail: "No." }],
  ])("told with %i %j leaves out old messages, and the next turn does not meet it again", async (status, error) => {
    const { chat, calls, member } = await arrange("compatible", "unlisted", refusing(status, error));
    const id = await storeChat(world, member, 40, () => [text("word ".repeat(100))]);
    const answered = { error: undefined, metadata: { notice: expect.stringContaining("left out") } };
    expect(await chat("Next", id)).toMatchObject({ ...answered, reply: "Echo: Next" });
    const before = calls().length;
    expect(await chat("More", id)).toMatchObject(answered);
    expect(calls()).toHaveLength(before + 1);
  });

  test("is not what two passing refusals of a short chat were, so the next turn has all of it again", async () => {
    const { chat, calls, member, script } = await arrange("compatible", "unlisted");
    const id = await storeChat(world, member, 20, () => [text("Two words")]);
    script({ fail: "bad_request" }, { fail: "bad_request" });
    await chat("Next", id);
    expect((await chat("More", id)).metadata.notice).toBeUndefined();
    expect(calls().at(-1)?.messages).toHaveLength(23);
  });

  test("by one message alone asks for a shorter one, and the chat goes on after it", async () => {
    const { chat, ask } = await arrange("compatible", "unlisted", refusing(400, { error: "No." }));
    const { id, error } = await chat("word ".repeat(2000));
    expect(error).toContain("Try a shorter one");
    expect((await chat("Shorter", id)).reply).toBe("Echo: Shorter");
    expect((await refusalOf(ask({ messages: [{ role: "user", content: "word ".repeat(2000) }] }))).status).toBe(400);
  });
});

test("the picker leaves out models that have shut down or cannot chat, also on an allow-list", async () => {
  const { owner } = await world.createAgency();
  const listFields = {
    "gpt-4-0613": { shutdown_date: "2026-03-26" },
    "gpt-5.5": { shutdown_date: "2999-01-01" },
    "gpt-4o": { shutdown_date: null },
  };
  await world.addKey(owner, "openai", { models: ["gpt-live-1", ...Object.keys(listFields)], listFields });
  const special = ["nano-banana-pro-preview", "lyria-3-pro", "gemini-3.8-live", "deep-research-pro-preview"];
  await world.addKey(owner, "gemini", { models: ["gemini-3.5-flash", ...special] });
  await world.addKey(owner, "anthropic", {
    models: ["claude-2"],
    listFields: { "claude-2": { lifecycle: "retired" } },
  });
  await world.addKey(owner, "openrouter", {
    models: ["a/old"],
    listFields: { "a/old": { expiration_date: "2026-01-01" } },
  });
  const offered = async () =>
    (await owner.must("GET", "/api/models")).models.map(({ name }: { name: string }) => name).sort();
  expect(await offered()).toEqual(["gemini-3.5-flash", "gpt-4o", "gpt-5.5"]);
  await owner.must("PATCH", "/api/admin/models", {
    allowed: [{ model: "openai/gpt-4-0613" }, { model: "openai/gpt-4o" }],
  });
  expect(await offered()).toEqual(["gpt-4o"]);
});
