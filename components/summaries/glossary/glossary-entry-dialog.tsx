"use client";

import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { SelectField, TextareaField, TextField } from "@/components/ui/field";
import type { Glossary, GlossaryEntry, GlossaryKind } from "@/lib/summaries/glossary/schema";

export const KIND_NOUNS: Record<GlossaryKind, string> = {
  type: "type",
  object: "named object",
  relation: "relation type",
};
const EXAMPLES: Record<GlossaryKind, string> = { type: "Product", object: "Acme Cloud", relation: "gives context to" };

type EntryProps = { glossary: Glossary; kind: GlossaryKind; entry?: GlossaryEntry; onSaved(): void; onClose(): void };

export function GlossaryEntryDialog({ glossary, kind, entry, onSaved, onClose }: EntryProps): ReactElement {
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
      title={`${entry ? "Edit the" : "New"} ${KIND_NOUNS[kind]}`}
      description={`Everyone in ${glossary.workspaceName} shares it.`}
      verb="Save"
      action={action}
      fields={["name", "definition"]}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField
        label="Name"
        name="name"
        required
        maxLength={80}
        placeholder={EXAMPLES[kind]}
        defaultValue={entry?.name}
        error={action.fieldError("name")}
      />
      <TextareaField
        label="Definition"
        name="definition"
        rows={3}
        maxLength={300}
        placeholder="Optional"
        defaultValue={entry?.definition}
        error={action.fieldError("definition")}
      />
      {kind === "object" && types.length > 0 && (
        <SelectField label="Type" name="typeId" defaultValue={entry?.typeId ?? ""}>
          <option value="">None</option>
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
