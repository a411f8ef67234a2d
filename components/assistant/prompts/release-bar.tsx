"use client";

import { HistoryIcon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import type { Action } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Dialog } from "@/components/ui/dialog";
import { Badge } from "@/components/ui/feedback";
import type { ReleaseState } from "./use-release";
import { VersionHistory } from "./version-history";

type BarProps = {
  release: ReleaseState;
  action: Action;
  /** The form that Publish submits. */
  formId: string;
};

function DraftBadge({ release: { isTested, blockers } }: { release: ReleaseState }): ReactElement {
  if (blockers) return <Badge tone="danger">Draft blocked</Badge>;
  return isTested ? <Badge tone="success">Draft tested</Badge> : <Badge tone="warning">Unpublished draft</Badge>;
}

/** What is live, how the draft stands, and what can be done about it. It stays in view while the page scrolls. */
export function ReleaseBar({ release, action, formId }: BarProps): ReactElement {
  const { draft, live, history, run, isChanged, needsRun, blockers } = release;
  const [showsVersions, setShowsVersions] = useState(false);

  function discard(): void {
    release.discard();
    action.reset();
    toast("Draft discarded.", { action: { label: "Undo", onClick: () => release.edit(draft) } });
  }

  return (
    <div className="sticky top-0 z-10 -mx-1 flex flex-wrap items-center gap-2 border-b bg-canvas px-1 py-3">
      <p role="status" className="flex items-center gap-2 text-sm font-medium">
        <span className={cn("size-2 rounded-full", live.version > 0 ? "bg-success" : "bg-ink-soft/40")} />
        {live.version > 0 ? `Version ${live.version} is live` : "No prompt is live"}
        {isChanged && <DraftBadge release={release} />}
      </p>
      <div className="ms-auto flex gap-1.5">
        {history.versions.length > 0 && (
          <Button variant="ghost" title="Versions" onClick={() => setShowsVersions(true)}>
            <HistoryIcon />
            <span className="max-sm:sr-only">Versions</span>
          </Button>
        )}
        {isChanged && (
          <Button variant="ghost" disabled={action.pending} onClick={discard}>
            Discard
          </Button>
        )}
        <Button
          type="submit"
          form={formId}
          variant="primary"
          pending={action.pending || (needsRun && run?.status === "running")}
          disabled={!isChanged || blockers !== ""}
        >
          {needsRun ? "Test before publishing" : "Publish"}
        </Button>
      </div>
      {showsVersions && (
        <Dialog
          isWide
          title="Versions"
          description="A published version never changes, and you can go back to any of them at once."
          onClose={() => setShowsVersions(false)}
        >
          <VersionHistory release={release} />
        </Dialog>
      )}
    </div>
  );
}
