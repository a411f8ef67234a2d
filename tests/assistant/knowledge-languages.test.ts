import { PDFDocument } from "pdf-lib";
import { expect, test } from "vitest";
import { LANGUAGE_HEADER } from "@/lib/core/language/schema";
import { Client } from "../support/client";
import { createBase } from "../support/knowledge";
import { send, setUpChat } from "../support/send-turn";
import { world } from "../support/shared-world";

const speaking = (language: string, { port, hostname, headers }: Client) =>
  new Client(port, hostname, { ...headers, [LANGUAGE_HEADER]: language });

async function makePdf(...pages: string[]) {
  const pdf = await PDFDocument.create();
  for (const text of pages) pdf.addPage().drawText(text);
  return Buffer.from(await pdf.save());
}

test("a member is told in their language what a file lacks, and the model in English", async () => {
  const { member, calls } = await setUpChat(world);
  const pdf = await makePdf("", "", "Figures", "", "More", "");
  const { part, note } = await speaking("de", member).must("POST", "/api/attachments", pdf);
  expect(note).toBe("Auf den Seiten 1–2, 4 und 6 wurde kein Text gefunden.");
  await send(member, "Read this", { files: [part] });
  expect(calls().at(-1)?.messages[0]?.text).toContain("No text was found on pages 1–2, 4 and 6.");
});

test("a refused file has its reason and its advice in the member's language, beside the English", async () => {
  const { member } = await setUpChat(world);
  const { body } = await speaking("de", member).post("/api/attachments", Buffer.from("word ".repeat(90_000)));
  expect(body.error).toBe(
    "This file has more than 400,000 characters of text, which is the limit. Split it into smaller files.",
  );
  expect(body.localized.message).toBe(
    "Diese Datei überschreitet das Limit (400.000 Zeichen Text). Teilen Sie sie in kleinere Dateien auf.",
  );
});

test("what a job stored about a source is said in each reader's language, or in English if it has no phrase", async () => {
  const { owner } = await world.createAgency();
  const base = await createBase(owner);
  const [blank, partly] = [
    await base.upload("blank.pdf", await makePdf("")),
    await base.upload("partly.pdf", await makePdf("Figures", "")),
  ];
  const read = (language: string, id: string) => speaking(language, owner).must("GET", `${base.path}/sources/${id}`);
  const english = "No text was found in this. No text was found on page 1.";
  expect((await read("en", blank)).error).toBe(english);
  expect((await read("ja", blank)).error).toBe(
    "テキストが見つかりませんでした。1ページ目にテキストが見つかりませんでした。",
  );
  expect((await read("es", partly)).notes).toEqual(["No se encontró texto en la página 2."]);

  await world.sql`update knowledge_sources set error_phrase = '{"key": "knowledge.withdrawn"}', note_phrases = '[]'
    where base_id = ${base.id}`;
  expect((await read("ja", blank)).error).toBe(english);
  expect((await read("es", partly)).notes).toEqual(["No text was found on page 2."]);
});

test("a name that PostgreSQL would refuse is stored in a note's phrase without its NUL", async () => {
  const { owner } = await world.createAgency();
  const base = await createBase(owner);
  const mail = [
    "From: a@example.com\nTo: b@example.com\nSubject: Prices\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=b\n",
    "--b\nContent-Type: text/plain\n\nSee the file.",
    "--b\nContent-Type: application/pdf\nContent-Disposition: attachment; filename*=utf-8''li%00st.pdf\n\n%PDF-1.7",
    "--b--",
  ];
  const id = await base.upload("prices.eml", Buffer.from(mail.join("\n")));
  const { notes } = await speaking("de", owner).must("GET", `${base.path}/sources/${id}`);
  expect(notes).toEqual([expect.stringMatching(/^„li ?st\.pdf“ wurde ausgelassen\. Diese Datei ist beschädigt/)]);
});
