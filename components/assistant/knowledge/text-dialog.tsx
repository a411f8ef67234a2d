"use client";

import type { ReactElement, ReactNode } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { TextareaField, TextField } from "@/components/ui/field";
import { MAX_TITLE_CHARACTERS, type SourceDetail } from "@/lib/assistant/knowledge/schema";
import { useBase } from "./base-context";

const WORDS = {
  text: {
    noun: "text",
    description: "Anything that answers should draw on, such as a policy or a price list.",
    title: "Title",
    text: "Text",
  },
  pair: {
    noun: "question and answer",
    description: "Put the question as people would ask it.",
    title: "Question",
    text: "Answer",
  },
};

type Props = { kind: keyof typeof WORDS; source?: SourceDetail; onClose(): void; children?: ReactNode };

/** Adds a text or a pair, or edits `source`. */
export function TextDialog({ kind, source, onClose, children }: Props): ReactElement {
  const { path, reload } = useBase();
  const action = useAction();
  const words = WORDS[kind];
  async function save({ title, text }: Record<string, string>): Promise<void> {
    const added = kind === "pair" ? { question: title, answer: text } : { title, text };
    if (source) await callApi("PATCH", `${path}/sources/${source.id}`, { title, text });
    else await callApi("POST", `${path}/sources`, { sources: [added] });
    reload();
  }
  return (
    <FormDialog
      isWide
      title={source ? `Edit the ${words.noun}` : `Add a ${words.noun}`}
      description={words.description}
      verb={source ? "Save" : "Add"}
      action={action}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField
        label={words.title}
        name="title"
        dir="auto"
        required={kind === "pair" || source !== undefined}
        pattern=".*\S.*"
        maxLength={MAX_TITLE_CHARACTERS}
        defaultValue={source?.title}
      />
      <TextareaField
        label={words.text}
        name="text"
        dir="auto"
        required
        rows={kind === "pair" ? 6 : 12}
        defaultValue={source?.text ?? ""}
      />
      {children}
    </FormDialog>
  );
}
