"use client";

import { PlayIcon, PlusIcon, SquareIcon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { useKeptState } from "@/components/core/api/use-kept-state";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { Notice } from "@/components/ui/feedback";
import { useKeptFocus } from "@/components/ui/use-kept-focus";
import { type EvalCase, MAX_CASES } from "@/lib/assistant/evals/schema";
import { CaseDialog } from "./case-dialog";
import { CaseList, describeChecks } from "./case-list";
import type { ReleaseState } from "./use-release";
import type { Equipment } from "./use-tool-choices";

const NEW_CASE: EvalCase = { name: "", input: "", checks: [{ type: "contains", value: "" }] };

export function TestCases({ release, assistant }: { release: ReleaseState; assistant?: Equipment }): ReactElement {
  const { run, scope } = release;
  const { cases, affectedCases } = release.set;
  const action = useAction();
  const [editing, setEditing] = useKeptState<{ replaces?: EvalCase; value: EvalCase }>(
    `case:${scope.assistantId ?? scope.workspaceId}`,
  );
  const [doomed, setDoomed] = useState<string>();

  const isRunning = run?.status === "running";
  const index = cases.findIndex(({ name }) => name === editing?.replaces?.name);
  const stored = cases[index];
  const theirs = JSON.stringify(stored) === JSON.stringify(editing?.replaces) ? undefined : stored;

  function save(value: EvalCase): Promise<void> {
    return release.saveCases(index < 0 ? [...cases, value] : cases.with(index, value));
  }

  return (
    <div {...useKeptFocus()} className="grid grid-cols-1 gap-3 outline-none">
      <div className="flex flex-wrap items-center gap-2">
        <p className="min-w-0 flex-1 basis-48 text-[13px] text-pretty text-ink-soft">
          A draft that breaks a case cannot be published by accident.
        </p>
        <div className="flex gap-2">
          <Button size="small" disabled={cases.length >= MAX_CASES} onClick={() => setEditing({ value: NEW_CASE })}>
            <PlusIcon /> Add a case
          </Button>
          {(isRunning || cases.length + affectedCases > 0) && (
            <Button
              size="small"
              disabled={action.pending}
              onClick={() => action.run(isRunning ? release.stopRun : release.startRun)}
            >
              {isRunning ? <SquareIcon /> : <PlayIcon />}
              {isRunning ? "Stop the run" : "Run"}
            </Button>
          )}
        </div>
      </div>
      <Notice>{action.error?.message}</Notice>
      <CaseList
        release={release}
        onEdit={(evalCase) => setEditing({ replaces: evalCase, value: evalCase })}
        onDelete={setDoomed}
      />
      {affectedCases > 0 && (
        <p className="text-[13px] text-ink-soft">
          A run also asks {count(affectedCases, "case")} of the{" "}
          {scope.workspaceId ? "assistants" : "clients and assistants"} that this prompt applies to.
        </p>
      )}
      {editing && (
        <CaseDialog
          title={editing.replaces ? "Edit the case" : "Add a case"}
          value={editing.value}
          theirs={theirs && `“${theirs.input}” · ${describeChecks(theirs)}`}
          assistant={assistant}
          onChange={(value) => setEditing({ ...editing, value })}
          onSave={save}
          onClose={() => setEditing(undefined)}
        />
      )}
      {doomed && (
        <ConfirmDialog
          title={`Delete “${doomed}”?`}
          description="Drafts will no longer be tested against it."
          verb="Delete"
          onConfirm={() => release.saveCases(cases.filter(({ name }) => name !== doomed))}
          onClose={() => setDoomed(undefined)}
        />
      )}
    </div>
  );
}
