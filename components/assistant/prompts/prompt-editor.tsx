"use client";

import type { ReactElement } from "react";
import { toast } from "sonner";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";
import { DraftChanges } from "./draft-changes";
import { InstructionsField } from "./instructions-field";
import { ReleaseNotices } from "./release-notices";
import type { ReleaseState } from "./use-release";

export function PromptEditor({ release }: { release: ReleaseState }): ReactElement {
  const { draft, live, run, isChanged, needsRun, blockers } = release;
  const action = useAction();

  async function publish(overrideReason?: string): Promise<void> {
    await release.publish(overrideReason);
    toast.success("Published. It applies from the next message.");
  }

  function discard(): void {
    release.discard();
    action.reset();
    toast("Draft discarded.", { action: { label: "Undo", onClick: () => release.edit(draft) } });
  }

  return (
    <Form pending={action.pending} onSubmit={() => action.run(needsRun ? release.startRun : () => publish())}>
      <InstructionsField
        release={release}
        rows={12}
        placeholder="You are {{assistant}}, the assistant of {{brand}}. Answer briefly, in the reader's language."
        error={action.fieldError("prompt")}
      />
      <DraftChanges release={release} />
      <ReleaseNotices release={release} onOverride={publish} />
      <Notice>{action.formError("prompt")}</Notice>
      <div className="flex flex-wrap items-center justify-end gap-2">
        <p className="mr-auto text-sm text-ink-soft max-sm:basis-full">
          {live.version > 0 ? `Version ${live.version} is live.` : "No prompt is live."}
        </p>
        {isChanged && (
          <Button variant="ghost" onClick={discard}>
            Discard
          </Button>
        )}
        <Button
          type="submit"
          variant="primary"
          pending={action.pending || (needsRun && run?.status === "running")}
          disabled={!isChanged || blockers !== ""}
        >
          {needsRun ? "Test before publishing" : "Publish"}
        </Button>
      </div>
    </Form>
  );
}
