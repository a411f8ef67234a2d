import { Draft } from "@/lib/assistant/documents/draft";
import { joinPieces } from "@/lib/assistant/documents/join-pieces";
import type { ReadOptions } from "@/lib/assistant/documents/reading";
import { inEnglish } from "@/lib/core/infra/phrase";

/** Runs a reader in the test's own thread. `text` is what a model is given, and `note` what the person is shown. */
export async function readWith(read: (draft: Draft) => unknown, options: Partial<ReadOptions> = {}) {
  const draft = new Draft({ maxCharacters: 400_000, maxViews: 20, ...options });
  await read(draft);
  const reading = draft.finish();
  const notes = reading.notes.map(inEnglish);
  return { ...reading, text: joinPieces(reading.pieces), notes, note: notes.join(" ") };
}
