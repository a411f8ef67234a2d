const OPENING_LENGTH = 8;

/**
 * Every offset at which `wanted` starts, by Knuth-Morris-Pratt. `indexOf` alone can cost the text's length times the
 * quote's on a text that repeats itself, so it is given only the quote's opening, to skip ahead by.
 */
export function findOccurrences(text: string, wanted: string): number[] {
  // For each start of `wanted`, the length of the longest shorter start that it ends with.
  const borders = [0];
  function advance(matched: number, unit: number): number {
    let length = matched;
    while (length > 0 && wanted.charCodeAt(length) !== unit) length = borders[length - 1] ?? 0;
    return wanted.charCodeAt(length) === unit ? length + 1 : 0;
  }
  for (let at = 1; at < wanted.length; at += 1) borders.push(advance(borders[at - 1] ?? 0, wanted.charCodeAt(at)));

  const opening = wanted.slice(0, OPENING_LENGTH);
  const offsets: number[] = [];
  for (let at = 0, matched = 0; at < text.length; at += 1) {
    if (matched === 0) at = text.indexOf(opening, at);
    if (at < 0) break;
    matched = advance(matched, text.charCodeAt(at));
    if (matched === wanted.length) offsets.push(at + 1 - matched);
  }
  return offsets;
}
