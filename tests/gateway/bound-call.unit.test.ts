import * as fc from "fast-check";
import { expect, test } from "vitest";
import { boundInput } from "@/lib/gateway/generation/bound-call";
import { chooseOutputCeiling } from "@/lib/gateway/generation/cap-output";
import { describeCall } from "@/lib/gateway/usage/describe-call";

test("a prompt in any script is bounded by its bytes", async () => {
  await fc.assert(
    fc.property(fc.string({ unit: "binary" }), fc.string({ unit: "grapheme" }), (system, text) => {
      const bound = boundInput(
        {
          prompt: [
            { role: "system", content: system },
            { role: "user", content: [{ type: "text", text }] },
          ],
        },
        "openai/gpt-5",
      );
      expect(bound).toBeGreaterThan(new TextEncoder().encode(system + text).length);
    }),
    { seed: 5 },
  );
});

test("an image counts by its model and not its size, and tools count too", () => {
  const image = {
    type: "file",
    mediaType: "image/png",
    data: { type: "data", data: new Uint8Array(3_000_000) },
  } as const;
  const prompt = [{ role: "user" as const, content: [image] }];
  expect(boundInput({ prompt }, "openai/gpt-5")).toBe(6008);
  expect(boundInput({ prompt }, "openai/gpt-4o-mini")).toBe(50_008);
  const tools = [{ type: "function" as const, name: "look", description: "x".repeat(5000), inputSchema: {} }];
  expect(boundInput({ prompt: [], tools }, "openai/gpt-5")).toBeGreaterThan(5800);
});

test("thinking that is played back counts, though it is encrypted", () => {
  const providerOptions = { openai: { reasoningEncryptedContent: "x".repeat(9000) } };
  const content = [{ type: "reasoning" as const, text: "", providerOptions }];
  expect(boundInput({ prompt: [{ role: "assistant", content }] }, "openai/gpt-5")).toBeGreaterThan(9000);
});

test.for([
  ["openai/gpt-5-mini", 32_000],
  ["openai/gpt-5-chat-latest", 16_000],
  ["openai/gpt-4o", 16_000],
  ["openai/gpt-4-turbo", 4000],
  ["bedrock/us.anthropic.claude-sonnet-5", 32_000],
  ["anthropic/claude-3-haiku-20240307", 4000],
  ["custom-local/llama3.2", 4000],
] as const)("%s is capped at %i", ([model, ceiling]) => expect(chooseOutputCeiling(model)).toBe(ceiling));

test("whatever counts an endpoint claims, no part exceeds its whole", async () => {
  const claim = fc.option(fc.oneof(fc.integer(), fc.double()), { nil: undefined });
  await fc.assert(
    fc.property(claim, claim, claim, claim, claim, (input, cacheRead, cacheWrite, output, reasoning) => {
      const usage = {
        inputTokens: { total: input, noCache: undefined, cacheRead, cacheWrite },
        outputTokens: { total: output, text: undefined, reasoning },
      };
      const call = describeCall({
        attempt: 0,
        key: { scope: "tenant" },
        model: "openai/gpt-5",
        outcome: "ok",
        latencyMs: 1,
        usage,
      });
      const { inputTokens, cachedTokens, cacheWriteTokens, outputTokens, reasoningTokens } = call;
      const parts = [
        cachedTokens,
        cacheWriteTokens,
        reasoningTokens,
        inputTokens - cachedTokens - cacheWriteTokens,
        outputTokens - reasoningTokens,
      ];
      expect(parts.every((count) => Number.isInteger(count) && count >= 0)).toBe(true);
    }),
    { seed: 5 },
  );
});
