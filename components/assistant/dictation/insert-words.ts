/** Chinese, Japanese and Thai put no space between words, nor around their full-width marks. */
const UNSPACED = String.raw`\s\p{sc=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\uff01-\uff65`;
const NO_SPACE_AFTER = new RegExp(`(^|[${UNSPACED}([{“¿¡])$`, "u");
const NO_SPACE_BEFORE = new RegExp(`^($|[${UNSPACED}.,;:!?)\\]}”،؟])`, "u");

/** Puts words into a draft, with a space on either side where one is needed. `cursor` is just after them. */
export function insertWords(draft: string, at: number, words: string): { text: string; cursor: number } {
  const [before, after] = [draft.slice(0, at), draft.slice(at)];
  const head = before + (NO_SPACE_AFTER.test(before) ? "" : " ") + words;
  return { text: head + (NO_SPACE_BEFORE.test(after) ? "" : " ") + after, cursor: head.length };
}
