import { isUtf8 } from "node:buffer";
import PostalMime, {
  type Address,
  type Attachment,
  addressParser,
  type Email,
  type PostalMimeError,
} from "postal-mime";
import { phrase } from "@/lib/core/infra/phrase";
import type { Draft } from "../draft";
import { parseHtml } from "../html/parse-html";
import { writeHtml } from "../html/read-html";
import { textOf } from "../office/xml";
import { type Limit, overLimit } from "../refusal";
import { decodeFile } from "../text/decode-file";
import { describeEvents } from "./describe-events";
import { splitMail } from "./split-mail";

export { isMail } from "./split-mail";

type ReadAttached = (bytes: Buffer, name: string) => Promise<void>;

const LIMITS = { maxNestingDepth: 50, maxPartCount: 1000, maxHeadersSize: 2 * 1024 * 1024 };
const LIMIT_OF_ERROR: Record<string, [most: number, what: Limit]> = {
  EMAXNESTINGDEPTH: [LIMITS.maxNestingDepth, "nesting"],
  EMAXPARTCOUNT: [LIMITS.maxPartCount, "mailParts"],
  EMAXHEADERSIZE: [LIMITS.maxHeadersSize / 2 ** 20, "mailHeaders"],
};

const ENCRYPTED = phrase("files.errors.notes.encryptedMail");
const SEALED = phrase("files.errors.notes.sealedMail");

const GARBLED = phrase("files.errors.notes.garbledMail");

/** What the library leaves where a label is wrong, or a character is missing from Node's tables, as rare Korean ones are. */
const UNDECODED = /[\x80-\x9f\ufffd]/;

/** Signatures, and the Finder's data about a file. */
const FOR_PROGRAMS = /^application\/(?:(?:x-)?pkcs7-signature|pgp-signature|applefile)$/;

async function parse(bytes: Buffer, draft: Draft): Promise<Email> {
  // Without a charset, the library would take every code page for the Western one.
  const needsGuess = !isUtf8(bytes) && !/charset|encoding:\s*binary/i.test(bytes.toString("latin1"));
  try {
    return await PostalMime.parse(needsGuess ? decodeFile(bytes, draft) : bytes, {
      ...LIMITS,
      forceRfc822Attachments: true,
    });
  } catch (error) {
    const limit = LIMIT_OF_ERROR[(error as PostalMimeError).code];
    throw limit ? overLimit(...limit) : error;
  }
}

const headerOf = (mail: Email, name: string): string => mail.headers.find(({ key }) => key === name)?.value ?? "";

function nameAddress({ name, address, group }: Address): string {
  if (group) return `${name}: ${nameAddresses(group)};`;
  if (!name || !address) return name || address;
  return `${name.includes(",") ? `"${name}"` : name} <${address}>`;
}

const nameAddresses = (addresses: Address[] = []): string => addresses.map(nameAddress).join(", ");

function writeHeaders(mail: Email, draft: Draft): void {
  const headers = {
    From: nameAddresses(addressParser(headerOf(mail, "from"))),
    "Reply-To": nameAddresses(mail.replyTo),
    To: nameAddresses(mail.to),
    Cc: nameAddresses(mail.cc),
    Bcc: nameAddresses(mail.bcc),
    // As it was written, since the library's date is in UTC, which can be another day than the sender's.
    Date: headerOf(mail, "date"),
    Subject: mail.subject,
  };
  draft.write(
    Object.entries(headers)
      .flatMap(([name, value]) => (value ? `${name}: ${value}` : []))
      .join("\n"),
  );
}

const lengthOfWords = (text: string): number => text.replace(/https?:\S+|\s+/g, "").length;

/** Mail programs show the HTML part. The plain one is better only if that is a picture or a stub. */
function isPlainBetter(plain: string, html: string, draft: Draft): boolean {
  const inHtml = lengthOfWords(textOf(parseHtml(html, draft)));
  return lengthOfWords(plain) > (inHtml === 0 ? 0 : 3 * inHtml + 200);
}

function writeBody({ text = "", html }: Email, draft: Draft): void {
  if (html && !(text && isPlainBetter(text, html, draft))) writeHtml(html, draft, { showsTitle: false });
  else draft.write(text.replace(/^\n+/, "").trimEnd());
  if (/^-----BEGIN PGP MESSAGE-----/m.test(text)) draft.note(ENCRYPTED);
}

/** The attachments that belong to the body, as a logo or a saved page's style sheet does. */
function findBodyParts(mail: Email): Set<Attachment> {
  const shownIds = new Set(Array.from(mail.html?.matchAll(/cid:([^\s"')>]+)/g) ?? [], ([, id]) => `<${id}>`));
  const isSavedPage = /^multipart\/related/i.test(headerOf(mail, "content-type"));
  return new Set(
    mail.attachments.filter(
      ({ mimeType, contentId = "", filename }) =>
        (mimeType.startsWith("image/") && shownIds.has(contentId)) ||
        (isSavedPage && !filename && mimeType !== "message/rfc822"),
    ),
  );
}

async function readAttachments(mail: Email, draft: Draft, readAttached: ReadAttached): Promise<void> {
  const bodyParts = findBodyParts(mail);
  // An invitation often comes twice, as a part of the body and as a file.
  const written = new Set<string>();
  for (const attachment of mail.attachments) {
    const { mimeType, filename } = attachment;
    const bytes = Buffer.from(attachment.content as ArrayBuffer);
    const events = /^(?:text\/calendar|application\/ics)$/.test(mimeType) ? describeEvents(bytes.toString()) : [];
    for (const event of events) {
      if (!written.has(event)) draft.write(event);
      written.add(event);
    }
    if (events.length > 0 || FOR_PROGRAMS.test(mimeType)) continue;
    if (!bodyParts.has(attachment))
      await readAttached(bytes, filename ?? (mimeType === "message/rfc822" ? "message.eml" : "file"));
    else if (mimeType.startsWith("image/")) draft.leaveOut("pictures");
  }
}

/** Reads a message, a mailbox or a page saved as MHTML: headers, the body once, and then each attachment. */
export async function readMail(bytes: Buffer, draft: Draft, readAttached: ReadAttached): Promise<void> {
  for (const message of splitMail(bytes)) {
    const mail = await parse(message, draft);
    writeHeaders(mail, draft);
    const type = headerOf(mail, "content-type");
    if (/^(?:multipart\/encrypted|application\/(?:x-)?pkcs7-mime)/i.test(type)) {
      draft.note(/signed-data/i.test(type) ? SEALED : ENCRYPTED);
      continue;
    }
    writeBody(mail, draft);
    if ([mail.subject, mail.text, mail.html].some((text = "") => UNDECODED.test(text))) draft.note(GARBLED);
    // If the lines that should divide a message are missing, the library finds no parts and drops the text.
    if (/^multipart/i.test(type) && !mail.text && !mail.html && mail.attachments.length === 0)
      draft.write(
        decodeFile(message, draft)
          .replace(/^.*?(?:\n\n|$)/s, "")
          .trim(),
      );
    await readAttachments(mail, draft, readAttached);
  }
}
