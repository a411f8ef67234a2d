import { expect, test } from "vitest";
import { findListPrice } from "@/lib/gateway/prices/find-list-price";
import { PROVIDER_KINDS, PROVIDERS } from "@/lib/gateway/providers/schema";

const defaults = PROVIDER_KINDS.flatMap((kind) =>
  (PROVIDERS[kind].preferredModels ?? []).map((name) => `${kind}/${name}`),
);

test.each(defaults)("%s has a price", (model) => {
  const { input = 0, output = 0 } = findListPrice(model) ?? {};
  expect(Math.min(input, output)).toBeGreaterThan(0);
});

test.each(["anthropic", "openai"] as const)("%s's default is the cheapest of its preferred models", (kind) => {
  const rates = (PROVIDERS[kind].preferredModels ?? []).map((name) => findListPrice(`${kind}/${name}`)?.output ?? 0);
  expect([rates[0], Math.min(...rates)]).toEqual([0.5, 0.5]);
});

test("a model at Hugging Face costs what its host asks, or the dearest host if it names none", () => {
  const rates = ["", ":groq", ":novita"].map(
    (host) => findListPrice(`huggingface/openai/gpt-oss-120b${host}`)?.output ?? 0,
  );
  expect(rates.slice(1)).toEqual([0.75, 0.25]);
  expect(rates[0]).toBeGreaterThanOrEqual(0.75);
});
