// Parsers can be made to spin or swell, so they run here, where they can be ended.
import { getPriority, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { Draft } from "./draft";
import { readFile } from "./read-file";
import { explainFailure, loadReader, MissingFile } from "./refusal";
import type { WorkerAnswer, WorkerTask } from "./worker-messages";

/** About a third of a usual thread's share. Any less, and files would run out of time on a busy server. */
const LOW_PRIORITY = 5;

async function answer({ bytes, name, options }: WorkerTask): Promise<WorkerAnswer> {
  try {
    const draft = new Draft(options);
    const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    if (options.asTables) {
      const { readTables } = await loadReader("table", () => import("./tables/read-tables"));
      const tables = readTables(content, name, draft);
      return { ...draft.finish(), tables };
    }
    await readFile(content, name, draft);
    return draft.finish();
  } catch (error) {
    return error instanceof MissingFile
      ? { missing: error.message, cause: error.cause }
      : { refusal: explainFailure(error) };
  }
}

// Chats go first when the cores are busy. Only Linux has a priority for each thread.
if (process.platform === "linux") setPriority(Math.max(getPriority(), LOW_PRIORITY));

void answer(workerData).then((result) => parentPort?.postMessage(result));
