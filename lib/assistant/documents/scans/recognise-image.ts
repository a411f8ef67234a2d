import sharp, { type Sharp } from "sharp";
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
  if (!ocr || Date.now() > ocr.until) return draft.note("The time for reading scans ran out before this image.");
  const { width, height } = (await open().metadata()).autoOrient;
  const fitted = open().resize(Math.ceil(width * chooseScale(width, height)));
  const png = await fitted.flatten({ background: "#fff" }).png({ compressionLevel: 0 }).toBuffer();
  const { words, sureness } = await recogniseWords((): Sharp => sharp(png), ocr.languages);
  if (sureness < LEAST_SURENESS) return draft.note("Only printed words are read from a picture.");
  draft.note(
    sureness < GOOD_SURENESS
      ? "The picture was hard to read, so expect errors."
      : "The text was read from a picture, so check what matters.",
  );
  writeScannedWords(draft, markDoubts(words, draft));
}
