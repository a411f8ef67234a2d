import { parseBuffer } from "music-metadata";
import { fieldError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import type { Recording } from "@/lib/gateway/providers/transcribe-audio";

/** By the first bytes. A provider goes by the file's name, which its SDK makes from this type. */
const TYPE_BY_OPENING: [RegExp, string][] = [
  [/^RIFF.{4}WAVE/s, "audio/wav"],
  [/^fLaC/, "audio/flac"],
  [/^OggS/, "audio/ogg"],
  [/^.E\xdf\xa3/s, "audio/webm"],
  [/^(ID3|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/, "audio/mpeg"],
  [/^.{4}ftyp(M4A|mp4|iso|dash)/s, "audio/mp4"],
];
/** 16 kbit/s, which speech seldom goes below. */
const LEAST_BYTES_PER_SECOND = 2000;

/** A browser's own recording states no length, and the parser may refuse it, so its length is a generous guess. */
export async function inspectAudio(bytes: Buffer): Promise<Recording & { seconds: number }> {
  const mediaType = TYPE_BY_OPENING.find(([pattern]) => pattern.test(bytes.toString("latin1", 0, 12)))?.[1];
  if (!mediaType) throw fieldError("file", phrase("summaries.errors.notAudio"));
  const parsed = await parseBuffer(bytes, mediaType, { duration: true, skipCovers: true }).catch(() => undefined);
  const stated = parsed?.format.duration ?? 0;
  const seconds = stated > 0 && Number.isFinite(stated) ? stated : bytes.length / LEAST_BYTES_PER_SECOND;
  return { bytes, mediaType, seconds };
}
