import { heading } from "../markdown";
import { isBullet, isLabel, startsMidSentence, wraps } from "./describe-text";
import { boxAround, widthOf } from "./geometry";
import { toRuns } from "./lists";
import type { Placed } from "./page";

/** How many times the size of the body text a heading of each level is, at least. */
const HEADING_SIZES = [1.65, 1.3, 1.12];
const MAX_HEADING_LENGTH = 200;
const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\uff00-\uffef]/u;

/** Joins lines where the text only wrapped. A hyphen there stays, unless the word is `known` without it. */
export function joinLines(lines: Placed[], known?: Set<string>): string {
  const joined = lines.map(({ text }, at) => {
    const next = lines[at + 1]?.text;
    if (next === undefined || (UNSPACED.test(text.slice(-1)) && UNSPACED.test(next.charAt(0)))) return text;
    const start = /(\p{L}*)\S[-‐]$/u.exec(text.slice(-40))?.[0].slice(0, -1);
    if (!start) return `${text} `;
    return known?.has((start + /^\p{L}*/u.exec(next)?.[0]).toLowerCase()) ? text.slice(0, -1) : text;
  });
  return joined.join("");
}

const firstWordOf = ({ text }: Placed): string => text.split(" ", 1)[0] ?? "";

function toParagraph(lines: Placed[], known: Set<string>): string {
  const { right } = boxAround(lines);
  const runsOn = (line: Placed, above: Placed): boolean =>
    wraps(above, line, right) &&
    (line.top - above.bottom < 0.7 * line.size || !/[.!?؟。]$/.test(above.text.slice(-1))) &&
    !isLabel(firstWordOf(line)) &&
    !above.text.endsWith(":") &&
    widthOf(above) > 9 * above.size &&
    (startsMidSentence(line.text) || (widthOf(above) > 18 * above.size && /[\p{Ll},-]$/u.test(above.text.slice(-1))));
  return toRuns(lines, runsOn)
    .map((run) => joinLines(run, known))
    .map((text) => (isBullet(text.charAt(0)) ? `- ${text.slice(1).trimStart()}` : text))
    .join("\n");
}

/** The headings and paragraphs in lines that follow one another down a column. */
export function makeParagraphs(lines: Placed[], bodySize: number, known: Set<string>): string[] {
  const gaps = lines.slice(1).map((line, at) => (line.top - (lines[at] as Placed).bottom) / line.size);
  const usualGap = Math.min(gaps.filter((gap) => gap > -0.1).sort((a, b) => a - b)[gaps.length >> 2] ?? 0, 1.4);
  const follows = (line: Placed, above: Placed): boolean =>
    Math.abs(line.size - above.size) < 0.1 * line.size && (line.top - above.bottom) / line.size < usualGap + 0.3;
  return toRuns(lines, follows).map((block) => {
    const text = toParagraph(block, known);
    const level = HEADING_SIZES.findIndex((times) => block[0].size >= times * bodySize) + 1;
    const isHeading = level > 0 && block.length <= 3 && text.length <= MAX_HEADING_LENGTH && /\p{L}{2}/u.test(text);
    return isHeading && !text.startsWith("- ") ? heading(level, text) : text;
  });
}
