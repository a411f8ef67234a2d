"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { SelectField, TextareaField, TextField } from "@/components/ui/field";
import type { Glossary, GlossaryEntry, GlossaryKind } from "@/lib/summaries/glossary/schema";

type EntryProps = { glossary: Glossary; kind: GlossaryKind; entry?: GlossaryEntry; onSaved(): void; onClose(): void };

export function GlossaryEntryDialog({ glossary, kind, entry, onSaved, onClose }: EntryProps): ReactElement {
  const t = useTranslations("claims.glossary");
  const common = useTranslations("common");
  const action = useAction();
  const types = glossary.entries.filter((other) => other.kind === "type");
  async function save(values: Record<string, string>): Promise<void> {
    const body = { ...values, typeId: values.typeId || null };
    if (entry) await callApi("PUT", `/api/glossary/${entry.id}`, body);
    else await callApi("POST", "/api/glossary", { ...body, kind, workspaceId: glossary.workspaceId });
    onSaved();
  }
  return (
    <FormDialog
      title={t(entry ? `${kind}.edit` : `${kind}.new`)}
      description={t("shared", { workspace: glossary.workspaceName })}
      verb={common("save")}
      action={action}
      fields={["name", "definition"]}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField
        label={common("name")}
        name="name"
        required
        maxLength={80}
        placeholder={t(`${kind}.example`)}
        defaultValue={entry?.name}
        error={action.fieldError("name")}
      />
      <TextareaField
        label={t("definition")}
        name="definition"
        rows={3}
        maxLength={300}
        placeholder={common("optional")}
        defaultValue={entry?.definition}
        error={action.fieldError("definition")}
      />
      {kind === "object" && types.length > 0 && (
        <SelectField label={t("objectType")} name="typeId" defaultValue={entry?.typeId ?? ""}>
          <option value="">{t("noType")}</option>
          {types.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
      )}
    </FormDialog>
  );
}
