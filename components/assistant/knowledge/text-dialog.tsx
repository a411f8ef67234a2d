"use client";

import { useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { TextareaField, TextField } from "@/components/ui/field";
import { MAX_TITLE_CHARACTERS, type SourceDetail } from "@/lib/assistant/knowledge/schema";
import { useBase } from "./base-context";

type Props = { kind: "text" | "pair"; source?: SourceDetail; onClose(): void; children?: ReactNode };

/** Adds a text or a pair, or edits `source`. */
export function TextDialog({ kind, source, onClose, children }: Props): ReactElement {
  const t = useTranslations(`knowledge.typed.${kind}`);
  const common = useTranslations("common");
  const { path, reload } = useBase();
  const action = useAction();
  async function save({ title, text }: Record<string, string>): Promise<void> {
    const added = kind === "pair" ? { question: title, answer: text } : { title, text };
    if (source) await callApi("PATCH", `${path}/sources/${source.id}`, { title, text });
    else await callApi("POST", `${path}/sources`, { sources: [added] });
    reload();
  }
  return (
    <FormDialog
      isWide
      title={t(source ? "edit" : "add")}
      description={t("description")}
      verb={source ? common("save") : common("add")}
      action={action}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField
        label={t("title")}
        name="title"
        dir="auto"
        required={kind === "pair" || source !== undefined}
        pattern=".*\S.*"
        maxLength={MAX_TITLE_CHARACTERS}
        defaultValue={source?.title}
      />
      <TextareaField
        label={t("text")}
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
