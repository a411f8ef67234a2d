import sharp from "sharp";
import { fitImage } from "@/lib/assistant/documents/fit-image";
import type { Picture } from "@/lib/assistant/documents/reading";
import type { Encoding } from "@/lib/assistant/documents/schema";
import { decodeText } from "@/lib/assistant/documents/text/decode-text";
import { type AppError, fieldError } from "@/lib/core/infra/errors";
import { parseFile } from "./parse-file";
import { MAX_DOCUMENT_CHARACTERS, type Upload } from "./schema";
import type { Parsed } from "./worker-messages";

export type ReadFile = Picture & Pick<Upload, "note" | "guess">;

/** Under every provider's limit for one image, also once in base64. */
const MAX_IMAGE_BYTES = 1_500_000;
const MAX_PIXELS = 100_000_000;
const ACCEPTED = "Attach an image, or a PDF, DOCX, CSV or text file.";
export const PARSE_FAILURES = {
  password: "This PDF is locked with a password. Save a copy without one.",
  too_large: "This file is too large or too intricate to read. Attach a part of it.",
  damaged: "This file is damaged, so it cannot be read.",
};

const refuse = (message: string): AppError => fieldError("file", message);

/** By the first bytes: a name or a declared type is often wrong. */
function sniff(bytes: Buffer): "image" | "heic" | "pdf" | "docx" | "text" {
  const head = bytes.toString("latin1", 0, 16);
  if (
    /^(\x89PNG|\xff\xd8\xff|GIF8[79]a|RIFF.{4}WEBP|.{4}ftypavi[fs])/s.test(head) ||
    ["49492a00", "4d4d002a"].includes(bytes.toString("hex", 0, 4))
  )
    return "image";
  if (/^.{4}ftyp(hei[cx]|hev[cx]|m[is]f1)/s.test(head)) return "heic";
  if (/^\s*%PDF-/.test(head)) return "pdf";
  if (bytes.toString("hex", 0, 4) === "d0cf11e0")
    throw refuse("This is an old or password-locked Office file. Save it as DOCX, CSV or PDF.");
  if (bytes.toString("hex", 0, 4) !== "504b0304") return "text";
  if (bytes.includes("word/")) return "docx";
  throw refuse(
    bytes.includes("xl/workbook")
      ? "Save this spreadsheet as CSV, and attach that."
      : `This kind of file cannot be read. ${ACCEPTED}`,
  );
}

function asDocument(text: string): Picture {
  if (!/\S/.test(text)) throw refuse("This file holds no text.");
  if (text.length > MAX_DOCUMENT_CHARACTERS) {
    const [has, limit] = [text.length, MAX_DOCUMENT_CHARACTERS].map((count) => count.toLocaleString("en"));
    throw refuse(`This file holds ${has} characters, and the limit is ${limit}. Attach a part of it.`);
  }
  return { mediaType: "text/plain", content: Buffer.from(text) };
}

async function readImage(bytes: Buffer): Promise<Picture> {
  try {
    const image = sharp(bytes, { limitInputPixels: MAX_PIXELS, autoOrient: true }).timeout({ seconds: 20 });
    return await fitImage(image, MAX_IMAGE_BYTES, ["png", "gif"].includes((await image.metadata()).format));
  } catch (error) {
    throw refuse(
      /pixel limit/i.test((error as Error).message)
        ? "This image has over 100 megapixels. Attach a smaller copy."
        : PARSE_FAILURES.damaged,
    );
  }
}

function readParsed(parsed: Parsed, isPdf: boolean): ReadFile | Promise<ReadFile> {
  if ("failure" in parsed) throw refuse(PARSE_FAILURES[parsed.failure]);
  if ("pixels" in parsed)
    return fitImage(
      sharp(parsed.pixels, { raw: { width: parsed.width, height: parsed.height, channels: 4 } }),
      MAX_IMAGE_BYTES,
      false,
    );
  const { pages, leftOut = [] } = parsed;
  const blank = pages.filter((page) => !/\S/.test(page)).length;
  if (isPdf && blank === pages.length)
    throw refuse(
      "This PDF is a scan: its pages are pictures, with no text in them. Attach the pages as images instead.",
    );
  const document = asDocument(pages.join("\n\n").trim());
  if (blank > 0) return { ...document, note: `No text was found on ${blank} of its ${pages.length} pages.` };
  if (leftOut.length === 0) return document;
  return { ...document, note: `The model will not see its ${new Intl.ListFormat("en-GB").format(leftOut)}.` };
}

/** What a model can be given of a file, or a 400 that says why nothing can. */
export async function readFile(bytes: Buffer, encoding?: Encoding): Promise<ReadFile> {
  if (bytes.length === 0) throw refuse("This file is empty.");
  const format = sniff(bytes);
  if (format === "image") return readImage(bytes);
  if (format !== "text") return readParsed(await parseFile({ format, bytes: new Uint8Array(bytes) }), format === "pdf");
  const decoded = decodeText(bytes, encoding);
  if (!decoded)
    throw refuse(encoding ? `This file is not text in ${encoding}.` : `This kind of file cannot be read. ${ACCEPTED}`);
  return { ...asDocument(decoded.text), guess: decoded.guess, note: decoded.note };
}
