import OpenAI from "openai";
import { afterAll, beforeAll, describe, test } from "vitest";
import { arrangeApi, HELLO, refusalOf } from "../support/api-scene";
import type { Behaviour, ChatVendor } from "../support/fake-provider";
import type { Livery } from "../support/livery";
import { makeWav } from "../support/media";
import { fetchOnLoopback } from "../support/openai-client";
import { world } from "../support/shared-world";

/** A model may pause for 3 s while it writes, and think for 12 s. */
let instance: Livery;
beforeAll(async () => {
  instance = await world.startInstance({ LIVERY_PROVIDER_TIMEOUT_SECONDS: "3", LIVERY_THINKING_TIMEOUT_SECONDS: "12" });
});
afterAll(() => instance?.close());

async function arrange(behaviour: Behaviour, vendor: ChatVendor = "openai", name = "gpt-6-luna") {
  const scene = await arrangeApi(world, vendor, name, { behaviour });
  const caller = instance.connect(scene.owner);
  return { ...scene, caller, chat: () => caller.chat("Hello", { model: scene.model }) };
}

describe.concurrent("a model that is silent", () => {
  test.for([
    ["before its first token", { firstTokenDelayMs: 4500 }],
    ["between its thinking and its answer", { reasoning: "Hm", tokenDelayMs: 4500, text: "Echo:" }],
  ] as const)("%s is waited for", async ([, behaviour], { expect }) => {
    const { chat, calls } = await arrange(behaviour, "anthropic", "claude-sonnet-5");
    expect(await chat()).toMatchObject({ reply: expect.stringContaining("Echo:"), error: undefined });
    expect(calls()).toHaveLength(1);
  });

  test.for([
    ["for longer than that wait", { stall: true }, "timeout"],
    [
      "until a gateway gives up on it",
      { firstTokenDelayMs: 4500, raw: { status: 504, body: "Gateway Timeout" } },
      "overloaded",
    ],
  ] as const)(
    "%s is metered, and not asked again by us or by the openai client",
    async ([, behaviour, outcome], { expect }) => {
      const { caller, made, model, calls, ledger } = await arrange(behaviour);
      const client = new OpenAI({ baseURL: `${caller.origin}/v1`, apiKey: made.token, fetch: fetchOnLoopback });
      expect((await refusalOf(client.chat.completions.create({ model, messages: HELLO }))).status).toBeGreaterThan(502);
      expect(calls()).toHaveLength(1);
      expect(await ledger()).toMatchObject([{ outcome, input_tokens: 2, is_estimate: true }]);
    },
  );

  test("for too long passes to a fallback", async ({ expect }) => {
    const { chat, owner } = await arrange({ stall: true });
    await world.addKey(owner, "groq", { behaviour: { text: "Backup" } });
    await owner.must("PUT", "/api/admin/fallbacks", { models: ["groq/openai/gpt-oss-120b"] });
    expect((await chat()).reply).toBe("Backup");
  });

  test("while it transcribes is waited for", async ({ expect }) => {
    const { caller, calls } = await arrange({ firstTokenDelayMs: 4500, text: "Heard" });
    await caller.must("PATCH", "/api/admin/features", { summaries: true });
    expect(await caller.must("POST", "/api/summaries/transcribe", makeWav(1))).toEqual({ transcript: "Heard" });
    expect(calls()).toHaveLength(1);
  });

  test.for([
    ["/v1/chat/completions", { messages: HELLO }, "[DONE]"],
    ["/v1/responses", { input: "Hello" }, "response.completed"],
  ] as const)("keeps the stream of %s alive", async ([path, body, ending], { expect }) => {
    const { promise: until, resolve } = Promise.withResolvers<void>();
    const { owner, model } = await arrange({ holdAfter: { tokens: 0, until } });
    const response = await owner.open("POST", path, { model, stream: true, ...body });
    let text = "";
    for await (const bytes of response.body) {
      text += bytes;
      if (text.includes("\n: keep-alive\n")) resolve();
    }
    expect(text.slice(text.indexOf("Echo:"))).toContain(ending);
  });
});
