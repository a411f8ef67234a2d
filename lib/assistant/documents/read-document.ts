import { Worker } from "node:worker_threads";
import { AppError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { settings } from "@/lib/core/infra/settings";
import type { Reading, ReadOptions } from "./reading";
import { type Explanation, needsMore } from "./refusal";
import { MAX_MEMORY_MB } from "./schema";
import { isHeic } from "./sniff-format";
import { type Sender, takeTurn } from "./take-turn";
import type { WorkerAnswer, WorkerTask } from "./worker-messages";

export type ReadRequest = Omit<ReadOptions, "ocr"> & {
  /** Handed to the thread, so the caller may find it empty afterwards. */
  bytes: Uint8Array;
  name: string;
  withOcr: boolean;
  /** Ends the reading, so that a file which nobody waits for any more gives up its place. */
  signal?: AbortSignal;
  /** When the host will end the caller, if it will. A scan is then read as far as there is time for. */
  endsAt?: number;
};

/** Cloudflare, and proxies like it, wait 100 seconds for an answer. */
const REQUEST_SECONDS = 90;
/** Enough for a scan of a hundred pages, and within the 800 seconds of a function on Vercel. */
const JOB_SECONDS = 600;
/** No scanned page is begun in the last of the time, so that what has been read is not lost. */
const WRAP_UP_MS = 30_000;
/** Its decoder holds a photo three times over, which comes to 600 MB for the 48 megapixels of an iPhone. */
const MAX_HEIC_MEMORY_MB = 1024;
const WATCH_MS = 50;

const CANCELLED: WorkerAnswer = { refusal: [phrase("files.errors.upload.cancelled")] };

/** Node's own limit covers only the heap, and not the buffers and WebAssembly memory that parsers fill. */
async function isSwollen(worker: Worker, megabytes: number): Promise<boolean> {
  const heap = await worker.getHeapStatistics().catch(() => undefined);
  return heap !== undefined && heap.used_heap_size + heap.external_memory > megabytes * 2 ** 20;
}

async function askWorker(task: WorkerTask, seconds: number, signal: AbortSignal | undefined): Promise<WorkerAnswer> {
  const megabytes = isHeic(task.bytes) ? MAX_HEIC_MEMORY_MB : MAX_MEMORY_MB;
  const tooIntricate = { refusal: needsMore(megabytes, "memory").explanation };
  const tooSlow = { refusal: needsMore(seconds, "seconds").explanation };
  const { buffer, length } = task.bytes;
  const worker = new Worker(new URL("./read-in-worker.ts", import.meta.url), {
    workerData: task,
    // Copying 20 MB would hold up this thread. Small buffers share their memory with others, and must be copied.
    transferList: buffer.byteLength === length ? [buffer as ArrayBuffer] : [],
    resourceLimits: { maxOldGenerationSizeMb: MAX_MEMORY_MB },
  });
  const { promise, resolve, reject } = Promise.withResolvers<WorkerAnswer>();
  const deadline = setTimeout(() => resolve(tooSlow), seconds * 1000);
  const watch = setInterval(async () => (await isSwollen(worker, megabytes)) && resolve(tooIntricate), WATCH_MS);
  signal?.addEventListener("abort", () => resolve(CANCELLED));
  worker.once("message", resolve);
  worker.on("error", (error: NodeJS.ErrnoException) =>
    error.code === "ERR_WORKER_OUT_OF_MEMORY" ? resolve(tooIntricate) : reject(error),
  );
  worker.once("exit", () => reject(new Error("The reader's thread ended without an answer.")));
  return promise.finally(() => {
    clearTimeout(deadline);
    clearInterval(watch);
    return worker.terminate();
  });
}

/**
 * Reads any file in a thread of its own, under caps on time, memory and how many are read at once. Gives the reason
 * if the file is refused.
 */
export async function readDocument(
  sender: Sender,
  { bytes, name, withOcr, signal, endsAt = Infinity, ...options }: ReadRequest,
): Promise<Reading | { refusal: Explanation }> {
  function read(): Promise<WorkerAnswer> {
    const seconds = sender.isJob ? JOB_SECONDS : REQUEST_SECONDS;
    const until = Math.min(Date.now() + seconds * 1000, endsAt) - WRAP_UP_MS;
    const ocr = { languages: settings().LIVERY_OCR_LANGUAGES, until };
    return askWorker({ bytes, name, options: { ...options, ocr: withOcr ? ocr : undefined } }, seconds, signal);
  }
  const answer = (await takeTurn(sender, read, signal)) ?? CANCELLED;
  if (!("missing" in answer)) return answer;
  const message = phrase("files.errors.upload.serverLacks", { missing: answer.missing });
  throw new AppError("internal", message, { cause: answer.cause });
}
