/** Best first. Each match ends where the next passage may start. */
const BREAKS = [
  // A sentence's end. A question stays with what follows, and "Dr. Lee" or "2. Pay" ends nothing.
  /(?:(?<!\b(?:\d\d?|[A-Z][a-z]?))\.|!)["'”’»)\]]{0,2} +(?=[^\s\p{Ll}])|(?![.!?？؟])[\p{Sentence_Terminal}។][”」』）]? *(?=\S)/gu,
  /\n/g,
  // A clause's or a cell's end.
  /(?:[.,;:?|،؟] +|[，、；？\t])(?=\S)/g,
  /\s(?=\S)|\u200b/g,
];

const characters = new Intl.Segmenter("en", { granularity: "grapheme" });

/** A character that is longer is a pile of marks, which may be cut. */
const MAX_CHARACTER_LENGTH = 64;

/** The start of the character at `at`, with its accents or the whole of its emoji. */
export function findCharacterStart(text: string, at: number): number {
  const { index = 0 } = characters.segment(text.slice(0, at + 2)).containing(at) ?? {};
  if (at - index <= MAX_CHARACTER_LENGTH) return index;
  return (text.codePointAt(at - 1) ?? 0) > 0xffff ? at - 1 : at;
}

/** The best place to cut running text, between `least` and `most` characters from its start. */
export function findBreak(text: string, least: number, most: number): number {
  const stretch = text.slice(least, most + 2);
  for (const pattern of BREAKS) {
    const ends = Array.from(stretch.matchAll(pattern), (match) => least + match.index + match[0].length);
    const end = ends.findLast((at) => at <= most);
    if (end) return findCharacterStart(text, end);
  }
  return findCharacterStart(text, most);
}
