"use client";

import type { ReactElement } from "react";
import { useSite } from "@/components/core/site/site-context";
import { SelectField } from "@/components/ui/field";

type ClientFieldProps = { label: string; value: string | null; onChange(workspaceId: string | null): void };

/** Whose an assistant is: one client's, or with null everyone's. */
export function ClientField({ label, value, onChange }: ClientFieldProps): ReactElement {
  const { workspaces } = useSite();
  const who = value
    ? "Only this client's people see it. It can use their knowledge, and what all clients share."
    : "Everyone sees it, so it can use only the knowledge that all clients share.";
  return (
    <SelectField
      label={label}
      hint={`${who} This cannot be changed later.`}
      value={value ?? ""}
      onChange={({ target }) => onChange(target.value || null)}
    >
      <option value="">All clients</option>
      {workspaces.map(({ id, name, isDefault }) => (
        <option key={id} value={id}>
          {isDefault ? `${name} (your own team)` : name}
        </option>
      ))}
    </SelectField>
  );
}
