import { expect, test } from "vitest";
import { waitFor } from "../support/livery";
import { makeWav } from "../support/media";
import { world } from "../support/shared-world";

const PATH = "/api/dictation";

test("a member dictates with summaries off, and it is metered and budgeted", async () => {
  const { id, owner, addMember } = await world.createAgency();
  const { key } = await world.addKey(owner);
  const member = await addMember();
  world.fake.script(key, { text: " Hello\0 there ", audioSeconds: 7 }, { text: " ", audioSeconds: 1 });
  expect((await member.post(PATH, makeWav(1))).body).toEqual({ text: "Hello there" });
  expect((await member.post(PATH, makeWav(1))).body).toEqual({ text: "" });
  const [call] = await world.sql`
    select purpose, audio_seconds::int as seconds, cost_usd > 0 as priced
    from usage_events where tenant_id = ${id} order by created_at`;
  expect(call).toEqual({ purpose: "transcription", seconds: 7, priced: true });

  await owner.must("PUT", "/api/admin/budgets", { unit: "usd", amount: 0.01 });
  expect((await member.post(PATH, makeWav(290))).body.code).toBe("budget_exceeded");
  expect(world.fake.requests(key).filter(({ kind }) => kind === "transcription")).toHaveLength(2);
});

test("someone who sees only the assistant learns no vendor from a missing or a failing key", async () => {
  const { owner, addMember } = await world.createAgency();
  await owner.must("PATCH", "/api/admin/member-policy", { isAssistantOnly: true });
  const member = await addMember();
  const withoutKey = await member.post(PATH, makeWav(1));
  world.fake.always((await world.addKey(owner)).key, { fail: "echo_key" });
  const failed = await member.post(PATH, makeWav(1));
  expect([withoutKey.status, failed.status]).toEqual([402, 400]);
  expect(withoutKey.text + failed.text).not.toMatch(/openai|groq|mistral|gpt/i);
});

test("what is not sound, too large or too frequent is refused", async () => {
  const { owner } = await world.createAgency();
  const send = () => owner.post(PATH, Buffer.from("Only text."));
  expect((await send()).body.error).toMatch(/not an MP3/);
  expect((await owner.post(PATH, makeWav(530))).status).toBe(413);
  const refused = await waitFor("a refusal", async () =>
    (await Promise.all(Array.from({ length: 10 }, send))).find(({ status }) => status === 429),
  );
  expect(refused.body.error).toMatch(/Too many recordings/);
});
