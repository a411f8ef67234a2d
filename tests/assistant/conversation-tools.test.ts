import { describe, expect, test } from "vitest";
import type { Client, Json } from "../support/client";
import type { Vendor } from "../support/fake-provider";
import { send, setUpChat } from "../support/send-turn";
import { world } from "../support/shared-world";

const setUp = (vendor?: Vendor) => setUpChat(world, vendor);

const shown = async (who: Client, id: string): Promise<Json[]> =>
  (await who.must("GET", `/api/conversations/${id}`)).messages;
const texts = (messages: Json[]) => messages.map(({ parts }) => parts.at(-1).text);

describe("a conversation", () => {
  test("keeps every version of an edited message and a regenerated reply, each with its own past", async () => {
    const { member, key, calls } = await setUp();
    const first = await member.chat("one");
    const { id } = first;
    const second = await member.chat("two", { id });
    await send(member, "two, edited", { id, more: { parentId: first.chunks[0].messageId } });
    expect(
      calls()
        .at(-1)
        ?.messages.map(({ text }) => text),
    ).toEqual(["one", "Echo: one", "two, edited"]);
    const edited = await shown(member, id);
    expect(edited[2].metadata.versions).toEqual([second.messageId, edited[2].id]);

    world.fake.script(key, { text: "Another take" });
    await send(member, "one", { id, messageId: first.messageId, more: { trigger: "regenerate-message" } });
    expect(texts(await shown(member, id))).toEqual(["one", "Another take"]);
    await member.must("PATCH", `/api/conversations/${id}`, { branch: second.messageId });
    expect(texts(await shown(member, id))).toEqual(["one", "Echo: one", "two", "Echo: two"]);
    expect((await send(member, "lost", { id, more: { parentId: "nothing" } })).body.details).toMatchObject([
      { field: "parentId" },
    ]);

    expect((await member.get(`/api/conversations/${id}/export`)).text).toMatch(
      /^# one\n\n## You\n\none\n\n## Agency \w+\n\nEcho: one\n\n## You\n\ntwo\n/,
    );
    expect((await member.must("GET", `/api/conversations/${id}/export?format=json`)).messages).toHaveLength(7);
  });

  test("is found by its words in any script, whatever their case or accents", async () => {
    const { member } = await setUp();
    const { id } = await member.chat("Opening");
    await member.chat("Café \0Straße ПРИВЕТ 東京タワー 100% 🎉 back\\u0000slash \ud83d", { id });
    await member.chat("Something else, 1000 times");
    const find = async (q: string) =>
      (await member.must("GET", `/api/conversations/search?${new URLSearchParams({ q })}`)).map((hit: Json) => hit.id);
    for (const words of ["cafe", "привет straße", "京タ", "100%", "🎉", "back\\u0000slash", "open"])
      expect([words, await find(words)]).toEqual([words, [id]]);
    for (const words of ["cafe zebra", "_", "text"]) expect(await find(words)).toEqual([]);
  });

  test("is found by a phrase as people type it, and its excerpt shows the place", async () => {
    const { member } = await setUp();
    const { id } = await member.chat(`${"Große ﬁsche. ".repeat(400)}The client’s shop,\nthen Łódź.`);
    const find = (q: string) => member.must("GET", `/api/conversations/search?${new URLSearchParams({ q })}`);
    for (const q of ["client's", "lodz grosse", "“shop, then lodz”"])
      expect(await find(q), q).toMatchObject([{ id, excerpt: expect.stringContaining("client’s shop, then Łódź") }]);
    expect(await find('"then shop"')).toEqual([]);
  });

  test("takes and finds a message of the greatest length that is nearly all combining marks", async () => {
    const { member } = await setUp();
    const words = "東京タワー".repeat(8);
    const { id, status } = await member.chat(`${words} a${"\u0301".repeat(99_000)}${"\u0316".repeat(99_000)}`);
    expect(status).toBe(200);
    const query = new URLSearchParams({ q: words.slice(2) });
    expect(await member.must("GET", `/api/conversations/search?${query}`)).toMatchObject([{ id }]);
  });

  test("is named by the titles model once, and never over the member's own name", async () => {
    const { member, key, calls } = await setUp();
    await member.must("PATCH", "/api/admin/models", { tasks: { titles: "openai/gpt-4.1-mini" } });
    const [named, renamed] = [await member.chat("Plan my trip"), await member.chat("Other")];
    await member.must("PATCH", `/api/conversations/${renamed.id}`, { title: "Mine", isPinned: true });
    world.fake.script(key, { text: 'Title: "**Trip** planning."\nMore words' });
    for (const { id } of [named, named, renamed]) await member.must("POST", `/api/conversations/${id}/title`);
    expect(calls().slice(2)).toMatchObject([{ model: "gpt-4.1-mini" }]);
    await member.chat("Newest", { id: named.id });
    expect((await member.must("GET", "/api/conversations")).conversations).toMatchObject([
      { title: "Mine", isPinned: true },
      { title: "Trip planning" },
    ]);
  });

  test("loses its oldest turns, not its system prompt, when it outgrows a known window, and says so", async () => {
    const { member, calls } = await setUp();
    await member.must("PUT", "/api/admin/prompt", { prompt: "Be brief." });
    const model = "openai/gpt-3.5-turbo";
    const { id } = await member.chat("x".repeat(20_000), { model });
    await member.chat("y".repeat(5000), { id, model });
    const { metadata } = await member.chat("newest", { id, model });
    expect(calls().at(-1)?.system).toBe("Be brief.");
    expect(
      calls()
        .at(-1)
        ?.messages.map(({ text }) => text.slice(0, 6)),
    ).toEqual(["yyyyyy", "Echo: ", "newest"]);
    expect(metadata.notice).toMatch(/oldest messages were left out/);
    expect((await shown(member, id)).at(-1).metadata.notice).toBe(metadata.notice);
  });

  test("is shortened when a model of unknown window says that it is too long", async () => {
    const { member, key, calls } = await setUp();
    const { id } = await member.chat("a long time ago");
    world.fake.script(key, { fail: "too_long" });
    expect(await member.chat("now", { id })).toMatchObject({
      reply: "Echo: now",
      metadata: { notice: expect.stringMatching(/left out/) },
    });
    expect(calls().map(({ messages }) => messages.length)).toEqual([1, 3, 1]);
  });
});
