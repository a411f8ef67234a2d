import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import iconv from "iconv-lite";
import { PDFDocument } from "pdf-lib";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { type ChatOptions, type Client, type Json, readUiStream, turnBody } from "../support/client";
import type { Vendor } from "../support/fake-provider";
import { world } from "../support/shared-world";

async function setUp(vendor: Vendor = "openai") {
  const agency = await world.createAgency();
  const { key } = await world.addKey(agency.owner, vendor);
  return {
    agency,
    member: agency.owner,
    key,
    calls: () => world.fake.requests(key).filter(({ kind }) => kind === "chat"),
  };
}

async function send(
  who: Client,
  text: string,
  { files = [], more, ...options }: ChatOptions & { files?: Json[]; more?: object } = {},
) {
  const body = turnBody(text, options);
  const reply = await who.post("/api/chat", {
    ...body,
    ...more,
    message: { ...body.message, parts: [...files, ...body.message.parts] },
  });
  return { ...reply, ...readUiStream(reply.text), id: body.id };
}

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
    world.fake.script(key, { text: 'Title: "Trip planning."\nMore words' });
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

describe("an attachment", () => {
  const upload = (who: Client, bytes: Uint8Array, name = "file") =>
    who.post(`/api/attachments?name=${name}`, Buffer.from(bytes));
  const attach = async (who: Client, bytes: Uint8Array, name?: string) => (await upload(who, bytes, name)).body.part;
  const canvas = (width: number, height: number) =>
    sharp({ create: { width, height, channels: 3, background: "teal" } });
  const imagesIn = (call: Json) =>
    [...JSON.stringify(call.body).matchAll(/base64,([^"]+)/g)].map(([, data]) => Buffer.from(data as string, "base64"));

  async function makePdf(...pages: string[]) {
    const pdf = await PDFDocument.create();
    for (const text of pages) pdf.addPage().drawText(text);
    return pdf.save();
  }

  test("that is a PDF, DOCX or CSV reaches the model as its text, in later turns too", async () => {
    const { member, calls } = await setUp();
    const paragraph = (text: string) => `<w:p><w:r><w:t>${text}</w:t></w:r></w:p>`;
    const table = `<w:tbl><w:tr><w:tc>${paragraph("Tea")}</w:tc><w:tc>${paragraph("3")}</w:tc></w:tr></w:tbl>`;
    const xml = `<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body>${paragraph("R&amp;D notes")}${table}</w:body></w:document>`;
    const pdf = await upload(member, await makePdf("Quarterly figures", ""), "report.txt");
    expect(pdf.body.note).toBe("No text was found on 1 of its 2 pages.");
    const files = [
      pdf.body.part,
      await attach(member, zipSync({ "word/document.xml": strToU8(xml) })),
      await attach(member, iconv.encode("city\r\nZürich\r\n", "utf16le", { addBOM: true }), "cities.csv"),
    ];
    const { id } = await send(member, "Read these", { files });
    await member.chat("And again", { id });
    const opening = calls().at(-1)?.messages[0]?.text;
    for (const words of ["Quarterly figures", "R&D notes\nTea | 3", '<file name="cities.csv">\ncity\nZürich\n'])
      expect(opening).toContain(words);
    await member.must("DELETE", `/api/conversations/${id}`);
    expect((await member.get(pdf.body.part.url)).status).toBe(404);
  });

  test("that cannot be read is refused with the cause", async () => {
    const { member } = await setUp();
    const refusals: [Uint8Array, RegExp][] = [
      [await makePdf(""), /is a scan/],
      [Buffer.from("%PDF-1.7 and nothing more"), /damaged/],
      [(await canvas(300, 300).png().toBuffer()).subarray(0, 80), /damaged/],
      [zipSync({ "xl/workbook.xml": strToU8("<x/>") }), /as CSV/],
      [Buffer.from("x".repeat(400_001)), /400,001 characters/],
      [Buffer.alloc(0), /empty/],
      [Buffer.alloc(5000), /cannot be read/],
      [Buffer.alloc(20 * 1024 * 1024 + 1), /limit of 20 MB/],
    ];
    for (const [bytes, cause] of refusals) expect((await upload(member, bytes)).body.error).toMatch(cause);
    expect(await world.sql`select id from attachments where member_id = ${member.id}`).toHaveLength(0);
  });

  test("that is an image is typed from its bytes, set upright and stripped, HEIC and inline ones too", async () => {
    const { member, calls } = await setUp();
    const sideways = await canvas(4400, 2200).withMetadata({ orientation: 6 }).jpeg().toBuffer();
    const heic = readFileSync(new URL("../support/files/red-blue.heic", import.meta.url));
    const inline = {
      type: "file",
      mediaType: "text/plain",
      url: `data:;base64,${(await canvas(10, 10).webp().toBuffer()).toString("base64")}`,
    };
    const turn = await send(member, "Look", {
      files: [await attach(member, sideways, "photo.txt"), await attach(member, heic), inline],
    });
    expect(turn.reply).toBe("Echo: Look");
    const seen = await Promise.all(imagesIn(calls()[0]).map((bytes) => sharp(bytes).metadata()));
    expect(seen.map(({ format, width, height, exif }) => [format, width, height, exif])).toEqual([
      ["jpeg", 1000, 2000, undefined],
      ["jpeg", 64, 32, undefined],
      ["jpeg", 10, 10, undefined],
    ]);
    expect((await send(member, "Look", { files: [{ ...inline, url: "https://images.test/a.png" }] })).status).toBe(400);
  });

  test("is fitted to the provider's count and size", async () => {
    const { member, calls } = await setUp("groq");
    const noise = { type: "gaussian", mean: 128, sigma: 60 } as const;
    const part = await attach(
      member,
      await sharp({ create: { width: 1300, height: 1300, channels: 3, background: "grey", noise } })
        .jpeg({ quality: 90 })
        .toBuffer(),
    );
    const { metadata } = await send(member, "Look", { files: Array(6).fill(part) });
    const [stored] = await world.sql`select length(content) as size from attachments where member_id = ${member.id}`;
    expect(stored?.size * 5 * (4 / 3)).toBeGreaterThan(4_000_000);
    expect(imagesIn(calls()[0])).toHaveLength(5);
    expect(JSON.stringify(calls()[0]?.body).length).toBeLessThan(4_000_000);
    expect(metadata.notice).toMatch(/oldest one was left out/);
  });

  test("is refused before sending by a model without vision, and spoils no later turn", async () => {
    const { member, key, calls } = await setUp();
    const files = [await attach(member, await canvas(10, 10).png().toBuffer())];
    const blind = "openai/gpt-3.5-turbo";
    expect((await send(member, "Look", { files, model: blind })).body.error).toMatch(/cannot read images/);
    expect(calls()).toEqual([]);
    const { id } = await send(member, "Look", { files });
    expect((await member.chat("Blind now", { id, model: blind })).reply).toBe("Echo: Blind now");
    world.fake.script(key, { fail: "bad_request" });
    expect((await member.chat("Refusing now", { id })).reply).toBe("Echo: Refusing now");
    expect(calls().map((call) => imagesIn(call).length)).toEqual([1, 0, 1, 0]);
  });

  test("of another member cannot be sent", async () => {
    const { agency, member, calls } = await setUp();
    const files = [await attach(await agency.addMember(), Buffer.from("private"))];
    expect((await send(member, "Read", { files })).status).toBe(400);
    expect(calls()).toEqual([]);
  });
});
