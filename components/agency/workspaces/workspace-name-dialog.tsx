"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { TextField } from "@/components/ui/field";
import type { Workspace } from "@/lib/agency/workspaces/schema";

/** Renames a workspace or, without one, creates it. */
export function WorkspaceNameDialog({ workspace, onClose }: { workspace?: Workspace; onClose(): void }): ReactElement {
  const router = useRouter();
  const action = useAction();
  async function save(values: Record<string, string>): Promise<void> {
    if (workspace) await callApi("PATCH", `/api/admin/workspaces/${workspace.id}`, values);
    else await callApi("POST", "/api/admin/workspaces", values);
    router.refresh();
  }
  return (
    <FormDialog
      title={workspace ? "Rename the workspace" : "New workspace"}
      description="Only its members and your admins see the name."
      verb={workspace ? "Rename" : "Create"}
      action={action}
      fields={["name"]}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField
        label="Name"
        name="name"
        required
        maxLength={60}
        placeholder="A client or a team"
        defaultValue={workspace?.name}
        error={action.fieldError("name")}
      />
    </FormDialog>
  );
}
