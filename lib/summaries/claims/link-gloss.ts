import type { GlossItem } from "./schema";
import { splitsWord } from "./source-text";

/** So that a gloss stays within the 100 items that the API accepts back. */
const MAX_LINKS = 49;

/** Splits a text into plain items and references, wherever the `content` of one of `references` stands as whole words. */
export function linkGloss(text: string, references: GlossItem[]): GlossItem[] {
  const longestFirst = references
    .filter(({ content }) => content.trim())
    .sort((a, b) => b.content.length - a.content.length);
  const found: { start: number; end: number; reference: GlossItem }[] = [];
  for (const reference of longestFirst) {
    const pattern = new RegExp(reference.content.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&"), "giu");
    for (const { index: start, 0: words } of text.matchAll(pattern)) {
      const end = start + words.length;
      const isFree = found.length < MAX_LINKS && found.every((other) => end <= other.start || start >= other.end);
      if (isFree && !splitsWord(text, start) && !splitsWord(text, end)) found.push({ start, end, reference });
    }
  }
  const gloss: GlossItem[] = [];
  let done = 0;
  for (const { start, end, reference } of found.sort((a, b) => a.start - b.start)) {
    gloss.push({ type: "text", content: text.slice(done, start) }, { ...reference, content: text.slice(start, end) });
    done = end;
  }
  gloss.push({ type: "text", content: text.slice(done) });
  return gloss.filter(({ content }) => content);
}
