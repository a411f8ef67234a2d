import { z } from "zod";
import { readDocument } from "@/lib/assistant/documents/read-document";
import type { Piece, Reading } from "@/lib/assistant/documents/reading";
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

async function readContent(
  tenantId: string,
  { fileName, base64 }: UnreadSource,
  signal: AbortSignal,
): Promise<Pick<Reading, "pieces" | "notes"> | { refusal: string }> {
  const bytes = Buffer.from(base64, "base64");
  if (fileName === null) return { pieces: [{ text: bytes.toString() }], notes: [] };
  const limits = { maxCharacters: MAX_SOURCE_CHARACTERS, maxViews: 0 };
  return readDocument({ tenantId }, { bytes, name: fileName, withOcr: true, signal, ...limits });
}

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
  if ("refusal" in reading) return { id, revision, error: reading.refusal };
  const { pieces, notes } = reading;
  const passages = cutPassages(pieces.map((piece) => ({ ...piece, text: toStorableText(piece.text) })));
  if (passages.length > 0) return { id, revision, passages, notes };
  return { id, revision, error: ["No text was found in this.", ...notes].join(" ") };
}
