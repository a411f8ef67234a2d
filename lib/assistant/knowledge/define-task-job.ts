import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { callFunction, insist } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { enqueue, type Job } from "@/lib/core/infra/jobs";
import { log } from "@/lib/core/infra/log";

const taskSchema = z.object({
  tenantId: z.string(),
  baseId: z.string(),
  subjectId: z.string(),
  leaseId: z.string(),
  /** How many turns in a row have failed, or lost their worker. */
  failures: z.number(),
});
export type Task = z.output<typeof taskSchema>;
const claimSchema = z.object({
  task: taskSchema.optional(),
  waitMs: z.number().nullish(),
  soon: z.number().default(0),
});

export type Work = {
  name: string;
  kind: "index" | "crawl" | "embed";
  /** How many turns one worker takes at once. One fewer may be for the same tenant. */
  concurrency: number;
  /** Does a short piece of work. Gives the milliseconds until its next turn, or "done" if nothing is left. */
  takeTurn(task: Task, signal: AbortSignal): Promise<number | "done">;
};

const RENEW_MS = 5000;
const POLL_MS = 500;
const MAX_BACKOFF_MS = 600_000;
/** The queue gives up on a job that runs for half an hour. */
const SHIFT_MS = 600_000;

/** The arguments by which a SQL function knows whose turn it is. */
export const asLease = ({ tenantId, leaseId }: Task): { p_tenant_id: string; p_lease_id: string } => ({
  p_tenant_id: tenantId,
  p_lease_id: leaseId,
});

async function runTurn({ name, takeTurn }: Work, task: Task, stop: AbortSignal): Promise<void> {
  const lost = new AbortController();
  const renewal = setInterval(async () => {
    if (!(await callFunction("renew_knowledge_lease", asLease(task)).catch(() => true))) lost.abort();
  }, RENEW_MS);
  const signal = AbortSignal.any([stop, lost.signal]);
  const ending = await takeTurn(task, signal).then(
    (next) => (next === "done" ? {} : { p_wait_ms: Math.ceil(next) }),
    (err: unknown) => {
      if (signal.aborted) return { p_wait_ms: 0 };
      // What was deleted during the turn is no fault.
      if (!AppError.is(err, "not_found")) log().warn({ err, job: name, tenantId: task.tenantId }, "a turn failed");
      return { p_wait_ms: Math.min(1000 * 2 ** task.failures, MAX_BACKOFF_MS), p_has_failed: true };
    },
  );
  clearInterval(renewal);
  await insist(() => callFunction("release_knowledge_task", { ...asLease(task), ...ending }));
}

/** A job that takes turns, for whichever tenant is next, until no task of its kind is due. */
export function defineTaskJob(work: Work, afterTurn: () => Promise<void>): Job {
  let waiting = 0;

  /** A run stays for each task that will soon be due, so that none has to wait for another's slow turn. Any other ends. */
  async function claimTask(signal: AbortSignal): Promise<Task | undefined> {
    for (;;) {
      const claim = { p_kind: work.kind, p_per_tenant: work.concurrency - 1 };
      const { task, waitMs, soon } = claimSchema.parse(await callFunction("claim_knowledge_task", claim));
      if (task || waiting >= Math.min(soon, work.concurrency)) return task;
      waiting++;
      await sleep(Math.min(waitMs ?? 0, POLL_MS));
      waiting--;
      if (signal.aborted) return undefined;
    }
  }

  const job: Job = {
    name: work.name,
    payload: z.object({}),
    retries: 10,
    concurrency: work.concurrency,
    async run(_payload, { signal }) {
      const end = Date.now() + SHIFT_MS;
      while (!signal.aborted) {
        if (Date.now() > end) return enqueue(job, {});
        const task = await claimTask(signal);
        if (!task) break;
        await runTurn(work, task, signal);
        await afterTurn();
      }
      signal.throwIfAborted();
    },
  };
  return job;
}
