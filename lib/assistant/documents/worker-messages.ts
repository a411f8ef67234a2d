// What goes to the thread that reads a file, and what comes back.

import type { Reading, ReadOptions } from "./reading";
import type { Explanation } from "./refusal";

export type WorkerTask = { bytes: Uint8Array; name: string; options: ReadOptions };

/** `missing` names what reading needs and this server lacks. */
export type WorkerAnswer = Reading | { refusal: Explanation } | { missing: string; cause?: unknown };
