"use client";

import type { ReactElement } from "react";
import { Card, Section } from "@/components/ui/section";
import type { Scope } from "@/lib/gateway/prompts/schema";
import { TrialActions, TrialComposer, TrialLog } from "./trial-parts";
import { useTrial } from "./use-trial";

export function Playground({ scope, prompt }: { scope: Scope; prompt: string }): ReactElement {
  const trial = useTrial({ ...scope, prompt });
  return (
    <Section
      title="Playground"
      description="Chat with the text above before anyone else does. It counts as usage, but no chat is stored."
      action={<TrialActions trial={trial} />}
    >
      {trial.messages.length > 0 && (
        <Card className="p-4">
          <TrialLog trial={trial} />
        </Card>
      )}
      <TrialComposer trial={trial} placeholder="Ask what a client would ask" />
    </Section>
  );
}
