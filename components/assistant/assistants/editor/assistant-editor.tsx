"use client";

import { Tabs } from "radix-ui";
import { type ReactElement, useId, useState } from "react";
import { TestCases } from "@/components/assistant/prompts/test-cases";
import { type Saved, useRelease } from "@/components/assistant/prompts/use-release";
import { VersionHistory } from "@/components/assistant/prompts/version-history";
import { useAction } from "@/components/core/api/use-action";
import { cn } from "@/components/ui/cn";
import { Form } from "@/components/ui/form";
import { TAB_ROW, tabClass } from "@/components/ui/tabs";
import type { Assistant } from "@/lib/assistant/assistants/schema";
import { AssistantFields } from "./assistant-fields";
import { EditorHeader } from "./editor-header";
import { Preview } from "./preview";
import { SaveBar } from "./save-bar";
import { useAssistantDraft } from "./use-assistant-draft";

const TABS = { setup: "Set-up", cases: "Test cases", versions: "Versions" };
const PANEL =
  "relative min-h-0 flex-1 scroll-pt-12 overflow-y-auto px-4 pt-6 pb-10 -outline-offset-2 data-[state=inactive]:hidden sm:px-6";

/** An assistant beside its preview. A narrow screen shows one of the two at a time, and keeps the other as it is. */
export function AssistantEditor({ stored, initial }: { stored: Assistant; initial: Saved }): ReactElement {
  const assistant = useAssistantDraft(stored);
  const release = useRelease({ assistantId: stored.id }, initial, assistant.changesReplies);
  const action = useAction();
  const formId = useId();
  const [tab, setTab] = useState("setup");
  const [showsPreview, setShowsPreview] = useState(false);

  /** The rest is saved first, because test cases run with the saved model and knowledge. */
  async function save(overrideReason?: string): Promise<void> {
    await assistant.save();
    if (release.needsRun) {
      await release.startRun();
      return setTab("cases");
    }
    const isBlocked = release.blockers && !overrideReason;
    // What was saved may have outdated the run on show.
    await (release.isChanged && !isBlocked ? release.publish(overrideReason) : release.refresh());
  }

  async function submit(): Promise<void> {
    if (!(await action.run(() => save()))) setTab("setup");
  }

  return (
    <div className="absolute inset-0 flex flex-col bg-canvas">
      <EditorHeader assistant={assistant.saved} showsPreview={showsPreview} onShowPreview={setShowsPreview} />
      <div className="grid min-h-0 flex-1 grid-cols-1 grid-rows-1 lg:grid-cols-[minmax(0,min(54%,44rem))_minmax(0,1fr)]">
        <Tabs.Root value={tab} onValueChange={setTab} className={cn("flex flex-col", showsPreview && "max-lg:hidden")}>
          <Tabs.List aria-label={stored.name} className={cn(TAB_ROW, "shrink-0 px-4 pt-3.5 sm:px-6")}>
            {Object.entries(TABS).map(([value, label]) => (
              <Tabs.Trigger key={value} value={value} className={tabClass(value === tab)}>
                {label}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          <Tabs.Content value="setup" forceMount className={PANEL}>
            <Form id={formId} pending={action.pending} onSubmit={submit} className="gap-9">
              <AssistantFields assistant={assistant} release={release} action={action} />
            </Form>
          </Tabs.Content>
          <Tabs.Content value="cases" forceMount className={PANEL}>
            <TestCases release={release} assistant={assistant.draft} />
          </Tabs.Content>
          <Tabs.Content value="versions" className={PANEL}>
            <VersionHistory release={release} />
          </Tabs.Content>
          <SaveBar {...{ assistant, release, action, formId }} onOverride={save} />
        </Tabs.Root>
        <Preview
          draft={assistant.draft}
          saved={assistant.saved}
          prompt={release.draft.prompt}
          className={cn(!showsPreview && "max-lg:hidden")}
        />
      </div>
    </div>
  );
}
