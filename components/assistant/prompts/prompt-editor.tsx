"use client";

import { type ReactElement, useRef, useState } from "react";
import { toast } from "sonner";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { TextareaField, TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { describeBlockers } from "@/lib/assistant/evals/schema";
import { VARIABLES } from "@/lib/gateway/prompts/schema";
import { OverrideDialog } from "./override-dialog";
import { PromptDiff } from "./prompt-diff";
import type { ReleaseState } from "./use-release";

export function PromptEditor({ release }: { release: ReleaseState }): ReactElement {
  const { draft, live, run, isChanged, isTested } = release;
  const action = useAction();
  const field = useRef<HTMLTextAreaElement>(null);
  const [showsChanges, setShowsChanges] = useState(false);
  const [isOverriding, setIsOverriding] = useState(false);
  const isGuarded = isChanged && release.set.cases.length > 0;
  const needsRun = isGuarded && !isTested;
  const blockers = isGuarded && isTested && run ? describeBlockers(run) : "";
  const isRunning = needsRun && run?.status === "running";

  async function publish(overrideReason?: string): Promise<void> {
    await release.publish(overrideReason);
    toast.success("Published. It applies from the next message.");
  }

  function insert(text: string): void {
    const area = field.current;
    if (!area) return;
    area.setRangeText(text, area.selectionStart, area.selectionEnd, "end");
    area.focus();
    release.edit({ prompt: area.value });
  }

  function discard(): void {
    release.discard();
    action.reset();
    toast("Draft discarded.", { action: { label: "Undo", onClick: () => release.edit(draft) } });
  }

  return (
    <>
      <Form pending={action.pending} onSubmit={() => action.run(needsRun ? release.startRun : () => publish())}>
        <TextareaField
          ref={field}
          label="Instructions"
          rows={12}
          placeholder="You are {{assistant}}, the assistant of {{brand}}. Answer briefly, in the reader's language."
          value={draft.prompt}
          onChange={(event) => release.edit({ prompt: event.target.value })}
          hint="A model can be talked into repeating its instructions, so keep secrets out of them."
          error={action.fieldError("prompt")}
        />
        <div className="flex flex-wrap items-center gap-1.5 text-[13px] text-ink-soft">
          <span className="mr-1">Insert</span>
          {VARIABLES.map((name) => (
            <Button
              key={name}
              size="small"
              className="h-7 font-mono text-xs text-ink"
              onClick={() => insert(`{{${name}}}`)}
            >
              {`{{${name}}}`}
            </Button>
          ))}
        </div>
        {isChanged && (
          <TextField
            label="Note"
            maxLength={300}
            placeholder="What changed, and why"
            value={draft.note}
            onChange={(event) => release.edit({ note: event.target.value })}
          />
        )}
        {isChanged && showsChanges && <PromptDiff before={live.prompt} after={draft.prompt.trim()} />}
        <Notice tone="warning">
          {isChanged &&
            draft.base !== live.version &&
            "The live version has changed since you began this draft. Check the changes before you publish."}
        </Notice>
        <Notice
          action={
            <Button size="small" onClick={() => setIsOverriding(true)}>
              Override…
            </Button>
          }
        >
          {blockers && `The test cases block this draft: ${blockers}.`}
        </Notice>
        <Notice>{action.formError("prompt")}</Notice>
        <div className="flex flex-wrap items-center justify-end gap-2">
          <p className="mr-auto text-sm text-ink-soft max-sm:basis-full">
            {live.version > 0 ? `Version ${live.version} is live.` : "No prompt is live."}
          </p>
          {isChanged && (
            <>
              <Button variant="ghost" onClick={discard}>
                Discard
              </Button>
              <Button aria-expanded={showsChanges} onClick={() => setShowsChanges(!showsChanges)}>
                Changes
              </Button>
            </>
          )}
          <Button
            type="submit"
            variant="primary"
            pending={action.pending || isRunning}
            disabled={!isChanged || blockers !== ""}
          >
            {needsRun ? "Test before publishing" : "Publish"}
          </Button>
        </div>
      </Form>
      {isOverriding && <OverrideDialog onOverride={publish} onClose={() => setIsOverriding(false)} />}
    </>
  );
}
