// Each language has its own gap between sentences, and its own way to list things.
import { type Phrase, phrase, type Wording } from "@/lib/core/infra/phrase";

/** Takes at least one. Halves are joined, so that a thousand notes do not nest a thousand deep. */
export function joinSentences(sentences: Phrase[]): Phrase {
  if (sentences.length <= 1) return sentences[0] as Phrase;
  const half = sentences.length >> 1;
  const [first, rest] = [joinSentences(sentences.slice(0, half)), joinSentences(sentences.slice(half))];
  return phrase("files.errors.join.sentences", { first, rest });
}

/** As in "a, b and c". */
export function joinItems([first = "", ...others]: Wording[]): Wording {
  if (others.length === 0) return first;
  const values = { first, rest: joinItems(others) };
  return phrase(others.length === 1 ? "files.errors.join.lastItem" : "files.errors.join.items", values);
}
