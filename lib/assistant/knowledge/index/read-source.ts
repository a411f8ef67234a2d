import { z } from "zod";
import { readDocument } from "@/lib/assistant/documents/read-document";
import type { Piece, Reading } from "@/lib/assistant/documents/reading";
import type { Guess } from "@/lib/assistant/documents/schema";
import { AppError } from "@/lib/core/infra/errors";
import { log } from "@/lib/core/infra/log";
import { requestScope } from "@/lib/core/infra/request-scope";
import { toStorableText } from "@/lib/core/text/schema";
import { MAX_SOURCE_CHARACTERS, sourceKindSchema } from "../schema";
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
  | { error: string }
  | { passages: Piece[]; notes: string[] }
);

const MAX_ATTEMPTS = 8;

type Content = Pick<Reading, "pieces" | "notes" | "guess"> | { refusal: string };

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
    return { refusal: err.message };
  }
}

const warnOfGuess = ({ encoding, sample }: Guess): string =>
  `Its code page was guessed to be ${encoding}. If “${sample}” looks wrong, save the file as UTF-8 and replace it.`;

/** One character that PostgreSQL refuses, even in a sheet's name, would fail all that is stored with it. */
const toStorablePiece = ({ text, place }: Piece): Piece => ({
  text: toStorableText(text),
  place: place && "sheet" in place ? { sheet: toStorableText(place.sheet) } : place,
});

/** Gives a source's passages, or the reason why it has none. */
export async function readSource(tenantId: string, source: UnreadSource, signal: AbortSignal): Promise<SourceReading> {
  const { id, revision } = source;
  if (source.attempts > MAX_ATTEMPTS)
    return {
      id,
      revision,
      error: `Reading this was begun ${MAX_ATTEMPTS} times and never finished. Try it again later.`,
    };
  const reading = await readContent(tenantId, source, signal);
  signal.throwIfAborted();
  if ("refusal" in reading) return { id, revision, error: toStorableText(reading.refusal) };
  const { pieces, guess } = reading;
  const notes = [...reading.notes, ...(guess ? [warnOfGuess(guess)] : [])].map(toStorableText);
  const passages = cutPassages(pieces.map(toStorablePiece));
  if (passages.length > 0) return { id, revision, passages, notes };
  return { id, revision, error: ["No text was found in this.", ...notes].join(" ") };
}
