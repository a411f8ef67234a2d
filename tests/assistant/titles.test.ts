import { expect, test } from "vitest";
import { type Client, turnBody } from "../support/client";
import { send, setUpChat } from "../support/send-turn";
import { world } from "../support/shared-world";

const NAMING = { more: { generateTitle: true } };

const listed = async (who: Client) => (await who.must("GET", "/api/conversations")).conversations;

test("a chat whose caller asks for a title and goes is named after its reply, and no other chat is", async () => {
  const { member, key, calls } = await setUpChat(world);
  await member.chat("Not asked for");
  const held = Promise.withResolvers<void>();
  world.fake.script(
    key,
    { text: "A slow reply", holdAfter: { tokens: 1, until: held.promise } },
    { text: "Trip plans" },
  );
  const stream = await member.watch("POST", "/api/chat", { ...turnBody("Plan my trip"), generateTitle: true });
  await expect.poll(calls).toHaveLength(2);
  stream.hangUp();
  held.resolve();
  await expect
    .poll(() => listed(member))
    .toMatchObject([
      { title: "Trip plans", hasDraftTitle: false },
      { title: "Not asked for", hasDraftTitle: true },
    ]);
  expect(calls()).toHaveLength(3);
});

test("a chat whose first reply is stopped is named", async () => {
  const { member, key, calls } = await setUpChat(world);
  const endless = { text: "A slow reply", holdAfter: { tokens: 1, until: new Promise(() => {}) } };
  world.fake.script(key, endless, { text: "Trip plans" });
  const body = { ...turnBody("Plan my trip"), generateTitle: true };
  await member.watch("POST", "/api/chat", body);
  await expect.poll(calls).toHaveLength(1);
  await member.must("POST", `/api/chat/${body.id}/stop`);
  await expect.poll(() => listed(member)).toMatchObject([{ title: "Trip plans" }]);
});

test("a title is paid for once, however it is asked for meanwhile, and a rename wins over it", async () => {
  const { member, key, calls } = await setUpChat(world);
  const held = Promise.withResolvers<void>();
  world.fake.script(key, { text: "Reply" }, { text: "Too late", holdAfter: { tokens: 1, until: held.promise } });
  const { id } = await send(member, "First words", NAMING);
  await expect.poll(calls).toHaveLength(2);
  await send(member, "More", { id, ...NAMING });
  expect(await member.must("POST", `/api/conversations/${id}/title`)).toEqual({ title: "First words" });
  await member.must("PATCH", `/api/conversations/${id}`, { title: "Mine" });
  held.resolve();

  // A later chat's title shows that the earlier work has had its turn.
  world.fake.script(key, { text: "Reply" }, { text: "Later" });
  await send(member, "Another", NAMING);
  await expect.poll(() => listed(member)).toMatchObject([{ title: "Later" }, { title: "Mine" }]);
  expect(calls()).toHaveLength(5);
});

test("a refused turn pays for no title, and one that came to nothing can be asked for again", async () => {
  const { member, key, calls } = await setUpChat(world);
  const { id } = await member.chat("First words");
  const refused = await send(member, "Lost", { id, more: { generateTitle: true, parentId: "nothing" } });
  expect(refused.status).toBe(404);
  world.fake.script(key, { text: "**" }, { text: "Second try" });
  expect(await member.must("POST", `/api/conversations/${id}/title`)).toEqual({ title: "First words" });
  expect(await member.must("POST", `/api/conversations/${id}/title`)).toEqual({ title: "Second try" });
  expect(calls()).toHaveLength(3);
});
