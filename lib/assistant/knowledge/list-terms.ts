import { foldForSearch } from "@/lib/core/text/fold-for-search";

/** How often each term occurs, and how many words there were. */
export type Terms = { counts: Map<string, number>; words: number };

const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]{0,59}/gu;
const PREFIX_LETTERS = 5;

/** What a passage is found by: each word, and its first five letters, which stand in for its stem in any language. */
export function listTerms({ title, text }: { title: string; text: string }): Terms {
  const counts = new Map<string, number>();
  const words = foldForSearch(`${title}\n${text}`).match(WORD) ?? [];
  for (const word of words)
    for (const term of [word, `${[...word].slice(0, PREFIX_LETTERS).join("")}*`])
      counts.set(term, (counts.get(term) ?? 0) + 1);
  return { counts, words: words.length };
}

/** What a question looks for, with each term's weight. */
export function weighTerms(question: string): Map<string, number> {
  return new Map([...listTerms({ title: "", text: question }).counts.keys()].map((term) => [term, 1]));
}
