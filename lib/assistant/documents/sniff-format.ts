import { phrase } from "@/lib/core/infra/phrase";
import { Refusal } from "./refusal";

export type Format = "image" | "HEIC" | "PDF" | "Office" | "RTF" | "text";

const IMAGE = /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|.{4}ftypavi[fs])/s;
const TIFF_MARKS = ["49492a00", "4d4d002a", "49492b00", "4d4d002b"];
const PDF_MARGIN = 1024;

export const isHeic = (bytes: Uint8Array): boolean =>
  /^ftyp(hei[cx]|hev[cx]|m[is]f1)/.test(String.fromCharCode(...bytes.subarray(4, 12)));

/** Viewers open a PDF with something before its first line. A text that only speaks of PDFs does not end like one. */
export function isPdf(bytes: Buffer): boolean {
  const start = bytes.toString("latin1", 0, PDF_MARGIN);
  return /^\s*%PDF-/.test(start) || (/%PDF-\d/.test(start) && /%%EOF\s*$/.test(bytes.subarray(-64).toString("latin1")));
}

/** By the first bytes: a name or a declared type is often wrong. */
export function sniffFormat(bytes: Buffer): Format {
  const [start, mark] = [bytes.toString("latin1", 0, 16), bytes.toString("hex", 0, 4)];
  if (bytes.length === 0) throw new Refusal(phrase("files.errors.reasons.empty"));
  if (IMAGE.test(start) || TIFF_MARKS.includes(mark)) return "image";
  if (isHeic(bytes)) return "HEIC";
  if (mark === "504b0304") return "Office";
  if (mark === "d0cf11e0") throw new Refusal(phrase("files.errors.reasons.oldOffice"), "saveAsNewer");
  if (/^(\xef\xbb\xbf)?\s*\{\\rtf/.test(start)) return "RTF";
  return isPdf(bytes) ? "PDF" : "text";
}
