import { Draft } from "../draft";
import { readHtml } from "../html/read-html";
import { readRtf } from "../rtf/read-rtf";
import { decodeFile } from "../text/decode-file";

type Read = (bytes: Buffer, draft: Draft) => void;

/** Reads the page in a web archive, which is a MIME message. The mail reader cannot serve, since it is asynchronous. */
function readWebArchive(bytes: Buffer, draft: Draft): void {
  const message = bytes.toString("latin1");
  const boundary = /boundary="?([^"\r\n;]{1,70})/i.exec(message)?.[1];
  for (const part of boundary ? message.split(`--${boundary}`) : [message]) {
    const gap = part.search(/\n\r?\n/);
    const [headers, body] = [part.slice(0, gap), part.slice(gap)];
    if (gap < 0 || !/^content-type:[ \t]*text\/html/im.test(headers)) continue;
    const encoding = /^content-transfer-encoding:[ \t]*([\w-]+)/im.exec(headers)?.[1]?.toLowerCase();
    const decode = (_: string, code?: string): string => (code ? String.fromCharCode(Number.parseInt(code, 16)) : "");
    const text = encoding === "quoted-printable" ? body.replace(/=(?:\r?\n|([\dA-F]{2}))/g, decode) : body;
    readHtml(Buffer.from(text, encoding === "base64" ? "base64" : "latin1"), draft);
    return;
  }
}

function chooseReader(part: string, start: string, readDocx: Read | undefined): Read | undefined {
  if (start.startsWith("PK")) return readDocx;
  if (start.startsWith("{\\rtf")) return readRtf;
  if (/\.mht$/i.test(part)) return readWebArchive;
  if (/\.x?html?$/i.test(part)) return readHtml;
  return /\.txt$/i.test(part) ? (bytes, draft) => draft.write(decodeFile(bytes, draft)) : undefined;
}

/**
 * The text of a `w:altChunk`: a whole file that Word converts when it opens the document. Many web applications export
 * a document that is nothing but one of these. Without `readDocx`, one that is a Word document is left out.
 */
export function readInsertedFile(part: string, content: Uint8Array | undefined, draft: Draft, readDocx?: Read): string {
  const bytes = Buffer.from(content ?? []);
  const inner = new Draft(draft.options);
  if (content) chooseReader(part, bytes.toString("latin1", 0, 8), readDocx)?.(bytes, inner);
  const { pieces, notes } = inner.finish();
  for (const note of notes) draft.note(note);
  return pieces.flatMap(({ text }) => text || []).join("\n\n");
}
