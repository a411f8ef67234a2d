import { parseBuffer } from "music-metadata";
import { fieldError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import type { Recording } from "@/lib/gateway/providers/transcribe-audio";
import { measureMp4 } from "./measure-mp4";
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
/** 16 kbit/s, which speech seldom goes below. */
const LEAST_BYTES_PER_SECOND = 2000;
/** No upload holds more. A length beyond it comes from damage. */
const MOST_SECONDS = 24 * 3600;

async function measure(bytes: Buffer, mediaType: string): Promise<number> {
  if (mediaType === "audio/webm") return measureWebm(bytes);
  if (mediaType === "audio/mp4") return measureMp4(bytes);
  const parsed = await parseBuffer(bytes, mediaType, { duration: true, skipCovers: true }).catch(() => undefined);
  return parsed?.format.duration ?? 0;
}

/** The length is reserved for, and billed if the provider reports none. Where it cannot be read, it is a generous guess. */
export async function inspectAudio(bytes: Buffer): Promise<Recording & { seconds: number }> {
  const mediaType = TYPE_BY_OPENING.find(([pattern]) => pattern.test(bytes.toString("latin1", 0, 12)))?.[1];
  if (!mediaType) throw fieldError("file", phrase("dictation.errors.notAudio"));
  const found = await measure(bytes, mediaType);
  const seconds = found > 0 && found <= MOST_SECONDS ? found : bytes.length / LEAST_BYTES_PER_SECOND;
  return { bytes, mediaType, seconds };
}
