// Other people's clients, on their default settings but for the URL and the key.
import { createOpenAI } from "@ai-sdk/openai";
import { Chat } from "@ai-sdk/react";
import { Agent, tool as agentTool, OpenAIProvider, Runner } from "@openai/agents";
import {
  convertToModelMessages,
  DefaultChatTransport,
  embedMany,
  generateText,
  isToolUIPart,
  type ModelMessage,
  Output,
  readUIMessageStream,
  stepCountIs,
  streamText,
  tool,
  type UIMessage,
} from "ai";
import OpenAI from "openai";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { arrangeApi, CITY } from "../support/api-scene";
import type { Json } from "../support/client";
import type { ChatVendor } from "../support/fake-provider";
import { vectorOf } from "../support/fake-provider/embeddings";
import { fetchOnLoopback } from "../support/openai-client";
import { world } from "../support/shared-world";
import { calling, callsIn, setUpToolChat } from "../support/tool-chat";

beforeEach(() => {
  vi.stubGlobal("fetch", fetchOnLoopback);
  onTestFinished(() => void vi.unstubAllGlobals());
});

const LOOKS_UP = {
  reasoning: "I need the weather",
  text: "Let me look.",
  toolCalls: [{ name: "weather", input: { city: "Zürich" } }],
};
const ANSWERS = { reasoning: "That will do", text: "Sunny in Zürich" };
const city = z.object({ city: z.string() });

async function arrange(vendor: ChatVendor, name: string) {
  const scene = await arrangeApi(world, vendor, name, { models: [name, "text-embedding-3-small"] });
  const settings = { baseURL: `${scene.owner.origin}/v1`, apiKey: scene.made.token };
  /** The second step has the whole of the first, and nothing was paid for twice. */
  async function expectTwoSteps() {
    const [first, second] = scene.calls().slice(-2);
    expect(first?.tools).toEqual(["weather"]);
    expect(second?.toolResults).toEqual(["sunny in Zürich"]);
    expect(second?.messages).toContainEqual({ role: "assistant", text: LOOKS_UP.text });
    expect(JSON.stringify(second?.body)).toMatch(
      vendor === "openai" ? /encrypted_content":"gAAAAA/ : /I need the weather|thoughtSignature/,
    );
    expect((await scene.ledger()).map(({ outcome }) => outcome)).toEqual(scene.calls().map(() => "ok"));
  }
  return { ...scene, settings, expectTwoSteps };
}

