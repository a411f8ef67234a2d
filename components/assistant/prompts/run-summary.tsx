import type { ReactElement } from "react";
import { ProgressBar } from "@/components/ui/progress-bar";
import { Time } from "@/components/ui/time";
import { countCases, countVerdicts, describeBlockers, type EvalRun } from "@/lib/assistant/evals/schema";
import type { RunStanding } from "./use-release";

const OUTDATED: Partial<Record<RunStanding, string>> = {
  otherText: "The text has changed since this run.",
  otherSetting: "The cases, or something that they were asked with, have changed since this run.",
  otherVersion: "Another version has gone live since this run.",
};

function describeRun(run: EvalRun, done: number): string {
  const total = countCases(run);
  if (run.status === "running") return `Running: ${done} of ${total} done`;
  if (run.status !== "finished") return `The run ${run.status} after ${done} of ${total}`;
  return `${countVerdicts(run, "pass", "fixed")} of ${total} passed, ${describeBlockers(run) || "no regression"}`;
}

export function RunSummary({ run, standing }: { run: EvalRun; standing: RunStanding }): ReactElement {
  const done = countCases(run) - countVerdicts(run, "pending");
  const warning = run.status === "finished" && OUTDATED[standing];
  return (
    <div className="grid gap-0.5 px-4 py-3 text-[13px]">
      <p role="status" className="text-sm font-medium">
        {describeRun(run, done)}
      </p>
      <p className="text-ink-soft">
        {standing === "live" ? "The live text" : "A draft"}, compared with{" "}
        {run.liveVersion === 0 ? "no prompt" : `version ${run.liveVersion}`} · <Time value={run.createdAt} withTime />
      </p>
      {warning && <p className="text-warning">{warning}</p>}
      {run.status === "running" && (
        <ProgressBar label="The run" percent={(100 * done) / countCases(run)} className="mt-1.5" />
      )}
    </div>
  );
}
