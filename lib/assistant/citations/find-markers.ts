// Finds the markers with which a model cites passages. Both the server and the browser use this file.

/** `numbers` are those that it names, whether or not any passage has them. */
export type Marker = { start: number; end: number; numbers: number[] };

const NUMBER = String.raw`(?:\^|(?:source|passage)s? )?\p{Nd}{1,3}`;
const LIST = `${NUMBER}(?: ?[-–—~～,;，、；،] ?${NUMBER}){0,19}`;
// OpenAI's models add a dagger and a note, as in 【1†L3-L5】. A bracket that an address follows is a link.
const MARKER = String.raw`[[［【〔] ?(?<list>${LIST})(?:†[^\]】\n]{0,80})? ?(?:\](?!\([^\s)[]*(?:[)[]| ?$| ["']))|[］】〕])`;
const CODE_SPAN = "(?<!`)(?<ticks>`{1,3})(?!`).{1,2000}?(?<!`)\\k<ticks>(?!`)";
const MATHS = String.raw`\$\$.{1,2000}?\$\$|\\\((?:(?!\\\().){1,2000}?\\\)`;
const IN_LINE = new RegExp(`${CODE_SPAN}|${MATHS}|${MARKER}`, "giu");

const FENCE = /^[\s>]*(?:(?:[-*+]|\d+[.)]) +)?(`{3,}(?!.*`)|~{3,}|\$\$(?!.*\$\$)|\\\[\s*$)/;
const LIST_ITEM = /^\s*(?:[-*+]|\d+[.)])\s/;
const MAX_RANGE = 20;

/** Each script's digits stand in a row from its zero: Latin, Arabic, Persian, Devanagari, Bengali, Thai and full-width. */
const ZEROS = [0x30, 0x660, 0x6f0, 0x966, 0x9e6, 0xe50, 0xff10];

function readNumber(digits: string): number {
  return [...digits].reduce((sum, digit) => {
    const code = digit.charCodeAt(0);
    return sum * 10 + code - (ZEROS.find((zero) => code >= zero && code < zero + 10) ?? Number.NaN);
  }, 0);
}

/** None for what can be no citation, such as the interval [0, 1] or the range [1-100]. */
function readList(list: string): number[] {
  const numbers: number[] = [];
  for (const item of list.split(/[,;，、；،]/)) {
    const [first = 0, last = first] = (item.match(/\p{Nd}+/gu) ?? []).map(readNumber);
    if (!(first > 0 && last >= first && last - first < MAX_RANGE)) return [];
    for (let number = first; number <= last; number += 1) numbers.push(number);
  }
  return [...new Set(numbers)];
}

function closes(fence: string, line: string, mark = ""): boolean {
  if (fence === "$$") return line.includes("$$");
  return fence.startsWith("\\[") ? line.includes("\\]") : mark.startsWith(fence);
}

/** The lines that are outside blocks of code and of maths, each with its offset. */
function* listProse(text: string): Generator<[line: string, offset: number]> {
  let fence: string | undefined;
  let offset = 0;
  let isInList = false;
  let mayOpenCode = true;
  for (const line of text.split("\n")) {
    const mark = FENCE.exec(line)?.[1];
    const isBlank = !/\S/.test(line);
    const isIndentedCode: boolean = mayOpenCode && !isInList && /^(?: {4}|\t)/.test(line);
    if (fence) fence = closes(fence, line, mark) ? undefined : fence;
    else if (mark) fence = mark;
    else if (!isIndentedCode && !isBlank) {
      isInList = LIST_ITEM.test(line) || (isInList && (!mayOpenCode || /^\s/.test(line)));
      yield [line, offset];
    }
    mayOpenCode = isBlank || isIndentedCode;
    offset += line.length + 1;
  }
}

/** The markers in a piece of one paragraph. */
export function findInlineMarkers(text: string, offset = 0): Marker[] {
  return [...text.matchAll(IN_LINE)].flatMap(({ 0: whole, index, groups }) => {
    const numbers = groups?.list ? readList(groups.list) : [];
    return numbers.length > 0 ? { start: offset + index, end: offset + index + whole.length, numbers } : [];
  });
}

/** The markers in Markdown, in order. Code, maths and links hold none. */
export function findMarkers(text: string): Marker[] {
  return [...listProse(text)].flatMap(([line, offset]) => findInlineMarkers(line, offset));
}

/** For a text that is still growing. `isWaiting` tells of a marker that what follows may yet turn into a link or code. */
export function findSettledMarkers(text: string): { settled: Marker[]; isWaiting: boolean } {
  const lineStart = text.lastIndexOf("\n") + 1;
  const lastLine = text.slice(lineStart).replace(IN_LINE, (whole) => " ".repeat(whole.length));
  const opener = lastLine.search(/`|\$\$|\\\(/);
  const limit = opener < 0 ? text.length : lineStart + opener + 1;
  const markers = findMarkers(text);
  const settled = markers.filter(({ end }) => end < limit);
  // "[1](" looks like a link until a space shows it to be "[1](see below)".
  return { settled, isWaiting: settled.length < markers.length || /\]\([^\s\]]* ?$/.test(lastLine) };
}

/** `text` with each marker replaced by what `replace` makes of it. */
export function replaceMarkers(text: string, replace: (marker: Marker, written: string) => string): string {
  let result = "";
  let from = 0;
  for (const marker of findMarkers(text)) {
    result += text.slice(from, marker.start) + replace(marker, text.slice(marker.start, marker.end));
    from = marker.end;
  }
  return result + text.slice(from);
}
