"use client";

import type { ReactElement } from "react";
import { StarterPrompts, Welcome } from "@/components/assistant/chat/welcome";
import { TrialActions, TrialComposer, TrialLog } from "@/components/assistant/prompts/trial-parts";
import { useTrial } from "@/components/assistant/prompts/use-trial";
import { cn } from "@/components/ui/cn";
import type { Assistant } from "@/lib/assistant/assistants/schema";
import { dropBlanks } from "./use-assistant-draft";

type PreviewProps = { draft: Assistant; saved: Assistant; prompt: string; className: string };

function describeScope({ toolServerIds }: Assistant, saved: Assistant): string {
  if (toolServerIds.some((id) => !saved.toolServerIds.includes(id))) return "Save to try the tools that you added.";
  return toolServerIds.length > 0
    ? "Includes unsaved changes, counts as usage, and runs real tools."
    : "Includes unsaved changes, and counts as usage.";
}

/** The assistant as a member will meet it, with all that is not saved yet. */
export function Preview({ draft, saved, prompt, className }: PreviewProps): ReactElement {
  const { id, name, model, knowledgeBaseIds, toolServerIds, sourcesOnly, hideSources } = draft;
  const trial = useTrial({
    assistantId: id,
    prompt,
    name: name.trim() || undefined,
    model,
    knowledgeBaseIds,
    toolServerIds,
    sourcesOnly,
    hideSources,
  });
  return (
    <section aria-label="Preview" className={cn("flex flex-col bg-sidebar lg:border-l", className)}>
      <div className="flex h-11.5 shrink-0 items-center justify-between px-4 sm:px-6">
        <h2 className="text-sm font-medium text-ink-soft">Preview</h2>
        <TrialActions trial={trial} />
      </div>
      {/* A reversed column stays at its end as a reply grows, unless the reader has scrolled up. */}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing else to focus. */}
      <div tabIndex={0} className="relative flex min-h-0 flex-1 flex-col-reverse overflow-y-auto -outline-offset-2">
        {trial.messages.length === 0 ? (
          <div className="mx-auto my-auto w-full max-w-2xl p-4 sm:px-6">
            <Welcome assistant={draft} heading="h2" />
            <StarterPrompts prompts={dropBlanks(draft.starterPrompts)} onPick={trial.send} />
          </div>
        ) : (
          <div className="mx-auto mb-auto w-full max-w-2xl p-4 sm:px-6">
            <TrialLog trial={trial} />
          </div>
        )}
      </div>
      <div className="mx-auto grid w-full max-w-2xl grid-cols-1 gap-2 px-4 pb-3 sm:px-6">
        <TrialComposer trial={trial} placeholder={`Message ${name}`} />
        <p className="text-center text-xs text-ink-soft">{describeScope(draft, saved)}</p>
      </div>
    </section>
  );
}
