"use client";

import Link from "next/link";
import type { ChangeEvent, ReactElement } from "react";
import { DraftChanges } from "@/components/assistant/prompts/draft-changes";
import { InstructionsField } from "@/components/assistant/prompts/instructions-field";
import type { ReleaseState } from "@/components/assistant/prompts/use-release";
import { NewWidgetButton } from "@/components/assistant/widgets/new-widget-button";
import type { Action } from "@/components/core/api/use-action";
import { CopyField } from "@/components/ui/copy";
import { TextareaField, TextField } from "@/components/ui/field";
import { Section } from "@/components/ui/section";
import { ASSISTANT_LIMITS } from "@/lib/assistant/assistants/schema";
import { KnowledgeSection } from "./knowledge-section";
import { ModelField } from "./model-field";
import { PictureField } from "./picture-field";
import { StartersField } from "./starters-field";
import { ToolsSection } from "./tools-section";
import type { AssistantDraft } from "./use-assistant-draft";

/** The fields that show their own errors. */
export const FIELDS = ["name", "description", "prompt", "model", "welcomeText", "starterPrompts"];

type FieldsProps = { assistant: AssistantDraft; release: ReleaseState; action: Action };

export function AssistantFields({ assistant, release, action }: FieldsProps): ReactElement {
  const { draft, edit } = assistant;
  const widgetsPage = draft.workspaceId ? `/settings/clients/${draft.workspaceId}/widgets` : "/settings/widgets";
  const bind = (field: "name" | "description" | "welcomeText") => ({
    dir: "auto",
    maxLength: ASSISTANT_LIMITS[field],
    value: draft[field],
    error: action.fieldError(field),
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) => edit({ [field]: target.value }),
  });
  return (
    <>
      <div className="grid grid-cols-1 gap-4">
        <PictureField assistant={assistant} />
        <TextField label="Name" autoComplete="off" {...bind("name")} />
        <TextField label="Description" placeholder="What it helps with, in a line" {...bind("description")} />
        <InstructionsField
          release={release}
          rows={8}
          placeholder="You answer patients of {{workspace}}. Be brief and kind. Never give a diagnosis."
          error={action.fieldError("prompt")}
        />
        {release.history.versions.length > 0 && <DraftChanges release={release} />}
        <ModelField value={draft.model} error={action.fieldError("model")} onChange={(model) => edit({ model })} />
      </div>
      <KnowledgeSection assistant={assistant} error={action.error} />
      <ToolsSection assistant={assistant} error={action.error} />
      <Section title="A new chat" description="What people see before their first message.">
        <TextareaField
          label="Welcome"
          rows={2}
          placeholder={draft.description || "How can I help?"}
          {...bind("welcomeText")}
        />
        <StartersField
          value={draft.starterPrompts}
          error={action.fieldError("starterPrompts")}
          onChange={(starterPrompts) => edit({ starterPrompts })}
        />
      </Section>
      <Section
        title="On a website"
        description={
          <>
            A{" "}
            <Link href={widgetsPage} prefetch={false} className="link">
              widget
            </Link>{" "}
            lets a website's visitors chat with it.
          </>
        }
      >
        <div>
          <NewWidgetButton assistantId={draft.id} workspaceId={draft.workspaceId ?? undefined} />
        </div>
      </Section>
      <Section
        title="In other programs"
        description={
          <>
            Give this as the model in any program that speaks to{" "}
            <Link href="/settings/api" prefetch={false} className="link">
              the API
            </Link>
            .
          </>
        }
      >
        <CopyField label="Its name in the API" value={`assistant/${draft.id}`} />
      </Section>
    </>
  );
}
