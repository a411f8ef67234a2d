"use client";

import type { ReactElement } from "react";
import { Card } from "@/components/ui/section";
import type { Scope } from "@/lib/gateway/prompts/schema";
import { TrialActions, TrialComposer, TrialLog } from "./trial-parts";
import { useTrial } from "./use-trial";

export function Playground({ scope, prompt }: { scope: Scope; prompt: string }): ReactElement {
  const trial = useTrial({ ...scope, prompt });
  return (
    <div className="grid grid-cols-1 gap-3">
      <div className="flex flex-wrap items-center gap-2">
        <p className="min-w-0 flex-1 basis-48 text-[13px] text-pretty text-ink-soft">
          Chat with your draft before anyone else does. It counts as usage, but no chat is stored.
        </p>
        <TrialActions trial={trial} />
      </div>
      {trial.messages.length > 0 && (
        // A reversed column stays at its end as a reply grows, unless the reader has scrolled up.
        <Card tabIndex={0} className="relative flex max-h-[45dvh] flex-col-reverse overflow-y-auto p-4">
          <TrialLog trial={trial} />
        </Card>
      )}
      <TrialComposer trial={trial} placeholder="Ask what a client would ask" />
    </div>
  );
}
