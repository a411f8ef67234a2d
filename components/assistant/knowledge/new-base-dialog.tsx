"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { SelectField, TextField } from "@/components/ui/field";
import { isAdmin } from "@/lib/core/auth/schema";

/** Without a `workspaceId`, an admin chooses whose it is. A manager's is their own client's. */
export function NewBaseDialog({ workspaceId, onClose }: { workspaceId?: string; onClose(): void }): ReactElement {
  const { member, workspaces } = useSite();
  const router = useRouter();
  const action = useAction();
  async function create({ name, owner }: Record<string, string>): Promise<void> {
    const base = { name, workspaceId: workspaceId ?? (owner || undefined) };
    const { id } = await callApi<{ id: string }>("POST", "/api/admin/knowledge", base);
    router.push(`/settings/knowledge/${id}`);
  }
  return (
    <FormDialog
      title="New knowledge base"
      description="A set of files, pages and answers that belong together."
      verb="Create"
      action={action}
      fields={["name"]}
      onSubmit={create}
      onClose={onClose}
    >
      <TextField
        label="Name"
        name="name"
        required
        maxLength={100}
        placeholder="Help centre"
        error={action.fieldError("name")}
      />
      {isAdmin(member) && !workspaceId && (
        <SelectField label="Client" name="owner" hint="Only its assistants can use this. It cannot be changed later.">
          <option value="">All clients</option>
          {workspaces.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
      )}
    </FormDialog>
  );
}
