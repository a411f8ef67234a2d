import { inEnglish } from "@/lib/core/infra/phrase";
import type { Piece, Place, Reading } from "./reading";

function namePlace(place: Place): string {
  if ("page" in place) return `[Page ${place.page}]`;
  return "slide" in place ? `[Slide ${place.slide}]` : `[Sheet: ${place.sheet}]`;
}

/** The whole text, with a line that names each place. A document of one page needs none. */
export function joinPieces(pieces: Piece[]): string {
  const isOnePage = pieces.every(({ place }) => !place || ("page" in place && place.page === 1));
  return pieces
    .filter(({ text }) => text)
    .map(({ place, text }) => (place && !isOnePage ? `${namePlace(place)}\n${text}` : text))
    .join("\n\n");
}

/** What a model is given: the text, then the notes, so that it knows what it lacks. Empty if nothing was read. */
export function describeReading({ pieces, views, notes }: Reading): string {
  const text = joinPieces(pieces);
  if (!text && views.length === 0) return "";
  return notes.length > 0
    ? `${text}\n\n[Note on reading this file: ${notes.map(inEnglish).join(" ")}]`.trimStart()
    : text;
}
