import { middleX, overlap } from "../layout/geometry";
import { shareOf, toRuns } from "../layout/lists";
import { placeText } from "../layout/page";
import type { Glyph } from "./read-glyphs";

const EAST_ASIAN = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}]/u;
const MIN_LENGTH = 3;

function isBelow(glyph: Glyph, previous: Glyph): boolean {
  const step = (glyph.baseline - previous.baseline) / glyph.size;
  return glyph.angle === 0 && previous.angle === 0 && step > 0.4 && step < 1.6 && overlap(glyph, previous);
}

/** Chinese and Japanese may run down the page in upright characters. They are placed as text that is turned would be. */
export function turnVerticalText(glyphs: Glyph[]): void {
  for (const run of toRuns(glyphs, isBelow)) {
    if (run.length < MIN_LENGTH || shareOf(run, ({ text }) => EAST_ASIAN.test(text)) < 0.5) continue;
    const baseline = 0.3 * run[0].size - middleX(run[0]);
    for (const glyph of run)
      Object.assign(glyph, placeText(glyph.text, glyph.top, glyph.bottom, baseline, glyph.size), { angle: 90 });
  }
}
