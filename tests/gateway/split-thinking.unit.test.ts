import * as fc from "fast-check";
import { expect, test } from "vitest";
import { ThinkingSplitter } from "@/lib/gateway/providers/quirks/split-thinking";

function split(deltas: string[], model = "qwen3:8b") {
  const heard = { "reasoning-delta": "", "text-delta": "" };
  const splitter = new ThinkingSplitter(model, (part) => {
    if (part.type === "reasoning-delta" || part.type === "text-delta") heard[part.type] += part.delta;
  });
  for (const delta of deltas) splitter.push({ type: "text-delta", id: "0", delta });
  splitter.flush();
  return Object.values(heard);
}

test.each([
  ["<think>x</think>Hello", "x", "Hello"],
  ["\n<think>\na < b </thin\n</think>\n\nHello <think>kept</think>", "a < b </thin\n", "Hello <think>kept</think>"],
  ["<think>\n\n</think>\n\nHello", "", "Hello"],
  ["<think>never closed </th", "never closed </th", ""],
  ["[THINK]x[/THINK]Hello", "x", "Hello"],
  ["<thought>x</thought>Hello", "x", "Hello"],
  ["Use <think>x</think> tags", "", "Use <think>x</think> tags"],
  ["  <thead> is a tag", "", "  <thead> is a tag"],
  ["<thi", "", "<thi"],
  ["[1, 2]", "", "[1, 2]"],
])("%j is split alike wherever its deltas end", async (text, ...parts) => {
  expect(split([...text])).toEqual(parts);
  await fc.assert(
    fc.property(fc.array(fc.nat(text.length)), (cuts) => {
      const ends = [0, ...cuts.sort((a, b) => a - b), text.length];
      expect(split(ends.slice(1).map((end, n) => text.slice(ends[n], end)))).toEqual(parts);
    }),
    { seed: 5 },
  );
});

test.each([
  ["DeepSeek-R1-Distill-Qwen-32B", 'Hm {x} > y</think>\n\n{"a":1}', "Hm {x} > y", '{"a":1}'],
  ["Qwen3-235B-A22B-Thinking-2507", "<think>x</think>Hello", "x", "Hello"],
  ["qwq-32b", "No tag at all", "", "No tag at all"],
  ["llama3.2", "End it with </think> here", "", "End it with </think> here"],
])("%s, whose template may have opened the block, has %j split rightly", (model, text, ...parts) => {
  expect([split([text], model), split([...text], model)]).toEqual([parts, parts]);
});
