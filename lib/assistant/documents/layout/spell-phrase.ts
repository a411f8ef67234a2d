import { link, lowered, raised, struckOut } from "../markdown";
import { bestOf, toRuns } from "./lists";
import { isRightToLeft, orderForReading, runsRightToLeft, splitIntoTokens } from "./order-for-reading";
import type { Word } from "./page";

type Shift = typeof raised | undefined;
type Token = Pick<Word, "text" | "address" | "isStruck" | "remark"> & { shift?: Shift };

/** The narrowest gap that is a space, in font sizes. */
export const SPACE = 0.15;
const MAX_MARK_LENGTH = 4;

/** The word that shows where a phrase's baseline is, and how large its text. */
export const findMainWord = (words: Word[]): Word =>
  bestOf(words, ({ size, text, isAdded }) => (isAdded ? 0 : size ** 4 * Math.min(text.length, 4) ** 0.5)) as Word;

const isApart = (left?: Word, right?: Word): boolean =>
  !left ||
  !right ||
  Boolean(right.isSpaced || right.isAdded || left.isAdded) ||
  right.left - left.right > SPACE * Math.max(left.size, right.size) ||
  left.right - right.left > Math.max(left.size, right.size);

function findShift(word: Word, host: Word): Shift {
  const rise = (host.baseline - word.baseline) / host.size;
  const isSmaller = word.size < 0.9 * host.size;
  if (word.isAdded || host.text.includes("__") || word.size > 1.1 * host.size) return undefined;
  if (rise > (isSmaller ? 0.12 : 0.18)) return raised;
  return rise < (isSmaller ? -0.07 : -0.14) ? lowered : undefined;
}

/** Each word is compared with the nearest one on the baseline, so that a line which slopes is not taken to rise. */
function findShifts(words: Word[]): Shift[] {
  const main = words.indexOf(findMainWord(words));
  const shifts: Shift[] = [];
  for (const step of [1, -1]) {
    let host = words[main] as Word;
    for (let at = main + step, word = words[at]; word; at += step, word = words[at]) {
      const touches = !isApart(words[at - 1], word) || !isApart(word, words[at + 1]);
      const isMark = word.size < 0.9 * host.size && word.text.length <= MAX_MARK_LENGTH;
      if (touches || isMark || shifts[at - step]) shifts[at] = findShift(word, host);
      if (!shifts[at] && !word.isAdded && word.size > 0.9 * host.size) host = word;
    }
  }
  return shifts;
}

function toTokens(words: Word[], split: (word: Word) => string[]): Token[] {
  const shifts = findShifts(words);
  return words.flatMap((word, at) => {
    const { address, isStruck, remark } = word;
    const tokens: Token[] = split(word).map((text) => ({ text, address, isStruck, shift: shifts[at] }));
    if (remark) (tokens.at(-1) as Token).remark = remark;
    const previous = words[at - 1];
    if (!previous || !isApart(previous, word)) return tokens;
    const space = {
      text: " ",
      address: previous.address === address ? address : undefined,
      isStruck: previous.isStruck && isStruck,
      shift: shifts[at - 1] === shifts[at] ? shifts[at] : undefined,
    };
    return [space, ...tokens];
  });
}

function markStretch(tokens: [Token, ...Token[]]): string {
  const plain = tokens.map(({ text }) => text).join("");
  const shifted = tokens[0].shift?.(plain) ?? plain;
  return tokens[0].isStruck ? struckOut(shifted) : shifted;
}

function markTokens(tokens: Token[]): string {
  const linked = toRuns(tokens, (token, previous) => token.address === previous.address && !previous.remark);
  const marked = linked.map((run) => {
    const stretches = toRuns(run, (a, b) => a.shift === b.shift && !a.isStruck === !b.isStruck);
    const text = stretches.map(markStretch).join("");
    const [{ address }, remark] = [run[0], run.at(-1)?.remark];
    return (address ? link(text, address) : text) + (remark ? ` ${remark}` : "");
  });
  return marked.join("");
}

/** A line that mixes directions is read as its page is, unless it is clearly a sentence of the other kind. */
function startsAtRight(line: string, isPageRightToLeft: boolean): boolean {
  if (runsRightToLeft(line)) return true;
  const letters = line.match(/\p{L}/gu) ?? [];
  return isPageRightToLeft && isRightToLeft(`${letters[0]}${letters.at(-1)}`);
}

/** The text of words that stand from left to right: in reading order, with its spaces and marks. */
export function spellPhrase(words: Word[], isPageRightToLeft: boolean): string {
  const line = words.map(({ text }) => text).join("");
  const isNumberOfItem = isPageRightToLeft && /^[.()]\p{Nd}+$/u.test(line);
  if (!isRightToLeft(line) && !isNumberOfItem) return markTokens(toTokens(words, ({ text }) => [text]));
  const isArabic = /\p{Script=Arabic}/u.test(line);
  const split = ({ text, isAdded }: Word): string[] =>
    isAdded || isRightToLeft(text) ? [text] : splitIntoTokens(text, isArabic);
  return markTokens(orderForReading(toTokens(words, split), isNumberOfItem || startsAtRight(line, isPageRightToLeft)));
}
