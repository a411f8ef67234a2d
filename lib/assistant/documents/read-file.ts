// To add a format, write a function that puts its text into a `Draft` with the marks of markdown.ts, and name it here
// and in sniff-format.ts. Throw a `Refusal` for what the person can put right. A file that a library opens by path must
// be listed in next.config.ts.
import { joinSentences, phrase } from "@/lib/core/infra/phrase";
import { Draft } from "./draft";
import { isHtml, readHtml } from "./html/read-html";
import { readWebPage } from "./html/read-web-page";
import { joinPieces } from "./join-pieces";
import { isMail, readMail } from "./mail/read-mail";
import { heading } from "./markdown";
import { explainFailure, loadReader, MissingFile, overLimit } from "./refusal";
import { type Format, sniffFormat } from "./sniff-format";
import { readText } from "./text/read-text";

type Reader = (bytes: Buffer, draft: Draft) => void | Promise<void>;

/** Each file has a new thread, so only what its format needs is loaded. */
const LOADERS: Record<Exclude<Format, "text">, () => Promise<Reader>> = {
  image: async () => (await import("./images/read-image")).readImage,
  HEIC: async () => (await import("./images/read-heic")).readHeic,
  PDF: async () => (await import("./pdf/read-pdf")).readPdf,
  Office: async () => (await import("./read-office-file")).readOfficeFile,
  RTF: async () => (await import("./rtf/read-rtf")).readRtf,
};

const MAX_MAIL_DEPTH = 5;

/** A mail's attachment is read apart, so that one which cannot be read costs a note and not the whole mail. */
async function readAttached(bytes: Buffer, name: string, mail: Draft, depth: number): Promise<void> {
  const room = mail.options.maxViews - mail.views.length;
  const draft = new Draft({ ...mail.options, maxViews: room, encoding: undefined });
  mail.write(heading(2, `Attached file: ${name}`));
  try {
    if (depth > MAX_MAIL_DEPTH) throw overLimit(MAX_MAIL_DEPTH, "attachedMail");
    await readFile(bytes, name, draft, depth);
    const { pieces, image, views, notes, guess } = draft.finish();
    mail.write(joinPieces(pieces));
    if (image && room === 0) mail.leaveOut("attachedPictures");
    else mail.views.push(...(image && views.length === 0 ? [image] : views));
    if (guess) notes.push(phrase("files.errors.notes.guessedEncoding", { encoding: guess.encoding }));
    const note = joinSentences(...notes);
    if (note) mail.note(phrase("files.errors.notes.onAttached", { name, notes: note }));
  } catch (error) {
    if (error instanceof MissingFile) throw error;
    const [reason] = explainFailure(error);
    mail.note(phrase("files.errors.notes.attachedLeftOut", { name, reason }));
  }
}

/** Reads a file of any format into the draft, in this thread. `depth` counts the mails that it lies in. */
export async function readFile(bytes: Buffer, name: string, draft: Draft, depth = 0): Promise<void> {
  if (draft.options.served) return readWebPage(bytes, draft, draft.options.served);
  const format = sniffFormat(bytes);
  if (format !== "text") return (await loadReader(format, LOADERS[format]))(bytes, draft);
  if (isMail(bytes))
    return readMail(bytes, draft, (attached, attachedName) => readAttached(attached, attachedName, draft, depth + 1));
  return isHtml(bytes, name) ? readHtml(bytes, draft) : readText(bytes, draft);
}
