"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { TextField } from "@/components/ui/field";
import { ASSISTANT_LIMITS, type Assistant } from "@/lib/assistant/assistants/schema";
import { ClientField } from "./client-field";

type NewProps = {
  /** The client that is chosen at first. */
  workspaceId?: string;
  /** Makes the new one a copy of this. */
  original?: Assistant;
  onClose(): void;
};

export function NewAssistantDialog({ original, onClose, ...given }: NewProps): ReactElement {
  const router = useRouter();
  const action = useAction();
  const { workspaces } = useSite();
  // A copy is most often for the next client, and "All clients" would show one client's instructions to its rivals.
  const nextClient = workspaces.find(({ id, isDefault }) => !isDefault && id !== original?.workspaceId)?.id;
  const [workspaceId, setWorkspaceId] = useState(
    original ? (nextClient ?? original.workspaceId) : (given.workspaceId ?? null),
  );

  async function create({ name }: Record<string, string>): Promise<void> {
    const path = `/api/admin/assistants${original ? `/${original.id}/copy` : ""}`;
    const { id } = await callApi<{ id: string }>("POST", path, { name, workspaceId });
    router.push(`/settings/assistants/${id}`);
    router.refresh();
  }
  const wording = original
    ? {
        title: `Copy ${original.name}`,
        description:
          "Its knowledge is not copied. The copy takes its saved instructions, settings and test cases, so check that they name no other client.",
        verb: "Copy",
      }
    : { title: "New assistant", description: "Next you give it instructions and knowledge.", verb: "Create assistant" };
  return (
    <FormDialog {...wording} action={action} fields={["name"]} onSubmit={create} onClose={onClose}>
      <TextField
        label="Name"
        name="name"
        required
        maxLength={ASSISTANT_LIMITS.name}
        autoComplete="off"
        placeholder="Front desk"
        defaultValue={original?.name}
        error={action.fieldError("name")}
      />
      <ClientField label="For" value={workspaceId} onChange={setWorkspaceId} />
    </FormDialog>
  );
}
