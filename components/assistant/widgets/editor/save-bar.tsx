"use client";

import type { ReactElement } from "react";
import { toast } from "sonner";
import type { Action } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import type { WidgetDraft } from "./use-widget-draft";

/** The fields that show their own errors. */
const FIELDS = ["name", "origins", "launcherLabel", "greeting", "consentText"];

/** `formId` is of the form that Save submits. */
type SaveBarProps = { widget: WidgetDraft; action: Action; formId: string };

export function SaveBar({ widget, action, formId }: SaveBarProps): ReactElement {
  const { edits } = widget;

  function discard(): void {
    widget.discard();
    action.reset();
    toast("Changes discarded.", { action: { label: "Undo", onClick: () => widget.edit(edits ?? {}) } });
  }
  return (
    <div className="grid grid-cols-1 gap-2 border-t px-4 py-3 sm:px-6">
      <Notice>{action.formError(...FIELDS)}</Notice>
      <div className="flex items-center gap-2">
        <p role="status" className="min-w-0 flex-1 text-[13px] text-ink-soft">
          {edits ? "Not saved yet" : "All changes are saved"}
        </p>
        {edits && (
          <Button variant="ghost" disabled={action.pending} onClick={discard}>
            Discard
          </Button>
        )}
        <Button type="submit" form={formId} variant="primary" pending={action.pending} disabled={!edits}>
          Save
        </Button>
      </div>
    </div>
  );
}
