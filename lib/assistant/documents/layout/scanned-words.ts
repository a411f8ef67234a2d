import type { Draft } from "../draft";
import { type Box, heightOf, middleY, widthOf } from "./geometry";
import { Layout } from "./layout";
import { median } from "./lists";
import { placeText, type Word } from "./page";

/** A word that was recognised in a picture, with the top and bottom of its line. */
type ScannedWord = Box & { text: string };

/** The width of an average letter, in font sizes. */
const LETTER_WIDTH = 0.5;

/** The height of a scanned line depends on its letters and its slope, so only much larger text gets a size of its own. */
export function placeScannedWords(words: ScannedWord[]): Word[] {
  const sizeOf = (some: ScannedWord[]): number =>
    Math.max(median(some.map((word) => widthOf(word) / word.text.length)) / LETTER_WIDTH, 1);
  const [usualSize, usualHeight] = [sizeOf(words), median(words.map(heightOf))];
  const lines = [...Map.groupBy(words, ({ top, bottom }) => `${top} ${bottom}`).values()];
  return lines.flatMap((line) => {
    const times = Math.min(sizeOf(line) / usualSize, heightOf(line[0] as Box) / usualHeight);
    const size = times > 1.35 ? times * usualSize : usualSize;
    return line.map((word) => ({
      ...placeText(word.text, word.left, word.right, middleY(word) + 0.3 * size, size),
      isSpaced: !/^[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}]/u.test(word.text),
    }));
  });
}

/** Writes a page that is only a picture, such as one of a TIFF's. */
export function writeScannedWords(draft: Draft, words: ScannedWord[]): void {
  new Layout(draft).write({ words: placeScannedWords(words), rules: [] });
}
