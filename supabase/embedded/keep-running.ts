import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { log } from "@/lib/core/infra/log";

export type KeptRunning = {
  /** Settles once the server has been stopped, or has died too often to be started again. */
  exited: Promise<void>;
  stop(): Promise<void>;
};

/** Growing, since PostgreSQL refuses to start until the last backend of a killed server has gone. */
const PAUSES_MS = [250, 500, 1000, 2000, 4000];
const WINDOW_MS = 60_000;

/** Watches a PostgreSQL server, and starts another whenever it exits unasked. */
export function keepRunning(first: ChildProcess, startAgain: () => ChildProcess): KeptRunning {
  const stopping = new AbortController();
  let server = first;

  async function watch(): Promise<void> {
    let deaths: number[] = [];
    for (;;) {
      const [code, signal] = await once(server, "exit").catch(() => []);
      deaths = deaths.filter((time) => performance.now() - time < WINDOW_MS);
      const pause = PAUSES_MS[deaths.length];
      if (stopping.signal.aborted || pause === undefined) return;
      deaths.push(performance.now());
      log().warn({ code, signal }, "PostgreSQL stopped, and is being started again");
      await sleep(pause, undefined, { signal: stopping.signal }).catch(() => {});
      if (stopping.signal.aborted) return;
      server = startAgain();
    }
  }

  const exited = watch();
  return {
    exited,
    stop() {
      stopping.abort();
      server.kill("SIGINT");
      return exited;
    },
  };
}
