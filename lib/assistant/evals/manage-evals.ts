import { z } from "zod";
import { type Actor, asActor } from "@/lib/core/auth/context";
import { callFunction } from "@/lib/core/infra/database";
import { enqueue } from "@/lib/core/infra/jobs";
import { inScope } from "@/lib/gateway/prompts/manage-prompt";
import type { Scope } from "@/lib/gateway/prompts/schema";
import { requireValidPatterns } from "./compile-pattern";
import { runEvalJob } from "./run-eval-job";
import { type EvalRun, type GoldenSet, goldenSetSchema, type RunRequest, runSchema, type SetChange } from "./schema";

const foundSchema = z.object({ run: runSchema.nullable() });

export async function getGoldenSet(context: Actor, scope: Scope): Promise<GoldenSet> {
  return goldenSetSchema.parse(await callFunction("get_eval_set", inScope(context, scope)));
}

export async function saveGoldenSet(context: Actor, change: SetChange): Promise<GoldenSet> {
  requireValidPatterns(change.cases);
  const args = { p_cases: change.cases, p_base_revision: change.baseRevision, p_commit: change.commit };
  return goldenSetSchema.parse(await callFunction("save_eval_set", { ...inScope(context, change), ...args }));
}

export async function startRun(context: Actor, request: RunRequest): Promise<EvalRun> {
  requireValidPatterns(request.cases ?? []);
  const { affectedSets = [] } = request;
  for (const [index, { cases }] of affectedSets.entries()) requireValidPatterns(cases, `affectedSets.${index}.cases`);
  const args = {
    ...inScope(context, request),
    p_body: request.prompt,
    p_cases: request.cases,
    p_affected_cases: Object.fromEntries(
      affectedSets.map((set) => [(set.assistantId ?? set.workspaceId)?.toLowerCase(), set.cases]),
    ),
  };
  const run = runSchema.parse(await callFunction("begin_eval_run", args));
  await enqueue(runEvalJob, { tenantId: context.tenant.id, runId: run.id }).catch(async (error: unknown) => {
    await callFunction("fail_eval_run", { p_tenant_id: context.tenant.id, p_id: run.id });
    throw error;
  });
  return run;
}

export async function getRun(context: Actor, id: string): Promise<EvalRun> {
  const found = await callFunction("get_eval_run", { ...asActor(context), p_id: id });
  return z.object({ run: runSchema }).parse(found).run;
}

export async function getMyLatestRun(context: Actor, scope: Scope): Promise<EvalRun | null> {
  return foundSchema.parse(await callFunction("get_eval_run", inScope(context, scope))).run;
}

export async function stopRun(context: Actor, id: string): Promise<void> {
  await callFunction("stop_eval_run", { ...asActor(context), p_id: id });
}
