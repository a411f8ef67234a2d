import { setImmediate } from "node:timers/promises";
import { createTransport } from "nodemailer";
import sharp from "sharp";
import { expect, test } from "vitest";
import { readFile } from "@/lib/assistant/documents/read-file";
import { takeTurn } from "@/lib/assistant/documents/take-turn";
import { makeDocx, makeJapanesePdf } from "../../support/documents";
import { readWith } from "../../support/read-with";

const read = (bytes: Uint8Array | string, name = "file") =>
  readWith((draft) => readFile(Buffer.from(bytes), name, draft));

test("a file is known by its bytes, whatever its name", async () => {
  const afterHeaders = Buffer.concat([Buffer.from("HTTP/1.1 200 OK\r\n\r\n"), await makeJapanesePdf()]);
  expect((await read(afterHeaders, "invoice.txt")).text).toContain("請求書");
  expect((await read("{\\rtf1\\ansi Minutes\\par}", "minutes.doc")).text).toBe("Minutes");
  expect((await read("A PDF begins with %PDF-1.7.", "notes.pdf")).text).toBe("A PDF begins with %PDF-1.7.");
});

test("a mail's attachments are read with it, and one that cannot be read costs only a note", async () => {
  const picture = sharp({ create: { width: 10, height: 10, channels: 3, background: "teal" } });
  const { message } = await createTransport({ streamTransport: true, buffer: true }).sendMail({
    ...{ from: "sales@example.test", to: "team@example.test", subject: "Offer", text: "See the files." },
    attachments: [
      { filename: "offer.docx", content: Buffer.from(makeDocx("<w:p><w:r><w:t>It costs 480.</w:t></w:r></w:p>")) },
      { filename: "log.txt", content: "x".repeat(400_001) },
      { filename: "broken.pdf", content: "%PDF-1.7 and no more" },
      { filename: "sketch.png", content: await picture.png().toBuffer() },
    ],
  });
  const { text, views, notes } = await read(message as Buffer);
  expect(text).toMatch(/See the files\.\s+## Attached file: offer\.docx\s+It costs 480\./);
  expect(views).toHaveLength(1);
  expect(notes).toEqual([
    "“log.txt” was left out. This file has more than 400,000 characters of text, which is the limit.",
    "“broken.pdf” was left out. This file is damaged, so it cannot be read.",
  ]);
});

test("one agency's files leave a place for another's, and only so many may wait", async () => {
  const { promise: ended, resolve: end } = Promise.withResolvers<void>();
  const begun: string[] = [];
  const queue = (tenant: string) =>
    takeTurn(tenant, () => {
      begun.push(tenant);
      return ended;
    });
  const turns = [...Array(32).fill("busy"), "other", "third"].map(queue);
  await setImmediate();
  expect(begun).toEqual(["busy", "busy", "other"]);
  await expect(queue("busy")).rejects.toThrow("30 files are waiting to be read, which is the limit.");
  end();
  await Promise.all(turns);
  expect(begun.slice(3, 4)).toEqual(["third"]);
  expect(begun).toHaveLength(34);
});
