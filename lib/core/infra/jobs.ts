import { setTimeout as sleep } from "node:timers/promises";
import { type Db, PgBoss } from "pg-boss";
import type { z } from "zod";
import { findDatabase } from "./database-tls";
import { AppError } from "./errors";
import { log } from "./log";
import { oncePerProcess } from "./once-per-process";
import { trackWork } from "./pending-work";
import { requestScope } from "./request-scope";
import { SetupError, settings } from "./settings";
import { type Queue, workQueues } from "./work-queues";

export type JobRun = { signal: AbortSignal; isLastAttempt: boolean };

/** Work that must survive a restart. It may run more than once, and its payload is stored, so it holds no secret. */
export type Job<Payload extends object = object> = {
  name: string;
  payload: z.ZodType<Payload>;
  /** In UTC. A scheduled job's payload is `{}`. */
  cron?: string;
  /** Further attempts after a failure, each waiting about twice as long as the last. */
  retries: number;
  /** How many of this job one worker runs at once. */
  concurrency?: number;
  run(payload: Payload, run: JobRun): Promise<void>;
};

const QUEUE_DEFAULTS = {
  retryDelay: 2,
  retryBackoff: true,
  retryDelayMax: 900,
  expireInSeconds: 1800,
  heartbeatSeconds: 10,
  deleteAfterSeconds: 3600,
};
const STOP_MS = 5000;
const MAX_DELAY_HERE_SECONDS = 60;

type Connection = { boss: Promise<PgBoss> | undefined; queues: Set<string> };
const connection = oncePerProcess<Connection>("jobs", () => ({ boss: undefined, queues: new Set() }));

/** Only a worker keeps the schedule and takes back the jobs of workers that died. */
async function createBoss(isWorker: boolean): Promise<PgBoss> {
  const { url, ssl } = await findDatabase(settings());
  const upkeep = { supervise: isWorker, schedule: isWorker, superviseIntervalSeconds: 10, monitorIntervalSeconds: 10 };
  // No job of ours waits for another, so there are no flows to look after.
  const boss = new PgBoss({ connectionString: url, ssl, max: isWorker ? 4 : 2, ...upkeep, flowIntervalSeconds: 3600 });
  // What it emits is not always an Error.
  return boss.on("error", ({ message }) => log().warn({ err: new Error(message) }, "the job queue had an error"));
}

/** Whether the queue's tables exist, asked through the queue's own driver. It makes none. */
export async function isQueueInstalled(): Promise<boolean> {
  const boss = await createBoss(false);
  const pool = boss.getDb() as Db & { open(): Promise<void>; close(): Promise<void> };
  await pool.open();
  return boss.isInstalled().finally(() => pool.close());
}

function openBoss(isWorker: boolean): Promise<PgBoss> {
  const state = connection();
  state.boss ??= createBoss(isWorker)
    .then((boss) => boss.start())
    .catch((error: unknown) => {
      state.boss = undefined;
      throw error;
    });
  return state.boss;
}

async function openQueue({ name }: Job): Promise<PgBoss> {
  const boss = await openBoss(false);
  const { queues } = connection();
  if (!queues.has(name)) await boss.createQueue(name, QUEUE_DEFAULTS);
  queues.add(name);
  return boss;
}

export async function runJob(job: Job, payload: unknown, run: Partial<JobRun & { id: string }> = {}): Promise<void> {
  const { id = crypto.randomUUID(), signal = new AbortController().signal, isLastAttempt = true } = run;
  try {
    await job.run(job.payload.parse(payload), { signal, isLastAttempt });
  } catch (err) {
    log().warn({ err, job: job.name, jobId: id, isLastAttempt }, "a job failed");
    // pg-boss stores what is thrown, with whatever a library hung on it.
    throw new Error(`The job ${job.name} failed. Its cause is in the log.`);
  }
}

/** Runs a job once, outside the queue. Its signal fires at a shutdown, and before the request's time is up. */
export function runJobHere(job: Job, payload: unknown): Promise<void> {
  const stop = new AbortController();
  const request = requestScope.getStore();
  // As in a worker, the job belongs to no site, since it may go on to the work of other clients and tenants.
  const scope = request && { ...request, tenantId: undefined, workspaceId: undefined, language: undefined };
  const done = requestScope.run(scope, () => runJob(job, payload, { signal: stop.signal }));
  trackWork({ done, cutShort: (reason) => stop.abort(reason) });
  return done;
}

function runJobHereAfter(job: Job, payload: unknown, seconds: number): void {
  if (seconds > MAX_DELAY_HERE_SECONDS) return;
  const run: Job["run"] = async (parsed, jobRun) => {
    if (seconds > 0) await sleep(seconds * 1000, undefined, { signal: jobRun.signal });
    await job.run(parsed, jobRun);
  };
  void runJobHere({ ...job, run }, payload);
}

/**
 * Without a direct database connection there is no queue, and the job runs once, here. One that is delayed by more than a
 * minute then does not run at all, so delayed work also needs a scheduled job that finds it.
 */
export async function enqueue<Payload extends object>(
  job: Job<Payload>,
  payload: Payload,
  { delaySeconds = 0 }: { delaySeconds?: number } = {},
): Promise<void> {
  if (!settings().SUPABASE_DB_URL) return runJobHereAfter(job, payload, delaySeconds);
  try {
    await (await openQueue(job)).send(job.name, payload, { retryLimit: job.retries, startAfter: delaySeconds });
  } catch (cause) {
    throw new AppError("unavailable", "The database did not answer. Try again in a moment.", { retryAfter: 2, cause });
  }
}

const toQueue = (job: Job): Queue => ({
  name: job.name,
  concurrency: job.concurrency ?? 1,
  handle: ({ id, data, signal, retryCount, retryLimit }) =>
    runJob(job, data, { id, signal, isLastAttempt: retryCount >= retryLimit }),
});

export async function startWorker(jobs: Job[]): Promise<void> {
  // Jobs that were queued before now, as the demo's are, have left a connection that keeps no schedule.
  void stopJobs();
  connection().boss = undefined;
  try {
    const boss = await openBoss(true);
    for (const job of jobs) {
      await openQueue(job);
      if (job.cron) await boss.schedule(job.name, job.cron, {}, { retryLimit: job.retries });
    }
    await workQueues(boss, jobs.map(toQueue));
  } catch (error) {
    throw new SetupError(`The job queue could not start (${(error as Error).message}). \`livery doctor\` checks it.`);
  }
}

/** A job that does not end in time is handed back to the queue. */
export async function stopJobs(): Promise<void> {
  const boss = await connection().boss?.catch(() => undefined);
  await boss
    ?.stop({ timeout: STOP_MS })
    .catch((err: unknown) => log().warn({ err }, "the job queue did not stop cleanly"));
}
