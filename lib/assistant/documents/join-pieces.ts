import type { Piece, Place } from "./reading";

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
