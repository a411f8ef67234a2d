import * as fc from "fast-check";
import { expect, test } from "vitest";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { cleanKey, inspectKey, normalizeAzureEndpoint, normalizeBaseUrl } from "@/lib/gateway/providers/schema";

const seeded = { seed: 20261220, numRuns: 500 };

test("a key is the same however it was wrapped", async () => {
  const key = fc.stringMatching(/^(sk-proj-|AQ\.|ABSK)[\w+/-]{20,200}={0,2}$/);
  const space = fc.constantFrom("", " ", "\r\n", "\t", "\u200b", "\ufeff", "\u00a0");
  const lead = fc.constantFrom("", "OPENAI_API_KEY=", "export HF_TOKEN=", '"apiKey": ', "Authorization: Bearer ");
  const quotes = fc.constantFrom(["", ""], ['"', '"'], ["'", "';"], ["“", "”"], ["`", "`"]);
  await fc.assert(
    fc.property(key, space, lead, quotes, (clean, around, before, [open, close]) => {
      expect(cleanKey(around + before + open + clean + close + around)).toBe(clean);
    }),
    seeded,
  );
});

test("whatever is accepted as a key can go in a header", () =>
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (noise) => {
      const key = cleanKey(`sk-12345${noise}`);
      return inspectKey("openai", key) !== undefined || /^[\x21-\x7e]+$/.test(key);
    }),
    seeded,
  ));

test.each([
  ["openai", "sk-proj-abc…wxyz", "cut off", false],
  ["openai", "sk-proj-abc...wxyz", "cut off", false],
  ["openai", "sk-ant-api03-abcdefgh", "Anthropic", true],
  ["openai", "sk-admin-abcdefgh", "admin key", false],
  ["anthropic", "sk-ant-admin01-abcdefgh", "admin key", false],
  ["anthropic", "sk-ant-oat01-abcdefgh", "OAuth", false],
  ["groq", "abcdefghijkl", "Groq keys start with gsk_, and this one does not.", true],
  ["gemini", "sk-abcdefghijkl", "AQ. or AIza, and this one does not. This one looks like a key for OpenAI", true],
] as const)("%s refuses %s", (kind, key, words, canForce) => {
  const problem = inspectKey(kind, key);
  expect(problem?.canForce).toBe(canForce);
  expect(inEnglish({ key: `keys.problems.${problem?.reason}`, values: problem?.values })).toContain(words);
});

test("a Gemini key with a dot is accepted", () => {
  expect(inspectKey("gemini", "AQ.Ab8RN6-abcdefgh_ijkl")).toBeUndefined();
});

test("a base URL is the same however much of it was pasted", async () => {
  const ending = fc.constantFrom("", "/", "//", "/chat/completions", "/chat/completions/", "/models");
  await fc.assert(
    fc.property(fc.domain(), fc.constantFrom("/v1", "/api/v1", "/openai"), ending, (domain, path, end) => {
      fc.pre(URL.canParse(`https://${domain}`));
      expect(normalizeBaseUrl(` ${domain.toUpperCase()}${path}${end}\n`)).toBe(`https://${domain}${path}`);
    }),
    seeded,
  );
});

test.each([
  ["https://llm.example.com/", "https://llm.example.com/v1"],
  ["https://llm.example.com/chat/completions", "https://llm.example.com"],
  ["https://user:pass@llm.example.com", null],
  ["https://llm.example.com/v1?key=1", null],
  ["file:///v1", null],
])("the base URL %s becomes %s", (typed, url) => {
  expect(normalizeBaseUrl(typed)).toBe(url);
});

test("an Azure endpoint is one of Azure's own hosts", () => {
  for (const typed of ["Res", "https://res.openai.azure.com/openai/deployments/x/chat/completions?api-version=1"]) {
    expect(normalizeAzureEndpoint(typed)).toBe("https://res.openai.azure.com/openai/v1");
  }
  expect(normalizeAzureEndpoint("https://res.openai.azure.com.example.com")).toBeNull();
});
