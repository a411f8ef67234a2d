"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { callApi } from "@/components/api/call-api";
import { useAction } from "@/components/api/use-action";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import type { Workspace } from "@/lib/workspaces/schema";

/** Renames a workspace or, without one, creates it. */
export function WorkspaceNameDialog({ workspace, onClose }: { workspace?: Workspace; onClose(): void }): ReactElement {
  const router = useRouter();
  const action = useAction();
  async function save(values: Record<string, string>): Promise<void> {
    if (workspace) await callApi("PATCH", `/api/admin/workspaces/${workspace.id}`, values);
    else await callApi("POST", "/api/admin/workspaces", values);
    router.refresh();
    onClose();
  }
  return (
    <Dialog
      title={workspace ? "Rename the workspace" : "New workspace"}
      description="Only its members and your admins see the name."
      locked={action.pending}
      onClose={onClose}
    >
      <Form pending={action.pending} onSubmit={(values) => action.run(() => save(values))}>
        <TextField
          label="Name"
          name="name"
          required
          maxLength={60}
          placeholder="A client or a team"
          defaultValue={workspace?.name}
          error={action.fieldError("name")}
        />
        <Notice>{action.formError("name")}</Notice>
        <DialogActions>
          <Button disabled={action.pending} onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" variant="primary" pending={action.pending}>
            {workspace ? "Rename" : "Create"}
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
