import { z } from "zod";
import { readDocument } from "@/lib/assistant/documents/read-document";
import type { Piece, Reading } from "@/lib/assistant/documents/reading";
import type { Explanation } from "@/lib/assistant/documents/refusal";
import type { Guess } from "@/lib/assistant/documents/schema";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { joinSentences, type Phrase, phrase } from "@/lib/core/infra/phrase";
import { requestScope } from "@/lib/core/infra/request-scope";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { phraseError } from "@/lib/core/language/localize-error";
import { toStorableText } from "@/lib/core/text/schema";
import { MAX_SOURCE_CHARACTERS, sourceKindSchema } from "../schema";
import { toStorablePhrase } from "../stored-sentences";
import { cutPassages } from "./cut-passages";

export const unreadSourceSchema = z.object({
  id: z.string(),
  revision: z.number(),
  kind: sourceKindSchema,
  /** This one included. */
  attempts: z.number(),
  /** Null if the content is UTF-8 text. */
  fileName: z.string().nullable(),
  base64: z.string(),
});
type UnreadSource = z.output<typeof unreadSourceSchema>;

/** As `store_readings` takes it. */
export type SourceReading = { id: string; revision: number } & (
  | { error: string; errorPhrase: Phrase }
  | { passages: Piece[]; notes: string[]; notePhrases: Phrase[] }
);

const MAX_ATTEMPTS = 8;

type Content = Pick<Reading, "pieces" | "notes" | "guess"> | { refusal: Explanation };

async function readContent(tenantId: string, source: UnreadSource, signal: AbortSignal): Promise<Content> {
  const bytes = Buffer.from(source.base64, "base64");
  if (source.fileName === null) return { pieces: [{ text: bytes.toString() }], notes: [] };
  // A first attempt may begin late in a request. If the host cuts it off, the next begins in a new one with more time,
  // and settles for the pages that fit.
  const endsAt = source.attempts > 1 ? requestScope.getStore()?.deadline : undefined;
  const options = { withOcr: true, asTextOnly: true, maxCharacters: MAX_SOURCE_CHARACTERS, maxViews: 0 };
  try {
    return await readDocument({ tenantId, isJob: true }, { bytes, name: source.fileName, signal, endsAt, ...options });
  } catch (err) {
    // The server lacks a part of the reader. Trying again would only hold up the base's other sources.
    if (!AppError.is(err, "internal")) throw err;
    log().error({ err, tenantId }, "a knowledge file could not be read");
    return { refusal: [phraseError(err)] };
  }
}

const warnOfGuess = (guess: Guess): Phrase => phrase("knowledge.errors.reading.guessedEncoding", guess);

/** One character that PostgreSQL refuses, even in a sheet's name, would fail all that is stored with it. */
const toStorablePiece = ({ text, place }: Piece): Piece => ({
  text: toStorableText(text),
  place: place && "sheet" in place ? { sheet: toStorableText(place.sheet) } : place,
});

function failSource({ id, revision }: UnreadSource, sentences: Explanation): SourceReading {
  const errorPhrase = toStorablePhrase(joinSentences(...sentences));
  return { id, revision, error: inEnglish(errorPhrase), errorPhrase };
}

/** Gives a source's passages, or the reason why it has none. */
export async function readSource(tenantId: string, source: UnreadSource, signal: AbortSignal): Promise<SourceReading> {
  const { id, revision } = source;
  if (source.attempts > MAX_ATTEMPTS)
    return failSource(source, [phrase("knowledge.errors.reading.neverFinished", { attempts: MAX_ATTEMPTS })]);
  const reading = await readContent(tenantId, source, signal);
  signal.throwIfAborted();
  if ("refusal" in reading) return failSource(source, reading.refusal);
  const { pieces, guess } = reading;
  const notes = [...reading.notes, ...(guess ? [warnOfGuess(guess)] : [])].map(toStorablePhrase);
  const passages = cutPassages(pieces.map(toStorablePiece));
  if (passages.length > 0) return { id, revision, passages, notes: notes.map(inEnglish), notePhrases: notes };
  return failSource(source, [phrase("knowledge.errors.reading.noText"), ...notes]);
}
