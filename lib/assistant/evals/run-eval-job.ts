import pLimit from "p-limit";
import { z } from "zod";
import { callFunction, insist } from "@/lib/core/infra/database";
import { enqueue, type Job } from "@/lib/core/infra/jobs";
import { LAYERS } from "@/lib/gateway/prompts/compose-prompt";
import { runCase } from "./run-case";
import { casesSchema } from "./schema";

const payloadSchema = z.object({ tenantId: z.guid(), runId: z.guid() });
type Payload = z.output<typeof payloadSchema>;

const workSchema = z.object({
  work: z
    .object({
      /** Null if the admin who began it has been removed. */
      memberId: z.string().nullable(),
      workspaceId: z.string(),
      assistantId: z.string().nullable(),
      /** Which of the live texts the draft replaces. */
      layer: z.enum(LAYERS),
      draft: z.string(),
      live: z.object({ tenant: z.string(), workspace: z.string(), assistant: z.string() }),
      cases: casesSchema,
      /** As "<case index>:<side>". */
      done: z.array(z.string()),
    })
    .nullable(),
});

const CALLS_AT_ONCE = 4;

/** Runs what is left of one set: the run's own, or a child's. */
async function runNextSet({ tenantId, runId }: Payload, signal: AbortSignal): Promise<void> {
  const root = { p_tenant_id: tenantId, p_id: runId };
  const nextId = await callFunction("advance_eval_run", root);
  if (!nextId) return;
  const run = { ...root, p_id: nextId };
  const { work } = workSchema.parse(await callFunction("load_eval_work", run));
  if (!work) return;
  const { memberId, workspaceId, layer, live, cases, done } = work;
  const assistantId = work.assistantId ?? undefined;
  if (!memberId) return void (await callFunction("fail_eval_run", root));

  // One text is asked once, or the model's randomness alone could make it regress against itself.
  const contenders =
    work.draft === live[layer]
      ? [{ sides: ["live", "draft"], bodies: live }]
      : [
          { sides: ["live"], bodies: live },
          { sides: ["draft"], bodies: { ...live, [layer]: work.draft } },
        ];
  const remaining = cases
    .flatMap((evalCase, index) => contenders.map((contender) => ({ evalCase, index, ...contender })))
    .filter(({ index, sides }) => !done.includes(`${index}:${sides[0]}`));

  const over = new AbortController();
  const runner = { tenantId, memberId, workspaceId, signal: AbortSignal.any([signal, over.signal]) };
  const limit = pLimit(CALLS_AT_ONCE);
  // Every call is waited for, so that a retry never overlaps this attempt.
  const outcomes = await Promise.allSettled(
    remaining.map(({ evalCase, index, sides, bodies }) =>
      limit(async () => {
        runner.signal.throwIfAborted();
        const { outcome, ...detail } = await runCase(runner, evalCase, { bodies, assistantId });
        const record = { ...run, p_case_index: index, p_sides: sides, p_outcome: outcome, p_detail: detail };
        if (!(await insist(() => callFunction("record_eval_result", record)))) over.abort();
      }),
    ),
  );
  const failure = outcomes.find((outcome) => outcome.status === "rejected");
  if (failure && !over.signal.aborted) throw failure.reason;
}

export const runEvalJob: Job<Payload> = {
  name: "run-eval",
  payload: payloadSchema,
  retries: 5,
  concurrency: 4,
  async run(payload, { signal, isLastAttempt }) {
    try {
      await runNextSet(payload, signal);
      // A job for each set, so that a run of hundreds neither outlasts a job's time nor keeps other tenants waiting.
      const isUnfinished = await callFunction("advance_eval_run", {
        p_tenant_id: payload.tenantId,
        p_id: payload.runId,
      });
      if (isUnfinished) await enqueue(runEvalJob, payload);
    } catch (error) {
      if (isLastAttempt) await callFunction("fail_eval_run", { p_tenant_id: payload.tenantId, p_id: payload.runId });
      throw error;
    }
  },
};
