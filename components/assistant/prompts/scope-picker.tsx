"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { SelectField } from "@/components/ui/field";
import type { Scope } from "@/lib/gateway/prompts/schema";

export function ScopePicker({
  workspaces,
  scope,
}: {
  workspaces: { id: string; name: string }[];
  scope: Scope;
}): ReactElement {
  const router = useRouter();
  return (
    <SelectField
      label="Applies to"
      className="w-full sm:w-56"
      value={scope.workspaceId ?? ""}
      onChange={({ target }) =>
        router.push(target.value ? `/settings/prompt?workspace=${target.value}` : "/settings/prompt")
      }
    >
      <option value="">All workspaces</option>
      {workspaces.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </SelectField>
  );
}
