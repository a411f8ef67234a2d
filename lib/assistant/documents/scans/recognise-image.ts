import sharp, { type Sharp } from "sharp";
import { phrase } from "@/lib/core/infra/phrase";
import type { Draft } from "../draft";
import type { OpenImage } from "../fit-image";
import { writeScannedWords } from "../layout/scanned-words";
import { MAX_SCAN_SIDE } from "../schema";
import { GOOD_SURENESS, LEAST_SURENESS, markDoubts } from "./read-scan";
import { recogniseWords } from "./recognise-words";

/** A screenshot of a long page may be larger than a page, or it would be too narrow to read. */
const MAX_LONG_PIXELS = 20e6;
const LONG_RATIO = 2.5;
/** Tesseract keeps a coordinate in 16 bits. */
const MAX_LONG_SIDE = 30_000;

function chooseScale(width: number, height: number): number {
  const [short, long] = [Math.min(width, height), Math.max(width, height)];
  if (long < short * LONG_RATIO) return Math.min(1, MAX_SCAN_SIDE / long);
  return Math.min(1, Math.sqrt(MAX_LONG_PIXELS / (short * long)), MAX_LONG_SIDE / long);
}

/** Writes the text of a photo or a screenshot, for a caller that has no use for the picture. */
export async function recogniseImage(open: OpenImage, draft: Draft): Promise<void> {
  const { ocr } = draft.options;
  if (!ocr || Date.now() > ocr.until) return draft.note(phrase("files.errors.notes.imageOutOfTime"));
  const { width, height } = (await open().metadata()).autoOrient;
  const fitted = open().resize(Math.ceil(width * chooseScale(width, height)));
  const png = await fitted.flatten({ background: "#fff" }).png({ compressionLevel: 0 }).toBuffer();
  const { words, sureness } = await recogniseWords((): Sharp => sharp(png), ocr.languages);
  if (sureness < LEAST_SURENESS) return draft.note(phrase("files.errors.notes.onlyPrint"));
  draft.note(
    sureness < GOOD_SURENESS ? phrase("files.errors.notes.hardPicture") : phrase("files.errors.notes.fromPicture"),
  );
  writeScannedWords(draft, markDoubts(words, draft));
}