describe.each([
  ["openai", "gpt-6-astra"],
  ["anthropic", "claude-sonnet-5"],
  ["gemini", "gemini-3.5-flash"],
] as const)("on %s's %s, by its bare name", (vendor, model) => {
  test("openai chats, streams and calls a tool over two steps", async () => {
    const { settings, script, expectTwoSteps } = await arrange(vendor, model);
    const { responses } = new OpenAI(settings);
    expect((await responses.create({ model, input: "Hello" })).output_text).toBe("Echo: Hello");
    const deltas: string[] = [];
    const stream = responses
      .stream({ model, input: "Hello" })
      .on("response.output_text.delta", ({ delta }) => deltas.push(delta));
    expect(await stream.finalResponse()).toMatchObject({ status: "completed", output_text: "Echo: Hello" });
    expect(deltas).toEqual(["Echo:", " Hello"]);

    const tools = [{ type: "function" as const, name: "weather", parameters: CITY, strict: false }];
    for (const send of [
      (body: Json) => responses.create(body),
      (body: Json) => responses.stream(body).finalResponse(),
    ]) {
      script(LOOKS_UP, ANSWERS);
      const input: Json[] = [{ role: "user", content: "Weather?" }];
      const { output }: Json = await send({ model, tools, input });
      const call = output.at(-1);
      const result = {
        type: "function_call_output",
        call_id: call.call_id,
        output: `sunny in ${JSON.parse(call.arguments).city}`,
      };
      expect(await send({ model, tools, input: [...input, ...output, result] })).toMatchObject({
        output_text: ANSWERS.text,
      });
      await expectTwoSteps();
    }
  });

  test("@ai-sdk/openai chats over two turns, streams, and calls a tool over two steps", async () => {
    const { settings, script, calls, expectTwoSteps } = await arrange(vendor, model);
    const base = { model: createOpenAI(settings)(model) };
    const weather = tool({ inputSchema: city, execute: async (input) => `sunny in ${input.city}` });
    for (const run of [generateText, streamText] as (typeof generateText)[]) {
      const messages: ModelMessage[] = [{ role: "user", content: "Hello" }];
      const first = await run({ ...base, messages });
      expect([await first.text, await first.finishReason]).toEqual(["Echo: Hello", "stop"]);
      messages.push(...(await first.responseMessages), { role: "user", content: "Again" });
      expect(await (await run({ ...base, messages })).text).toBe("Echo: Again");
      expect(
        calls()
          .at(-1)
          ?.messages.map(({ text }) => text),
      ).toEqual(["Hello", "Echo: Hello", "Again"]);

      script(LOOKS_UP, ANSWERS);
      const looked = await run({ ...base, prompt: "Weather?", tools: { weather }, stopWhen: stepCountIs(2) });
      expect(await looked.text).toBe(ANSWERS.text);
      await expectTwoSteps();
    }
    script({ text: '{"city":"Bern"}' });
    expect((await generateText({ ...base, prompt: "Where?", output: Output.object({ schema: city }) })).output).toEqual(
      { city: "Bern" },
    );
  });

  test("@openai/agents chats over two turns, streams, and calls a tool over two steps", async () => {
    const { settings, script, calls, expectTwoSteps } = await arrange(vendor, model);
    const runner = new Runner({ modelProvider: new OpenAIProvider(settings), tracingDisabled: true });
    const weather = agentTool({
      name: "weather",
      description: "The weather",
      parameters: city,
      execute: async (input) => `sunny in ${input.city}`,
    });
    const agent = new Agent({ name: "Helper", instructions: "Be brief.", model, tools: [weather] });
    const first = await runner.run(agent, "Hello");
    const second = await runner.run(agent, [...first.history, { role: "user", content: "Again" }], { stream: true });
    expect([first.finalOutput, await Array.fromAsync(second.toTextStream())]).toEqual([
      "Echo: Hello",
      ["Echo:", " Again"],
    ]);
    await second.completed;
    expect(calls().at(-1)).toMatchObject({
      system: "Be brief.",
      messages: [{ text: "Hello" }, { text: "Echo: Hello" }, { text: "Again" }],
    });

    script(LOOKS_UP, ANSWERS, LOOKS_UP, ANSWERS, { text: '{"city":"Bern"}' });
    expect((await runner.run(agent, "Weather?")).finalOutput).toBe(ANSWERS.text);
    await expectTwoSteps();
    const streamed = await runner.run(agent, "Weather?", { stream: true });
    await streamed.completed;
    expect(streamed.finalOutput).toBe(ANSWERS.text);
    await expectTwoSteps();
    expect((await runner.run(new Agent({ name: "Finder", model, outputType: city }), "Where?")).finalOutput).toEqual({
      city: "Bern",
    });
  });
});

test("an AI SDK chat goes on after a reply that broke off", async () => {
  const { settings, script, calls } = await arrange("anthropic", "claude-sonnet-5");
  const model = createOpenAI(settings)("claude-sonnet-5");
  script({ text: "Half a reply", breakAfter: 2 });
  const stream = streamText({ model, prompt: "Hello", onError() {} }).toUIMessageStream();
  const broken = (await Array.fromAsync(readUIMessageStream({ stream }))).slice(-1);
  const say = (content: string) => ({ role: "user" as const, content });
  await generateText({ model, messages: [say("Hello"), ...(await convertToModelMessages(broken)), say("Again")] });
  expect(calls()[1]?.messages.map(({ text }) => text)).toEqual(["Hello", "Half a", "Again"]);
});

test("an agent that names no model gets the package's own default", async () => {
  const { settings, calls } = await arrange("openai", "gpt-5.6-luna");
  const runner = new Runner({ modelProvider: new OpenAIProvider(settings), tracingDisabled: true });
  expect((await runner.run(new Agent({ name: "Helper" }), "Hello")).finalOutput).toBe("Echo: Hello");
  expect(calls()).toMatchObject([{ model: "gpt-5.6-luna" }]);
});

