import sharp from "sharp";
import { describe, expect, onTestFinished, test } from "vitest";
import { type Json, readUiStream, turnBody } from "../support/client";
import { world } from "../support/shared-world";
import { PASSWORD } from "../support/world";

async function setUp() {
  const agency = await world.createAgency();
  return { ...agency, ...(await world.addKey(agency.owner)) };
}

test("a vision model that was overloaded a moment ago still gets images, though its fallback cannot read them", async () => {
  const { owner, key } = await setUp();
  await owner.must("PUT", "/api/admin/fallbacks", { models: ["openai/gpt-3.5-turbo"] });
  const model = "openai/gpt-4o";
  world.fake.script(key, { fail: "overloaded" });
  expect((await owner.chat("Words", { model })).metadata.model).toBe("openai/gpt-3.5-turbo");

  const png = await sharp({ create: { width: 8, height: 8, channels: 3, background: "teal" } })
    .png()
    .toBuffer();
  const { part } = await owner.must("POST", "/api/attachments?name=dot.png", png);
  const body = turnBody("Look", { model });
  const answer = await owner.post("/api/chat", {
    ...body,
    message: { ...body.message, parts: [part, ...body.message.parts] },
  });
  expect(readUiStream(answer.text)).toMatchObject({ reply: "Echo: Look", metadata: { model } });
  expect(world.fake.requests(key).at(-1)?.images).toHaveLength(1);
});

test("a send, an edit or a regeneration that a budget refuses leaves an older version on show", async () => {
  const { owner } = await setUp();
  const { id, messageId } = await owner.chat("Older");
  await owner.post("/api/chat", { ...turnBody("Newer", { id }), parentId: null });
  await owner.must("PATCH", `/api/conversations/${id}`, { branch: messageId });
  const shown = async () => (await owner.must("GET", `/api/conversations/${id}`)).messages;
  const before = await shown();
  expect(before.map(({ parts }: Json) => parts[0].text)).toEqual(["Older", "Echo: Older"]);

  await owner.must("PUT", "/api/admin/budgets", { unit: "tokens", amount: 1 });
  for (const body of [
    turnBody("More", { id }),
    { ...turnBody("Edited", { id }), parentId: null },
    { ...turnBody("Older", { id, messageId }), trigger: "regenerate-message" },
  ]) {
    expect((await owner.post("/api/chat", body)).body.code).toBe("budget_exceeded");
    expect(await shown()).toEqual(before);
  }
});

describe("Stop", () => {
  async function startHeldReply() {
    const site = await setUp();
    const { promise: until, resolve: release } = Promise.withResolvers<void>();
    onTestFinished(() => release());
    world.fake.script(site.key, { text: "one two three four", holdAfter: { tokens: 2, until } });
    const turn = await site.owner.startChat("count");
    await expect.poll(() => turn.soFar().reply).toContain("two");
    return { ...site, turn, release };
  }

  test("is refused to a token that has signed out, even the one that began the reply", async () => {
    const { owner, stranger, turn, release } = await startHeldReply();
    const { accessToken } = await stranger.must("POST", "/api/auth/sign-in", {
      email: owner.email,
      password: PASSWORD,
    });
    const elsewhere = stranger.withToken(accessToken);
    for (const who of [elsewhere, owner]) {
      await who.must("POST", "/api/auth/sign-out");
      expect((await who.post(`/api/chat/${turn.id}/stop`)).status).toBe(401);
    }
    release();
    expect(await turn.ended).toMatchObject({ reply: "one two three four", metadata: { status: "complete" } });
  });

  test("that is still being checked spares the next message, which gets the stopped text as history", async () => {
    const { owner, key, turn } = await startHeldReply();
    const { stop, next } = await world.sql.begin(async (sql) => {
      await sql`lock table auth.sessions`;
      const stop = owner.post(`/api/chat/${turn.id}/stop`);
      const waiting = () =>
        world.sql`select from pg_stat_activity where wait_event_type = 'Lock' and query like '%check_session%'`;
      await expect.poll(waiting).toHaveLength(1);
      const next = owner.chat("go on", { id: turn.id });
      // A whole request after it, so that the message has arrived before the Stop goes on.
      await owner.get("/api/health/live");
      return { stop, next };
    });
    expect((await stop).body).toEqual({ stopped: true });
    expect((await next).reply).toBe("Echo: go on");
    expect(world.fake.requests(key).at(-1)?.messages[1]?.text.trim()).toBe("one two");
  });
});
