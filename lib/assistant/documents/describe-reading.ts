import { inEnglish } from "@/lib/core/infra/say-phrase";
import { joinPieces } from "./join-pieces";
import type { Reading } from "./reading";

/** What a model is given: the text, then the notes, so that it knows what it lacks. Empty if nothing was read. */
export function describeReading({ pieces, views, notes }: Reading): string {
  const text = joinPieces(pieces);
  if (!text && views.length === 0) return "";
  return notes.length > 0
    ? `${text}\n\n[Note on reading this file: ${notes.map(inEnglish).join(" ")}]`.trimStart()
    : text;
}
