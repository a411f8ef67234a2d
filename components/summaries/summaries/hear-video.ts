import { ApiError, callApi } from "@/components/core/api/call-api";
import { formatClock } from "@/lib/gateway/transcription/schema";
import type { SoundPiece } from "./cut-sound";

export type Heard = {
  transcript: string;
  /** Set if the sound was not heard to its end. `at` is in seconds. */
  stop?: { at: number; cause: ApiError | "unreadable" | "tooLong" };
};

type Hearing = {
  workspaceId: string;
  /** The text of each piece that has been paid for, by its start. It is added to, and outlives a failure. */
  paidFor: Map<number, string>;
  onProgress(seconds: number): void;
};

/** A longer video's transcript might not fit in one request with its frames. */
const MAX_SOUND_SECONDS = 4 * 3600;
/** Providers refuse a scrap of sound, such as may be left after the last cut. */
const LEAST_SECONDS = 0.25;
/** The limit on recordings lets another through this often. */
const RATE_WAIT_MS = 6000;
const RATE_WAITS = 10;
/** Sound that cannot be read, no key, or no budget. Asking again would not help, so the summary goes on without. */
const FINAL_STATUSES = [400, 402, 413];

async function transcribe(sound: Blob, workspaceId: string, waitsLeft = RATE_WAITS): Promise<string> {
  const path = `/api/summaries/transcribe?workspaceId=${workspaceId}&allowSilence=true`;
  try {
    return (await callApi<{ transcript: string }>("POST", path, sound)).transcript;
  } catch (error) {
    if (!(error instanceof ApiError) || error.status !== 429 || waitsLeft === 0) throw error;
    await new Promise((resolve) => setTimeout(resolve, RATE_WAIT_MS));
    return transcribe(sound, workspaceId, waitsLeft - 1);
  }
}

/** Transcribes piece after piece. Rejects only for a failure that may pass, such as a lost connection. */
export async function hearVideo(pieces: AsyncIterable<SoundPiece>, hearing: Hearing): Promise<Heard> {
  const { workspaceId, paidFor, onProgress } = hearing;
  let at = 0;
  let cause: NonNullable<Heard["stop"]>["cause"] | undefined;
  try {
    for await (const { start, end, read } of pieces) {
      if (end - start < LEAST_SECONDS) continue;
      if (start >= MAX_SOUND_SECONDS) {
        cause = "tooLong";
        break;
      }
      if (!paidFor.has(start)) {
        const sound = await read();
        paidFor.set(start, sound ? await transcribe(sound, workspaceId) : "");
      }
      at = end;
      onProgress(at);
    }
  } catch (error) {
    if (error instanceof ApiError && !FINAL_STATUSES.includes(error.status)) throw error;
    cause = error instanceof ApiError ? error : "unreadable";
  }
  // The times let the model set what was said beside what was shown.
  const passages = [...paidFor]
    .filter(([, text]) => text)
    .map(([start, text]) => (paidFor.size > 1 ? `[${formatClock(start)}] ${text}` : text));
  return { transcript: passages.join("\n\n"), stop: cause && { at, cause } };
}
