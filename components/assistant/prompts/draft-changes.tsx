"use client";

import type { ReactNode } from "react";
import { useState } from "react";
import { DisclosureHeading } from "@/components/ui/disclosure";
import { TextField } from "@/components/ui/field";
import { PromptDiff } from "./prompt-diff";
import type { ReleaseState } from "./use-release";

/** How the draft differs from the live version, and the note that will say why. */
export function DraftChanges({ release }: { release: ReleaseState }): ReactNode {
  const { draft, live, isChanged } = release;
  // Comparing long texts is too slow to do at every key press for nobody.
  const [isOpen, setOpen] = useState(false);
  if (!isChanged) return null;
  return (
    <>
      <TextField
        label="Note for this version"
        maxLength={300}
        placeholder="What changed, and why"
        value={draft.note}
        onChange={(event) => release.edit({ note: event.target.value })}
      />
      <details open={isOpen} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <DisclosureHeading className="w-fit text-sm [[open]>&]:mb-2">Changes</DisclosureHeading>
        {isOpen && <PromptDiff before={live.prompt} after={draft.prompt.trim()} />}
      </details>
    </>
  );
}
