import { Draft } from "@/lib/assistant/documents/draft";
import { joinPieces } from "@/lib/assistant/documents/join-pieces";
import type { ReadOptions } from "@/lib/assistant/documents/reading";
import { Refusal } from "@/lib/assistant/documents/refusal";
import { inEnglish } from "@/lib/core/infra/say-phrase";

/** A reader only names its phrases, so this gives a refusal the English that the sender would read. */
function throwInEnglish(error: unknown): never {
  if (error instanceof Refusal) error.message = error.explanation.map(inEnglish).join(" ");
  throw error;
}

/** Runs a reader in the test's own thread. `text` is what a model is given, and `note` what the person is shown. */
export async function readWith(read: (draft: Draft) => unknown, options: Partial<ReadOptions> = {}) {
  const draft = new Draft({ maxCharacters: 400_000, maxViews: 20, ...options });
  await Promise.resolve(draft).then(read).catch(throwInEnglish);
  const reading = draft.finish();
  const notes = reading.notes.map(inEnglish);
  return { ...reading, text: joinPieces(reading.pieces), notes, note: notes.join(" ") };
}
