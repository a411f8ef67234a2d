import type { Sharp } from "sharp";
import type { Draft } from "../draft";
import { writeScannedWords } from "../layout/scanned-words";
import type { Pixels } from "../reading";
import { overLimit } from "../refusal";
import { readScan } from "../scans/read-scan";

const MAX_PAGES = 1000;
/** A letter-size page at 300 dpi. */
const MAX_SIDE = 3300;

async function toPixels(page: Sharp): Promise<Pixels> {
  const fitted = page.resize(MAX_SIDE, MAX_SIDE, { fit: "inside", withoutEnlargement: true });
  const onPaper = fitted.flatten({ background: "#fff" }).toColourspace("srgb").ensureAlpha();
  const { data, info } = await onPaper.raw().toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height };
}

/** Scanners and fax machines save a whole document as one TIFF. `openPage` counts from 0. */
export async function readTiffPages(openPage: (index: number) => Sharp, pages: number, draft: Draft): Promise<void> {
  if (pages > MAX_PAGES) throw overLimit(`${MAX_PAGES.toLocaleString("en")} pages`);
  for (let page = 1; page <= pages; page += 1) {
    draft.moveTo({ page });
    writeScannedWords(draft, await readScan(draft, page, () => toPixels(openPage(page - 1))));
  }
}
