import type { Sharp } from "sharp";
import { phrase } from "@/lib/core/infra/phrase";
import type { Draft } from "../draft";
import { fitImage, MAX_VIEW_BYTES, openPixels } from "../fit-image";
import type { Pixels } from "../reading";
import { recogniseWords, type Word } from "./recognise-words";

/** Below this, what was recognised is noise, as from a photo, handwriting or a script that is not installed. */
export const LEAST_SURENESS = 0.3;
export const GOOD_SURENESS = 0.8;
/** Drawing a page is much quicker than recognising it, so it goes on for a little longer. */
const PICTURES_ONLY_MS = 15_000;

export function markDoubts(words: Word[], draft: Draft): Word[] {
  return words.map((word) => {
    if (word.isSure || !/\d/.test(word.text)) return word;
    draft.note(phrase("files.errors.notes.doubtfulFigures"));
    return { ...word, text: `${word.text}(?)` };
  });
}

/** Keeps the picture of a scanned page for models that can see, and gives its words. `draw` is called only if needed. */
export async function readScan(draft: Draft, page: number, draw: () => Pixels | Promise<Pixels>): Promise<Word[]> {
  const { ocr, maxViews } = draft.options;
  const overdue = ocr ? Date.now() - ocr.until : 0;
  const hasTime = ocr !== undefined && overdue < 0;
  const hasRoom = draft.views.length < maxViews && overdue < PICTURES_ONLY_MS;
  if (ocr && !hasTime) draft.notePage(page, "outOfTime");
  if (!hasRoom && maxViews > 0) draft.notePage(page, "notShown");
  if (!hasTime && !hasRoom) return [];

  const pixels = await draw();
  const open = (): Sharp => openPixels(pixels).removeAlpha();
  const found = hasTime ? await recogniseWords(open, ocr.languages) : undefined;
  if (hasRoom) draft.views.push(await fitImage(() => open().rotate(found?.turn ?? 0), MAX_VIEW_BYTES, false));
  if (!found) return [];

  if (found.sureness < LEAST_SURENESS) {
    draft.notePage(page, "illegible");
    return [];
  }
  draft.notePage(page, found.sureness < GOOD_SURENESS ? "hardToRead" : "recognised");
  return markDoubts(found.words, draft);
}
