import { readFileSync } from "node:fs";
import { strToU8, zipSync } from "fflate";
import iconv from "iconv-lite";
import { PDFDocument } from "pdf-lib";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import type { Client, Json } from "../support/client";
import { makeDocx, WORD_NAMESPACES } from "../support/documents";
import type { Vendor } from "../support/fake-provider";
import { makeScannedPdf } from "../support/scans";
import { send, setUpChat } from "../support/send-turn";
import { world } from "../support/shared-world";

const setUp = (vendor?: Vendor) => setUpChat(world, vendor);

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
    expect(pdf.body.note).toBe("No text was found on page 2.");
    const files = [
      pdf.body.part,
      await attach(member, zipSync({ "word/document.xml": strToU8(xml) })),
      await attach(member, iconv.encode("city\r\nZürich\r\n", "utf16le", { addBOM: true }), "cities.csv"),
    ];
    const { id } = await send(member, "Read these", { files });
    await member.chat("And again", { id });
    const opening = calls().at(-1)?.messages[0]?.text;
    for (const words of ["Quarterly figures", "R&D notes\n\n| Tea | 3 |", '<file name="cities.csv">\ncity\nZürich\n'])
      expect(opening).toContain(words);
    await member.must("DELETE", `/api/conversations/${id}`);
    expect((await member.get(pdf.body.part.url)).status).toBe(404);
  });

  test("that cannot be read is refused with the cause", async () => {
    const { member } = await setUp();
    const refusals: [Uint8Array, RegExp][] = [
      [await makePdf(""), /holds no text/],
      [Buffer.from("%PDF-1.7 and nothing more"), /damaged/],
      [(await canvas(300, 300).png().toBuffer()).subarray(0, 80), /damaged/],
      [zipSync({ mimetype: strToU8("application/vnd.oasis.opendocument.spreadsheet") }), /as XLSX/],
      [zipSync({ "notes.txt": strToU8("Notes") }), /kind of archive/],
      [Buffer.from("x".repeat(400_001)), /more than 400,000 characters/],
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

  test("that is a scan is recognised for every model, and shown to one that can see", async () => {
    const { member, key, calls } = await setUp();
    const { body } = await upload(
      member,
      await makeScannedPdf(["Rent is 1,150 a month"], ["Deposit 63.20"]),
      "lease.pdf",
    );
    expect(body.note).toMatch(/pages 1–2 was read from a scan/);
    const { id } = await send(member, "Read", { files: [body.part] });
    await member.chat("Blind now", { id, model: "openai/gpt-3.5-turbo" });
    // A model whose sight nobody lists shows that it has none by refusing.
    world.fake.script(key, { fail: "bad_request" });
    expect((await send(member, "Refusing", { files: [body.part] })).reply).toMatch(/Refusing$/);
    expect(calls().map((call) => imagesIn(call).length)).toEqual([2, 0, 2, 0]);
    for (const call of calls()) expect(JSON.stringify(call.body)).toMatch(/Page 1.*1,150 a month.*Page 2.*63\.20/);

    await member.must("DELETE", `/api/conversations/${id}`);
    await world.sql`delete from conversations where member_id = ${member.id}`;
    expect(await world.sql`select from attachment_views where member_id = ${member.id}`).toHaveLength(0);
  });

  test("that is a tall screenshot is sent in slices, the first ones if the provider takes few", async () => {
    const tall = await canvas(800, 13_000).png().toBuffer();
    for (const [vendor, slices, notice] of [
      ["openai", 7, undefined],
      ["groq", 5, expect.stringMatching(/no room/)],
    ] as const) {
      const { member, calls } = await setUp(vendor);
      const { metadata } = await send(member, "Read", { files: [await attach(member, tall)] });
      const seen = await Promise.all(imagesIn(calls()[0]).map((bytes) => sharp(bytes).metadata()));
      expect(seen.map(({ width }) => width)).toEqual(Array(slices).fill(800));
      expect(metadata.notice).toEqual(notice);
    }
  });

  test("that swells as it is read is ended at the cap on memory, and the next file is read", async () => {
    const { member } = await setUp();
    const styles = `<w:styles ${WORD_NAMESPACES}>${"<w:a/>".repeat(12_000_000)}</w:styles>`;
    const swelling = makeDocx("<w:p/>", { "word/styles.xml": styles });
    expect((await upload(member, swelling)).body.error).toMatch(/more than 512 MB of memory/);
    expect((await upload(member, Buffer.from("Plain"))).status).toBe(201);
  });

  test("of another member cannot be sent", async () => {
    const { agency, member, calls } = await setUp();
    const files = [await attach(await agency.addMember(), Buffer.from("private"))];
    expect((await send(member, "Read", { files })).status).toBe(400);
    expect(calls()).toEqual([]);
  });
});
