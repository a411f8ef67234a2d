import { expect, test } from "vitest";
import { makeWav } from "../support/media";
import { world } from "../support/shared-world";

/** Keys for all three transcribers, and a budget that cannot pay for the one that is made `dear`. */
async function setUp(dear: string) {
  const { owner } = await world.createAgency({ plan: "unlimited" });
  await owner.must("PATCH", "/api/admin/features", { summaries: true });
  const keys: string[] = [];
  for (const vendor of ["openai", "groq", "mistral"] as const) keys.push((await world.addKey(owner, vendor)).key);
  await owner.must("PUT", "/api/admin/prices", { model: dear, input: 0, output: 0, audioHour: 1000 });
  await owner.must("PUT", "/api/admin/budgets", { unit: "usd", amount: 0.1 });
  return {
    keys,
    transcribe: () => owner.post("/api/summaries/transcribe", makeWav(2)),
    calls: () => keys.map((key) => world.fake.requests(key).length),
  };
}

test("a transcriber that the budget refuses gives way to a cheaper one", async () => {
  const { transcribe, calls } = await setUp("openai/gpt-transcribe");
  expect((await transcribe()).body).toEqual({ transcript: "Words that were heard." });
  expect(calls()).toEqual([0, 1, 0]);
});

test("a chain that ends with a refusal answers with that refusal", async () => {
  const { keys, transcribe, calls } = await setUp("mistral/voxtral-mini-latest");
  for (const key of keys) world.fake.always(key, { fail: "no_credit" });
  const { status, body } = await transcribe();
  expect([status, body.code]).toEqual([402, "budget_exceeded"]);
  expect(calls()).toEqual([1, 1, 0]);
});

test("a refusal in the middle of the chain does not end it", async () => {
  const { keys, transcribe, calls } = await setUp("groq/whisper-large-v3-turbo");
  world.fake.always(keys[0], { fail: "no_credit" });
  expect((await transcribe()).body).toEqual({ transcript: "Words that were heard." });
  expect(calls()).toEqual([1, 0, 1]);
});
