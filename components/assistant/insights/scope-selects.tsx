"use client";

import type { ReactElement } from "react";
import { useResource } from "@/components/core/api/use-resource";
import { useSite } from "@/components/core/site/site-context";
import { Select } from "@/components/ui/field";
import type { InsightScope } from "@/lib/assistant/insights/schema";
import { isAdmin } from "@/lib/core/auth/schema";

type Named = { id: string; name: string };
type ChoiceProps = { label: string; all: string; items: Named[]; value?: string; onChange(id?: string): void };

function Choice({ label, all, items, value = "", onChange }: ChoiceProps): ReactElement {
  return (
    <Select
      aria-label={label}
      className="flex-1 basis-36"
      value={value}
      onChange={({ target }) => onChange(target.value || undefined)}
    >
      <option value="">{all}</option>
      {items.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </Select>
  );
}

type Props = { scope: InsightScope; onChange(scope: InsightScope): void };

export function ScopeSelects({ scope, onChange }: Props): ReactElement {
  const { member, workspaces } = useSite();
  const workspaceId = member.managedWorkspaceId ?? scope.workspaceId;
  const { data } = useResource<{ assistants: Named[] }>(
    `/api/assistants${workspaceId ? `?workspaceId=${workspaceId}` : ""}`,
  );
  return (
    <>
      {isAdmin(member) && (
        <Choice
          label="Client"
          all="All clients"
          items={workspaces}
          value={scope.workspaceId}
          onChange={(id) => onChange({ workspaceId: id })}
        />
      )}
      <Choice
        label="Assistant"
        all="All assistants"
        items={data?.assistants ?? []}
        value={scope.assistantId}
        onChange={(id) => onChange({ ...scope, assistantId: id })}
      />
    </>
  );
}
