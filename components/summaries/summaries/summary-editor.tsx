"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { ApiError, callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { TextareaField, TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import type { Summary } from "@/lib/summaries/summaries/schema";

/** `version` is that of the summary when the edit was begun. */
export type SummaryEdit = Pick<Summary, "title" | "text" | "version">;
type EditorProps = {
  summary: Summary;
  edit: SummaryEdit;
  onChange(edit: SummaryEdit): void;
  onSaved(summary: Summary): void;
  onClose(): void;
};

export function SummaryEditor({ summary, edit, onChange, onSaved, onClose }: EditorProps): ReactElement {
  const t = useTranslations("summaries.editor");
  const common = useTranslations("common");
  const path = `/api/summaries/${summary.id}`;
  const action = useAction();
  // Someone else's edit, once a save has run into it. The next save knowingly replaces it.
  const [theirs, setTheirs] = useState<Summary>();

  async function save({ title, text }: Record<string, string>): Promise<void> {
    try {
      onSaved(await callApi<Summary>("PATCH", path, { title, text, version: (theirs ?? edit).version }));
    } catch (error) {
      if (!(error instanceof ApiError) || error.code !== "conflict") throw error;
      setTheirs(await callApi<Summary>("GET", path));
    }
  }
  return (
    <Form className="max-w-3xl" pending={action.pending} onSubmit={(values) => action.run(() => save(values))}>
      <TextField
        name="title"
        label={t("title")}
        required
        maxLength={200}
        value={edit.title}
        onChange={({ target }) => onChange({ ...edit, title: target.value })}
        error={action.fieldError("title")}
      />
      <TextareaField
        name="text"
        label={t("text")}
        required
        autoFocus
        rows={16}
        value={edit.text}
        onChange={({ target }) => onChange({ ...edit, text: target.value })}
        error={action.fieldError("text")}
      />
      <Notice tone="warning">{theirs && t("conflict")}</Notice>
      {theirs && <TextareaField label={t("theirs")} readOnly rows={8} value={`${theirs.title}\n\n${theirs.text}`} />}
      <Notice>{action.formError("title", "text")}</Notice>
      <div className="flex justify-end gap-2">
        <Button onClick={() => (theirs ? onSaved(theirs) : onClose())}>{common("cancel")}</Button>
        <Button type="submit" variant="primary" pending={action.pending}>
          {theirs ? t("replaceTheirs") : common("save")}
        </Button>
      </div>
    </Form>
  );
}
