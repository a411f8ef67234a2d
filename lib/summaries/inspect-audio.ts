import { parseBuffer } from "music-metadata";
import { fieldError } from "@/lib/infra/errors";
import type { Recording } from "@/lib/providers/transcribe-audio";

/** A provider goes by the file's name, which its SDK makes from this type. */
const TYPE_BY_CONTAINER: [RegExp, string][] = [
  [/^WAVE/, "audio/wav"],
  [/^FLAC/, "audio/flac"],
  [/^Ogg/, "audio/ogg"],
  [/^EBML\/webm/, "audio/webm"],
  [/^MPEG$/, "audio/mpeg"],
  [/M4A|mp4|iso/, "audio/mp4"],
];
/** 16 kbit/s, which speech seldom goes below. */
const LEAST_BYTES_PER_SECOND = 2000;

/** By its content. A browser's own recordings state no length, so theirs is a generous guess from their size. */
export async function inspectAudio(bytes: Buffer): Promise<Recording & { seconds: number }> {
  const { format } =
    (await parseBuffer(bytes, undefined, { duration: true, skipCovers: true }).catch(() => undefined)) ?? {};
  const mediaType = TYPE_BY_CONTAINER.find(([pattern]) => pattern.test(format?.container ?? ""))?.[1];
  if (!mediaType) throw fieldError("file", "This is not an MP3, M4A, WAV, FLAC, Ogg or WebM recording.");
  const stated = format?.duration ?? 0;
  return {
    bytes,
    mediaType,
    seconds: stated > 0 && Number.isFinite(stated) ? stated : bytes.length / LEAST_BYTES_PER_SECOND,
  };
}