// @openai/agents has no embedding call of its own: its users take the `openai` client that it depends on.
test("openai and @ai-sdk/openai embed", async () => {
  const { settings } = await arrange("openai", "gpt-6-luna");
  const [model, input] = ["text-embedding-3-small", ["One", "Two more"]];
  const vectors = input.map((text) => vectorOf(text));
  const { data } = await new OpenAI(settings).embeddings.create({ model, input });
  expect(data.map(({ embedding }) => [...embedding])).toEqual(vectors);
  const embedded = await embedMany({ model: createOpenAI(settings).embeddingModel(model), values: input });
  expect(embedded).toMatchObject({ embeddings: vectors, usage: { tokens: 3 } });
});

test("the openai client, which retries by default, pays once for a model that only Responses serves", async () => {
  const { settings, calls } = await arrange("openai", "gpt-5-pro");
  const { choices } = await new OpenAI(settings).chat.completions.create({
    model: "gpt-5-pro",
    messages: [{ role: "user", content: "Hi" }],
  });
  expect([choices[0]?.message.content, calls().length]).toEqual(["Echo: Hi", 1]);
});

test("useChat's own client, set up as docs/api.md says, sends, goes on and regenerates", async () => {
  const { member, calls } = await arrange("openai", "gpt-6-luna");
  const chat = new Chat({
    id: crypto.randomUUID(),
    transport: new DefaultChatTransport({
      api: `${member.origin}/api/chat`,
      headers: { authorization: `Bearer ${member.token}` },
      prepareSendMessagesRequest: ({ id, messages, trigger }) => ({
        body: { id, trigger, message: messages.at(-1), parentId: messages.at(-2)?.id ?? null },
      }),
    }),
  });
  await chat.sendMessage({ text: "One" });
  await chat.sendMessage({ text: "Two" });
  await chat.regenerate();
  await chat.resumeStream();
  expect([chat.error, calls().length]).toEqual([undefined, 3]);
  const shown = chat.messages.map(({ id, parts }) => ({
    id,
    parts: parts.map(({ type, text }: Json) => ({ type, text })),
  }));
  expect(shown.map(({ parts }) => parts[0]?.text)).toEqual(["One", "Echo: One", "Two", "Echo: Two"]);
  expect((await member.must("GET", `/api/conversations/${chat.id}`)).messages).toMatchObject(shown);
});

test("useChat's own client, sending each answer to the approvals route, allows one call and declines another", async () => {
  const { member, assistant, script, mcp } = await setUpToolChat(world, [{ name: "book" }], ["book"]);
  script({ ...calling(["book", { at: 1 }], ["book", { at: 2 }]), text: "Two calls." }, { text: "Booked one." });
  const findAnswered = (messages: UIMessage[]) =>
    messages
      .at(-1)
      ?.parts.filter(isToolUIPart)
      .find(({ state }) => state === "approval-responded")?.approval;
  const chat = new Chat({
    id: crypto.randomUUID(),
    sendAutomaticallyWhen: ({ messages }) => findAnswered(messages) !== undefined,
    transport: new DefaultChatTransport({
      api: `${member.origin}/api/chat`,
      headers: { authorization: `Bearer ${member.token}` },
      prepareSendMessagesRequest({ id, messages, api }) {
        const answered = findAnswered(messages);
        if (!answered) return { body: { id, assistantId: assistant.id, message: messages.at(-1) } };
        return { api: `${api}/${id}/approvals`, body: { approvalId: answered.id, approved: answered.approved } };
      },
    }),
  });
  await chat.sendMessage({ text: "Book twice." });
  const shown = () => chat.messages.at(-1)?.parts.map(({ state, text }: Json) => text ?? state);
  for (const [index, { approval }] of callsIn(chat.messages.at(-1)).entries()) {
    await chat.addToolApprovalResponse({ id: approval.id, approved: index === 0 });
    await expect.poll(() => [chat.status, shown()?.[index + 1]]).toEqual(["ready", expect.stringMatching(/^output-/)]);
  }
  expect(shown()).toEqual(["Two calls.", "output-available", "output-denied", undefined, "Booked one."]);
  expect([chat.messages.length, mcp.calls]).toMatchObject([2, [{ input: { at: 1 } }]]);
});
