"use client";

import { Tabs } from "radix-ui";
import { type ReactElement, useId, useRef, useState } from "react";
import { toast } from "sonner";
import { useAction } from "@/components/core/api/use-action";
import { Notice } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";
import { TAB_ROW, tabClass } from "@/components/ui/tabs";
import type { Scope } from "@/lib/gateway/prompts/schema";
import { DraftChanges } from "./draft-changes";
import { InstructionsField } from "./instructions-field";
import { Playground } from "./playground";
import { ReleaseBar } from "./release-bar";
import { ReleaseNotices } from "./release-notices";
import { TestCases } from "./test-cases";
import { type Saved, useRelease } from "./use-release";

const TABS = { cases: "Test cases", playground: "Playground" };
const PANEL = "mt-3 data-[state=inactive]:hidden";

/** A prompt's editor, and the two ways to try it: beside it where there is room, and else under it. */
export function PromptScreen({ scope, initial }: { scope: Scope; initial: Saved }): ReactElement {
  const release = useRelease(scope, initial);
  const action = useAction();
  const formId = useId();
  const [tab, setTab] = useState("cases");
  const tabs = useRef<HTMLDivElement>(null);

  async function publish(overrideReason?: string): Promise<void> {
    await release.publish(overrideReason);
    toast.success("Published. It applies from the next message.");
  }

  async function test(): Promise<void> {
    await release.startRun();
    setTab("cases");
    tabs.current?.scrollIntoView({ block: "nearest" });
  }

  return (
    <div className="@container -mt-5 grid grid-cols-1 gap-5 **:scroll-mt-28">
      <ReleaseBar release={release} action={action} formId={formId} />
      <div className="grid grid-cols-1 gap-2 empty:hidden">
        <ReleaseNotices release={release} onOverride={publish} />
        <Notice>{action.formError("prompt")}</Notice>
      </div>
      <div className="grid grid-cols-1 items-start gap-8 @4xl:grid-cols-2">
        <div className="top-20 @4xl:sticky">
          <Form id={formId} pending={action.pending} onSubmit={() => action.run(release.needsRun ? test : publish)}>
            <InstructionsField
              release={release}
              rows={10}
              placeholder="You are {{assistant}}, the assistant of {{brand}}. Answer briefly, in the reader's language."
              error={action.fieldError("prompt")}
            />
            <DraftChanges release={release} />
          </Form>
        </div>
        <Tabs.Root ref={tabs} value={tab} onValueChange={setTab}>
          <Tabs.List aria-label="Try the prompt" className={TAB_ROW}>
            {Object.entries(TABS).map(([value, label]) => (
              <Tabs.Trigger key={value} value={value} className={tabClass(value === tab)}>
                {label}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          <Tabs.Content value="cases" forceMount tabIndex={-1} className={PANEL}>
            <TestCases release={release} />
          </Tabs.Content>
          <Tabs.Content value="playground" forceMount tabIndex={-1} className={PANEL}>
            <Playground scope={scope} prompt={release.draft.prompt} />
          </Tabs.Content>
        </Tabs.Root>
      </div>
    </div>
  );
}
