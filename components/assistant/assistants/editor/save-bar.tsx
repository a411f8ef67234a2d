"use client";

import type { ReactElement } from "react";
import { toast } from "sonner";
import { ReleaseNotices } from "@/components/assistant/prompts/release-notices";
import type { ReleaseState } from "@/components/assistant/prompts/use-release";
import type { Action } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { FIELDS } from "./assistant-fields";
import type { AssistantDraft } from "./use-assistant-draft";

type SaveBarProps = {
  assistant: AssistantDraft;
  release: ReleaseState;
  action: Action;
  /** The form that Save submits. */
  formId: string;
  onOverride(reason: string): Promise<void>;
};

function describeState({ isChanged, isTested, needsRun, blockers, run }: ReleaseState, hasEdits: boolean): string {
  if (needsRun && run?.status === "running") return "Testing the instructions…";
  if (hasEdits) return "Not saved yet";
  if (!isChanged) return "All changes are saved";
  return isTested && !blockers ? "Tested, and ready to save" : "The instructions are not saved yet";
}

export function SaveBar({ assistant, release, action, formId, onOverride }: SaveBarProps): ReactElement {
  const { edits } = assistant;
  const { draft, isChanged, needsRun, blockers, run } = release;

  function discard(): void {
    assistant.discard();
    release.discard();
    action.reset();
    function undo(): void {
      assistant.edit(edits ?? {});
      release.edit(draft);
    }
    toast("Changes discarded.", { action: { label: "Undo", onClick: undo } });
  }
  return (
    <div className="grid grid-cols-1 gap-2 border-t px-4 py-3 sm:px-6">
      <ReleaseNotices release={release} onOverride={onOverride} />
      <Notice>{action.formError(...FIELDS)}</Notice>
      <div className="flex items-center gap-2">
        <p role="status" className="min-w-0 flex-1 text-[13px] text-ink-soft">
          {describeState(release, Boolean(edits))}
        </p>
        {(edits || isChanged) && (
          <Button variant="ghost" disabled={action.pending} onClick={discard}>
            Discard
          </Button>
        )}
        <Button
          type="submit"
          form={formId}
          variant="primary"
          pending={action.pending || (needsRun && run?.status === "running")}
          disabled={!edits && (!isChanged || blockers !== "")}
        >
          {needsRun ? "Test before saving" : "Save"}
        </Button>
      </div>
    </div>
  );
}
