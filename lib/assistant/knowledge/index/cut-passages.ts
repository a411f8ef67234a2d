import type { Piece } from "@/lib/assistant/documents/reading";

const MAX_CHARACTERS = 1500;

/** No passage spans two pieces, so each has one place. */
export function cutPassages(pieces: Piece[]): Piece[] {
  const cut = new RegExp(`\\S[^]{0,${MAX_CHARACTERS - 1}}(?=\\s|$)|\\S{1,${MAX_CHARACTERS}}`, "gu");
  return pieces.flatMap(({ text, place }) => (text.match(cut) ?? []).map((part) => ({ text: part.trim(), place })));
}
