import { setTimeout as sleep } from "node:timers/promises";
import { countVerdicts, describeBlockers, type EvalRun, VERDICT_LABELS } from "@/lib/assistant/evals/schema";
import { SetupError } from "@/lib/core/infra/settings";
import type { Site } from "./connect-to-site";
import { type Draft, loadDrafts } from "./list-targets";

const POLL_MS = 1000;

/** A judge's reason is a model's text, and must not drive the terminal or start a line of the CI log. */
const toPrintable = (text: string): string => text.replace(/\p{Cc}+/gu, " ");

/** Runs the folder's cases on the site, and gives what would block publishing, if anything. */
export async function evalDraft(site: Site, { name, workspaceId, prompt, cases }: Draft): Promise<string> {
  let run = await site.call<EvalRun>("POST", "/api/admin/prompt/runs", { workspaceId, prompt, cases });
  for (let shown = -1; run.status === "running"; ) {
    const done = cases.length - countVerdicts(run, "pending");
    if (done > shown) console.log(`${name}: ${done} of ${cases.length} cases run`);
    shown = done;
    await sleep(POLL_MS);
    run = await site.call<EvalRun>("GET", `/api/admin/prompt/runs/${run.id}`);
  }
  if (run.status !== "finished") throw new SetupError(`${name}: the run ${run.status} before its end. Try again.`);
  for (const { name: caseName, verdict, live, draft } of run.cases) {
    console.log(`  ${VERDICT_LABELS[verdict].padEnd(14)}${caseName}`);
    const liveProblems = live?.outcome === "error" ? live.problems.map((problem) => `Live: ${problem}`) : [];
    for (const problem of [...(draft?.problems ?? []), ...liveProblems])
      console.log(`${"".padEnd(16)}${toPrintable(problem)}`);
  }
  const blockers = describeBlockers(run);
  console.log(`${name}: ${blockers || "no regression"} against version ${run.liveVersion}.`);
  return blockers;
}

export async function evalPrompts(site: Site, root: string): Promise<number> {
  let exitCode = 0;
  for (const draft of await loadDrafts(site, root)) {
    if (draft.cases.length === 0) console.log(`${draft.name}: no cases to run.`);
    else if (await evalDraft(site, draft)) exitCode = 1;
  }
  return exitCode;
}
