import { expect, test } from "vitest";
import { arrangeApi, CALLS, HELLO, TOOLS } from "../support/api-scene";
import type { Json } from "../support/client";
import { countCacheMarks } from "../support/fake-provider/refusals/settings";
import { world } from "../support/shared-world";

const words = (count: number) => "word ".repeat(count).trim();

const CLAUDES = [
  ["anthropic", "claude-sonnet-5"],
  ["bedrock", "global.anthropic.claude-sonnet-5"],
  ["openrouter", "anthropic/claude-sonnet-5"],
] as const;

test.each(CLAUDES)("at %s, personal instructions leave the agency's prompt in the cache", async (vendor, name) => {
  const { chat, owner, member, calls, ledger } = await arrangeApi(world, vendor, name);
  await owner.must("PUT", "/api/admin/prompt", { prompt: words(2000) });
  const { id } = await chat("Hello");
  await member.must("PUT", "/api/me/instructions", { instructions: "I keep bees." });
  await chat("And then?", id);
  expect((await ledger()).map((row) => row.cached_tokens)).toEqual([0, 2000]);
  expect(calls().map(countCacheMarks)).toEqual([2, 4]);
});

test.each(CLAUDES)(
  "Claude at %s reads the prompt and the history from its cache, and Usage shows the saving",
  async (vendor, name) => {
    const { chat, owner, ledger } = await arrangeApi(world, vendor, name, { behaviour: { text: "Noted" } });
    await owner.must("PUT", "/api/admin/prompt", { prompt: words(2000) });
    const { id } = await chat(words(3000));
    await chat("And then?", id);
    await chat("And after that?", id);
    await chat("Another chat");
    expect((await ledger()).map((row) => [row.input_tokens, row.cached_tokens, row.cache_write_tokens])).toEqual([
      [5000, 0, 5000],
      [5003, 5000, 3],
      [5007, 5003, 4],
      [2002, 2000, 2],
    ]);
    // A million tokens cost $2 as plain input, $2.50 to write and $0.20 to read.
    const { total } = await owner.must("GET", "/api/admin/reports/usage");
    expect(total.cachedTokens).toBe(12_003);
    expect(Number(total.cacheSavingUsd)).toBeCloseTo((12_003 * 1.8 - 5009 * 0.5) / 1e6, 10);
  },
);

test.each([
  ["anthropic", "claude-sonnet-5"],
  ["openrouter", "anthropic/claude-sonnet-5"],
] as const)(
  "a program at %s pays to cache a lone question's system prompt only, and all of a tool loop",
  async (vendor, name) => {
    const { ask, script, calls, ledger } = await arrangeApi(world, vendor, name);
    const messages = [
      { role: "system", content: words(2000) },
      { role: "user", content: words(3000) },
    ];
    await ask({ messages });
    script({ toolCalls: Array(15).fill(CALLS).flat() });
    const { message } = (await ask({ messages, tools: TOOLS })).choices[0];
    const results = message.tool_calls.map(({ id }: Json) => ({ role: "tool", tool_call_id: id, content: "" }));
    await ask({ messages: [...messages, message, ...results], tools: TOOLS });
    expect(calls().map(countCacheMarks)).toEqual([1, 2, 3]);
    expect((await ledger()).map((row) => [row.cached_tokens, row.cache_write_tokens])).toEqual([
      [0, 2000],
      [0, 5000],
      [5000, 0],
    ]);
  },
);

test.each([
  ["openrouter", "openai/gpt-5.5", {}, [0]],
  ["bedrock", "anthropic.claude-3-haiku-20240307-v1:0", {}, [0]],
  ["bedrock", "us.anthropic.claude-sonnet-5", { withoutCache: true }, [1, 0]],
] as const)("%s's %s answers without marks, with %j", async (vendor, name, options, marks) => {
  const { ask, calls, ledger } = await arrangeApi(world, vendor, name, options);
  await ask({ messages: HELLO, tools: TOOLS });
  expect(calls().map(countCacheMarks)).toEqual(marks);
  expect(await ledger()).toMatchObject([{ outcome: "ok" }]);
});
