// What text looks like, for the guesses that its position alone does not settle.
import { widthOf } from "./geometry";
import type { Placed } from "./page";

/** An amount or a date: digits, and hardly any letters. */
export const isFigure = (text: string): boolean =>
  text.length < 30 && /\p{Nd}/u.test(text) && (text.match(/\p{L}/gu)?.length ?? 0) <= 3;

/** It could be the middle of a sentence: it starts in lower case, or in a script that has no capitals. */
export const startsMidSentence = (text: string): boolean => /^[\p{Ll}\p{Lo}]/u.test(text);

export const startsInLowerCase = (text: string): boolean => /^\p{Ll}/u.test(text);

export const isBullet = (text: string): boolean => /^[•◦▪▫■●○‣⁃∙·➢➤►]$/.test(text);

/** What stands before a list's item, a footnote or a box's label. */
export const isLabel = (text: string): boolean =>
  isBullet(text) || /^([-–*☐☒]|\(?(\d{1,3}|\p{L}|[ivx]{2,4})[.)]|\[\d{1,3}\]|\^\(.{1,3}\))$/u.test(text);

/** Whether the first word of `next` had no room at the end of `line`, in a column that ends at `right`. */
export function wraps(line: Placed, next: Placed, right: number): boolean {
  const firstWord = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|^\S*/u.exec(next.text)?.[0] ?? "";
  return line.right + (widthOf(next) * firstWord.length) / next.text.length + line.size > right;
}
