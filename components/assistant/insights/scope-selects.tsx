"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useResource } from "@/components/core/api/use-resource";
import { useSite } from "@/components/core/site/site-context";
import { Select } from "@/components/ui/field";
import type { Assistant } from "@/lib/assistant/assistants/schema";
import type { InsightScope } from "@/lib/assistant/insights/schema";
import { isAdmin } from "@/lib/core/auth/schema";
import { MAX_PAGE_SIZE, type Page } from "@/lib/core/paging/schema";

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

/** Among all clients, many assistants may have one name, so each is named with its client. */
function useAssistants(workspaceId: string | undefined): Named[] {
  const t = useTranslations("insights.names");
  const own = useResource<{ assistants: Named[] }>(workspaceId && `/api/assistants?workspaceId=${workspaceId}`);
  const all = useResource<Page<Assistant>>(workspaceId ? undefined : `/api/admin/assistants?limit=${MAX_PAGE_SIZE}`);
  const named = all.data?.items.map(({ id, name, workspaceName }) => ({
    id,
    name: workspaceName ? t("ofClient", { name, workspace: workspaceName }) : name,
  }));
  return own.data?.assistants ?? named ?? [];
}

type Props = { scope: InsightScope; onChange(scope: InsightScope): void };

export function ScopeSelects({ scope, onChange }: Props): ReactElement {
  const t = useTranslations("insights.scope");
  const { member, workspaces } = useSite();
  const workspaceId = member.managedWorkspaceId ?? scope.workspaceId;
  const assistants = useAssistants(workspaceId);
  return (
    <>
      {isAdmin(member) && (
        <Choice
          label={t("client")}
          all={t("allClients")}
          items={workspaces}
          value={scope.workspaceId}
          onChange={(id) => onChange({ workspaceId: id })}
        />
      )}
      <Choice
        label={t("assistant")}
        all={t("allAssistants")}
        items={assistants}
        value={scope.assistantId}
        onChange={(id) => onChange({ ...scope, assistantId: id })}
      />
    </>
  );
}
