// Parsers can be made to spin or swell, so they run here, where they can be ended.
import { parentPort, workerData } from "node:worker_threads";
import { Draft } from "./draft";
import { readFile } from "./read-file";
import { explainFailure, MissingFile } from "./refusal";
import type { WorkerAnswer, WorkerTask } from "./worker-messages";

async function answer({ bytes, name, options }: WorkerTask): Promise<WorkerAnswer> {
  try {
    const draft = new Draft(options);
    await readFile(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), name, draft);
    return draft.finish();
  } catch (error) {
    return error instanceof MissingFile
      ? { missing: error.message, cause: error.cause }
      : { refusal: explainFailure(error) };
  }
}

void answer(workerData).then((result) => parentPort?.postMessage(result));
