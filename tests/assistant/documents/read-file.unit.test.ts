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

function startQueue() {
  const { promise: ended, resolve: end } = Promise.withResolvers<void>();
  const begun: string[] = [];
  function queue(name: string, signal?: AbortSignal) {
    const [tenantId = "", memberId] = name.split("/");
    const read = () => Promise.resolve(begun.push(name)).then(() => ended);
    return takeTurn({ tenantId, memberId, isJob: memberId?.startsWith("job") }, read, signal);
  }
  return { begun, queue, end };
}

test("a member's files leave a place for a colleague's, and an agency's for another's", async () => {
  const { begun, queue, end } = startQueue();
  const turns = ["a/1", "a/1", "a/2", "a/3", "b/1", "c/1"].map((name) => queue(name));
  await setImmediate();
  expect(begun).toEqual(["a/1", "a/2", "b/1"]);
  end();
  await Promise.all(turns);
  expect(begun.slice(3).sort()).toEqual(["a/1", "a/3", "c/1"]);
});

test("jobs leave a place for a chat's file, also for one of their own agency", async () => {
  const { begun, queue, end } = startQueue();
  const turns = ["a/job1", "a/job2", "b/job1", "c/job1", "a/1"].map((name) => queue(name));
  await setImmediate();
  expect(begun).toEqual(["a/job1", "b/job1", "a/1"]);
  end();
  await Promise.all(turns);
  expect(begun).toHaveLength(5);
});

test("only so many files may wait, and one that is given up leaves the queue unread", async () => {
  const { begun, queue, end } = startQueue();
  const leaving = new AbortController();
  const turns = Array.from({ length: 31 }, () => queue("a"));
  const left = queue("a/gone", leaving.signal);
  await expect(queue("a")).rejects.toThrow("30 files are waiting to be read, which is the limit.");
  leaving.abort();
  await left;
  turns.push(queue("a"));
  end();
  await Promise.all(turns);
  expect(begun).toEqual(Array(32).fill("a"));
});
