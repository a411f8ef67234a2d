"use client";

import { type ReactElement, useState } from "react";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { OverrideDialog } from "./override-dialog";
import type { ReleaseState } from "./use-release";

type NoticesProps = { release: ReleaseState; onOverride(reason: string): Promise<void> };

/** What to know before publishing a draft: that someone else has published, or that the test cases block it. */
export function ReleaseNotices({ release, onOverride }: NoticesProps): ReactElement {
  const { draft, live, isChanged, blockers } = release;
  const [isOverriding, setOverriding] = useState(false);
  return (
    <>
      <Notice tone="warning">
        {isChanged &&
          draft.base !== live.version &&
          "The live version has changed since you began this draft. Check the changes before you publish."}
      </Notice>
      <Notice
        action={
          <Button size="small" onClick={() => setOverriding(true)}>
            Override…
          </Button>
        }
      >
        {blockers && `The test cases block this draft: ${blockers}.`}
      </Notice>
      {isOverriding && <OverrideDialog onOverride={onOverride} onClose={() => setOverriding(false)} />}
    </>
  );
}
