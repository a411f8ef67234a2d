import { describe, expect, test } from "vitest";
import { storeChat, text } from "../support/chats";
import type { Json } from "../support/client";
import { world } from "../support/shared-world";

const short = (n: number) => [text(`Message ${n}`)];
const long = (n: number) => [text(`Message ${n} `.padEnd(20_000, "lorem ipsum "))];
const idsOf = ({ messages }: Json) => messages.map(({ id }: Json) => id);
const range = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, n) => `m${from + n}`);

async function setUp(count: number, partsOf: (n: number) => object[]) {
  const { owner } = await world.createAgency();
  const { key } = await world.addKey(owner, "openai", { behaviour: { text: "Fine" } });
  const id = await storeChat(world, owner, count, partsOf);
  return { owner, id, path: `/api/conversations/${id}`, sent: () => world.fake.requests(key).at(-1)?.messages ?? [] };
}

describe("a long chat", () => {
  test("comes whole without a limit, and with one in small pages that leave no gap", async () => {
    const { owner, path } = await setUp(100, long);
    const whole = await owner.must("GET", path);
    expect(Object.keys(whole)).toEqual(["id", "title", "messages"]);
    expect(idsOf(whole)).toEqual(range(1, 100));

    let paged: Json[] = [];
    for (let until = ""; paged.length < 100; ) {
      const { text, body } = await owner.get(`${path}?limit=30${until && `&until=${until}`}`);
      expect(text.length).toBeLessThan(300_000);
      expect(body.messages[0].role).toBe("user");
      paged = [...body.messages, ...paged];
      expect(body.earlier?.count ?? 0).toBe(100 - paged.length);
      until = body.earlier?.lastId;
    }
    expect(paged).toEqual(whole.messages);
  });

  test("is paged by count too, goes back to a message that is asked for, and names a bad request", async () => {
    const { owner, path } = await setUp(40, short);
    const page = (query: string) => owner.must("GET", `${path}?${query}`);
    expect(idsOf(await page("limit=4"))).toEqual(range(37, 40));
    expect(idsOf(await page("limit=3"))).toEqual(range(37, 40));
    expect(idsOf(await page("limit=4&from=m12"))).toEqual(range(11, 40));
    expect(idsOf(await page("limit=4&from=m40"))).toEqual(range(37, 40));
    expect(idsOf(await page("limit=4&from=elsewhere"))).toEqual(range(37, 40));
    expect((await owner.get(`${path}?until=nowhere`)).body).toMatchObject({ code: "not_found" });
    expect((await owner.get(`${path}?limit=0`)).body).toMatchObject({ details: [{ field: "limit" }] });
  });

  test.for([
    // Windows of 16,385 and 128,000 tokens, and a model that nobody lists. A message is about 5,700.
    ["gpt-3.5-turbo", 2, 4],
    ["gpt-4o", 12, 18],
    ["unlisted", 28, 40],
  ] as const)(
    "gives %s %i messages, and reads none beyond the %i that it has room for",
    async ([name, count, room]) => {
      const { owner, id, sent } = await setUp(80, long);
      // The turn fails if the server reads this message.
      const unreadable = `m${80 - room - 4}`;
      await world.sql`update messages set prompt_versions = '"unreadable"' where conversation_id = ${id} and id = ${unreadable}`;

      const { reply, metadata } = await owner.chat("Newest", { id, model: `openai/${name}` });
      expect({ reply, notice: metadata.notice }).toEqual({ reply: "Fine", notice: expect.stringMatching(/left out/) });
      expect(sent().map(({ text }) => /^Message (\d+)/.exec(text)?.[1])).toEqual([
        ...range(81 - count, 80).map((id) => id.slice(1)),
        undefined,
      ]);
    },
  );

  test("is sent whole to a model with room, however much of it is reasoning that is not sent", async () => {
    const thinking = { type: "reasoning", text: "Hm. ".repeat(10_000) };
    const { owner, id, sent } = await setUp(30, (n) => (n % 2 ? short(n) : [thinking, ...short(n)]));
    const { metadata } = await owner.chat("Newest", { id, model: "openai/gpt-3.5-turbo" });
    expect(metadata.notice).toBeUndefined();
    expect(sent()).toHaveLength(31);
  });

  test("is sent up to 401 messages", async () => {
    const { owner, id, sent } = await setUp(400, short);
    expect((await owner.chat("One", { id })).metadata.notice).toBeUndefined();
    expect(sent()).toHaveLength(401);
    expect((await owner.chat("Two", { id })).metadata.notice).toMatch(/left out/);
    expect([sent().length, sent()[0]?.text]).toEqual([279, "Message 125"]);
  });

  test("keeps its start for as long as there is room, so that a provider can cache it", async () => {
    const { owner, id, sent } = await setUp(40, long);
    const ask = async (model: string) => {
      const { metadata } = await owner.chat(long(0)[0]?.text ?? "", { id, model: `openai/${model}` });
      return [sent()[0]?.text.slice(0, 10), Boolean(metadata.notice)];
    };
    const starts = [];
    for (let turn = 0; turn < 9; turn += 1) starts.push(await ask("gpt-4o"));
    expect(starts).toEqual([...Array(7).fill(["Message 29", true]), ...Array(2).fill(["Message 37", true])]);
    expect(await ask("gpt-4.1")).toEqual(["Message 1 ", false]);
  });
});
