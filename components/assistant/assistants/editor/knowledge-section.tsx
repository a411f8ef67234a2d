"use client";

import { type ReactElement, useState } from "react";
import type { ApiError } from "@/components/core/api/call-api";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import { SwitchField } from "@/components/ui/switch";
import { ASSISTANT_LIMITS } from "@/lib/assistant/assistants/schema";
import { AddBaseButton } from "./add-base-button";
import { BaseRow } from "./base-row";
import { ChooseBasesDialog } from "./choose-bases-dialog";
import type { AssistantDraft } from "./use-assistant-draft";

/** After a save that failed, the bases are loaded again, so that one that was deleted meanwhile says so. */
type KnowledgeProps = { assistant: AssistantDraft; error: ApiError | undefined };

export function KnowledgeSection({ assistant, error }: KnowledgeProps): ReactElement {
  const { draft, edit } = assistant;
  const chosen = draft.knowledgeBaseIds;
  const [isChoosing, setChoosing] = useState(false);
  const toggle = (id: string): void =>
    edit({ knowledgeBaseIds: chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id] });
  return (
    <Section title="Knowledge" description="It searches these for each message, and cites what it uses.">
      {chosen.length > 0 && (
        <Card>
          <ul key={error?.message} aria-label="Knowledge bases" className="divide-y">
            {chosen.map((id) => (
              <BaseRow key={id} id={id} assistantId={draft.id} onRemove={() => toggle(id)} />
            ))}
          </ul>
        </Card>
      )}
      <div className="mb-2 flex flex-wrap gap-2">
        <Button size="small" onClick={() => setChoosing(true)}>
          Choose knowledge
        </Button>
        {chosen.length < ASSISTANT_LIMITS.knowledgeBases && <AddBaseButton assistant={assistant} />}
      </div>
      <SwitchField
        title="Answer only from its sources"
        description="Where they have no answer, it says that it does not know."
        checked={draft.sourcesOnly}
        onCheckedChange={(sourcesOnly) => edit({ sourcesOnly })}
      />
      <Notice tone="warning">
        {draft.sourcesOnly && chosen.length === 0 && "It has no knowledge yet, so it has nothing to answer from."}
      </Notice>
      <SwitchField
        title="Hide its sources' text"
        description="Citations show only a title, page and link. Replies can still quote it."
        checked={draft.hideSources}
        onCheckedChange={(hideSources) => edit({ hideSources })}
      />
      {isChoosing && <ChooseBasesDialog draft={draft} onToggle={toggle} onClose={() => setChoosing(false)} />}
    </Section>
  );
}
