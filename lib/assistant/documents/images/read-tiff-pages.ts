import type { Sharp } from "sharp";
import type { Draft } from "../draft";
import { writeScannedWords } from "../layout/scanned-words";
import type { Pixels } from "../reading";
import { readScan } from "../scans/read-scan";
import { MAX_SCAN_SIDE } from "../schema";
import type { TiffPage } from "./list-tiff-pages";

async function toPixels(page: Sharp, stretch: number): Promise<Pixels> {
  const stored = (await page.metadata()).autoOrient;
  const scale = Math.min(1, MAX_SCAN_SIDE / Math.max(stored.width, stored.height * stretch));
  const [width, height] = [Math.ceil(stored.width * scale), Math.ceil(stored.height * stretch * scale)];
  const onPaper = page.resize(width, height, { fit: "fill" }).flatten({ background: "#fff" });
  return { data: await onPaper.toColourspace("srgb").ensureAlpha().raw().toBuffer(), width, height };
}

/** Scanners and fax machines save a whole document as one TIFF. */
export async function readTiffPages(open: (index: number) => Sharp, pages: TiffPage[], draft: Draft): Promise<void> {
  for (const [at, { index, stretch }] of pages.entries()) {
    draft.moveTo({ page: at + 1 });
    writeScannedWords(draft, await readScan(draft, at + 1, () => toPixels(open(index), stretch)));
  }
}
