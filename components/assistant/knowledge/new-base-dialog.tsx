"use client";

import { useRouter } from "next/navigation";
import type { ReactElement } from "react";
import { ClientField, readClient } from "@/components/agency/workspaces/client-field";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { isAdmin } from "@/lib/core/auth/schema";

const HINTS = {
  one: "Only this client's assistants can use it, and its managers can look after it.",
  all: "Any client's assistant can use it, so put in nothing that is one client's own.",
};
const FOR_MANAGERS =
  "No assistant answers from a new base until an administrator gives it to one. What you add to a base that is in use applies at once.";

/** An admin chooses whose it is, beginning with `workspaceId`. A manager's is their own client's. */
export function NewBaseDialog({ workspaceId, onClose }: { workspaceId?: string; onClose(): void }): ReactElement {
  const canChoose = isAdmin(useSite().member);
  const router = useRouter();
  const action = useAction();
  async function create(values: Record<string, string>): Promise<void> {
    const base = { name: values.name, workspaceId: readClient(values) };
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
        dir="auto"
        autoComplete="off"
        required
        maxLength={100}
        placeholder="Help centre"
        error={action.fieldError("name")}
      />
      {canChoose ? <ClientField initial={workspaceId} hints={HINTS} /> : <Notice tone="neutral">{FOR_MANAGERS}</Notice>}
    </FormDialog>
  );
}
