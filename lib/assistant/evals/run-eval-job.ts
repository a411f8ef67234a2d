import pLimit from "p-limit";
import { z } from "zod";
import { callFunction, insist } from "@/lib/core/infra/database";
import type { Job } from "@/lib/core/infra/jobs";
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
      isForWorkspace: z.boolean(),
      draft: z.string(),
      live: z.object({ tenant: z.string(), workspace: z.string() }),
      cases: casesSchema,
      /** As "<case index>:<side>". */
      done: z.array(z.string()),
    })
    .nullable(),
});

const CALLS_AT_ONCE = 4;

async function runRemainingCases({ tenantId, runId }: Payload, signal: AbortSignal): Promise<void> {
  const run = { p_tenant_id: tenantId, p_id: runId };
  const { work } = workSchema.parse(await callFunction("load_eval_work", run));
  if (!work) return;
  const { memberId, workspaceId, live, cases, done } = work;
  if (!memberId) return void (await callFunction("fail_eval_run", run));

  const layer = work.isForWorkspace ? "workspace" : "tenant";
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
        const { outcome, ...detail } = await runCase(runner, evalCase, bodies);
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
      await runRemainingCases(payload, signal);
    } catch (error) {
      if (isLastAttempt) await callFunction("fail_eval_run", { p_tenant_id: payload.tenantId, p_id: payload.runId });
      throw error;
    }
  },
};
