"use client";

import { useRouter } from "next/navigation";
import { type ReactElement, useState } from "react";
import { ApiError, callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { SelectField } from "@/components/ui/field";
import type { Widget } from "@/lib/assistant/widgets/schema";
import { AssistantPicker } from "./assistant-picker";
import { readSites, SitesField } from "./sites-field";

/** What the page has settled already. The dialog asks for the rest. */
export type Given = { workspaceId?: string; assistantId?: string };

export function NewWidgetDialog({ given, onClose }: { given: Given; onClose(): void }): ReactElement {
  const router = useRouter();
  const action = useAction();
  const { workspaces } = useSite();
  const onlyWorkspaceId = workspaces.length === 1 ? workspaces[0]?.id : undefined;
  const [workspaceId, setWorkspaceId] = useState(given.workspaceId ?? onlyWorkspaceId ?? "");
  const [chosenId, setChosenId] = useState<string | null>(null);
  const [sites, setSites] = useState("");
  const ownerHint = onlyWorkspaceId
    ? "For a client's website, add the client first."
    : "It wears this client's brand and fills their inbox.";

  async function create(): Promise<void> {
    const assistantId = given.assistantId ?? chosenId;
    if (!assistantId) throw new ApiError(400, { error: "Choose the assistant that answers." });
    const fields = { assistantId, workspaceId, origins: readSites(sites) };
    const { id } = await callApi<Widget>("POST", "/api/admin/widgets", fields);
    router.push(`/settings/widgets/${id}`);
    router.refresh();
  }
  return (
    <FormDialog
      title="New widget"
      description="Next you see how it looks, and get the line to paste into the website."
      verb="Create"
      action={action}
      fields={["origins"]}
      onSubmit={create}
      onClose={onClose}
    >
      {!given.workspaceId && (
        <SelectField
          label="For"
          required
          hint={`${ownerHint} This cannot be changed later.`}
          value={workspaceId}
          onChange={({ target }) => {
            setWorkspaceId(target.value);
            setChosenId(null);
          }}
        >
          <option value="" disabled>
            Choose a client
          </option>
          {workspaces.map(({ id, name, isDefault }) => (
            <option key={id} value={id}>
              {isDefault ? `${name} (your own team)` : name}
            </option>
          ))}
        </SelectField>
      )}
      {workspaceId && !given.assistantId && (
        <AssistantPicker key={workspaceId} {...{ workspaceId, chosenId }} onChoose={setChosenId} />
      )}
      <SitesField text={sites} action={action} onChange={setSites} />
    </FormDialog>
  );
}
