// Asking each of two dozen queues for work every second would cost an idle deployment more than its chats do. So workers
// sleep, and one cheap question a second says which of them to wake.
import type { JobWithMetadata, PgBoss } from "pg-boss";
import { log } from "./log";

export type Queue = { name: string; concurrency: number; handle(job: JobWithMetadata<unknown>): Promise<void> };

const LOOK_MS = 1000;
/** A worker that nobody has woken for this long looks for itself. */
const SLEEP_SECONDS = 120;
const WAITING_QUEUES =
  "select distinct name from pgboss.job where state < 'active' and not blocked and start_after <= now()";

async function addWorker(boss: PgBoss, { name, handle }: Queue): Promise<string> {
  const options = { includeMetadata: true, pollingIntervalSeconds: SLEEP_SECONDS } as const;
  const id: string = await boss.work(name, options, async ([job]) => {
    // Waking the worker now makes it look for another job as soon as this one is done.
    boss.notifyWorker(id);
    if (job) await handle(job);
  });
  return id;
}

/** Takes jobs from the queues until the boss is stopped. */
export async function workQueues(boss: PgBoss, queues: Queue[]): Promise<void> {
  const workers = new Map<string, string[]>();
  for (const queue of queues)
    workers.set(queue.name, await Promise.all(Array.from({ length: queue.concurrency }, () => addWorker(boss, queue))));

  async function wakeWorkers(): Promise<void> {
    try {
      const { rows } = await boss.getDb().executeSql(WAITING_QUEUES);
      for (const id of rows.flatMap(({ name }) => workers.get(name) ?? [])) boss.notifyWorker(id);
    } catch (err) {
      if (!isStopped) log().warn({ err }, "the job queue had an error");
    }
    if (!isStopped) timer.refresh();
  }
  const timer = setTimeout(wakeWorkers, LOOK_MS);
  let isStopped = false;
  boss.once("stopped", () => {
    isStopped = true;
    clearTimeout(timer);
  });
}
