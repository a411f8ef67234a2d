"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { toast } from "sonner";
import { ApiError, callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { Notice } from "@/components/ui/feedback";
import { SelectField } from "@/components/ui/field";
import type { Client } from "@/lib/agency/workspaces/schema";

export function DeleteClientDialog({ client, onClose }: { client: Client; onClose(): void }): ReactElement {
  const others = useSite().workspaces.filter(({ id }) => id !== client.id);
  const router = useRouter();
  const action = useAction();
  const [moveTo, setMoveTo] = useState("");
  // What would be lost, once the server has refused to delete it unasked.
  const [loss, setLoss] = useState<string>();

  async function remove(): Promise<void> {
    const query = new URLSearchParams({ withContents: String(Boolean(loss)), ...(moveTo && { moveTo }) });
    try {
      await callApi("DELETE", `/api/admin/workspaces/${client.id}?${query}`);
    } catch (error) {
      if (!(error instanceof ApiError) || error.details[0]?.field !== "withContents") throw error;
      return setLoss(error.message);
    }
    toast.success(`${client.name} is deleted.`);
    router.push("/settings/clients");
    router.refresh();
  }
  return (
    <FormDialog
      title={`Delete ${client.name}?`}
      description="Its site, single sign-on, keys, prompt, budgets and open invitations are deleted for good. Its statements stay, and its people lose no chat."
      verb={loss ? "Delete everything" : "Delete"}
      variant="danger"
      action={action}
      staysOpen
      onSubmit={remove}
      onClose={onClose}
    >
      {client.memberCount > 0 && (
        <SelectField
          label="Its people"
          value={moveTo}
          onChange={({ target }) => setMoveTo(target.value)}
          hint={
            moveTo
              ? "They will see what is shared there, and spend its budget. Those who used its single sign-on lose the API tokens, personal keys and two-step verification that they added since."
              : "They can still sign in on your own site, to read and download their chats."
          }
        >
          <option value="">Join no other workspace</option>
          {others.map(({ id, name }) => (
            <option key={id} value={id}>
              Join {name}
            </option>
          ))}
        </SelectField>
      )}
      <Notice tone="warning">{loss}</Notice>
    </FormDialog>
  );
}
