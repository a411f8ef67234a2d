import { parseBuffer } from "music-metadata";
import { fieldError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import type { Recording } from "@/lib/gateway/providers/transcribe-audio";
import { measureFragments } from "./measure-fragments";
import { measureWebm } from "./measure-webm";

/** By the first bytes. A provider goes by the file's name, which its SDK makes from this type. */
const TYPE_BY_OPENING: [RegExp, string][] = [
  [/^RIFF.{4}WAVE/s, "audio/wav"],
  [/^fLaC/, "audio/flac"],
  [/^OggS/, "audio/ogg"],
  [/^.E\xdf\xa3/s, "audio/webm"],
  [/^(ID3|\xff[\xe2\xe3\xf2\xf3\xfa\xfb])/, "audio/mpeg"],
  [/^.{4}ftyp(M4A|mp4|iso|dash)/s, "audio/mp4"],
];
/** What browsers record states no length, or too short a one. */
const MEASURES: Record<string, (bytes: Buffer) => number> = {
  "audio/webm": measureWebm,
  "audio/mp4": measureFragments,
};
/** 16 kbit/s, which speech seldom goes below. */
const LEAST_BYTES_PER_SECOND = 2000;

/** The length is reserved for, and billed if the provider reports none. Where it cannot be read, it is a generous guess. */
export async function inspectAudio(bytes: Buffer): Promise<Recording & { seconds: number }> {
  const mediaType = TYPE_BY_OPENING.find(([pattern]) => pattern.test(bytes.toString("latin1", 0, 12)))?.[1];
  if (!mediaType) throw fieldError("file", phrase("dictation.errors.notAudio"));
  const parsed = await parseBuffer(bytes, mediaType, { duration: true, skipCovers: true }).catch(() => undefined);
  const found = Math.max(parsed?.format.duration || 0, MEASURES[mediaType]?.(bytes) ?? 0);
  const seconds = found > 0 && Number.isFinite(found) ? found : bytes.length / LEAST_BYTES_PER_SECOND;
  return { bytes, mediaType, seconds };
}
