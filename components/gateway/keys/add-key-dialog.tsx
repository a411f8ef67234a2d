"use client";

import type { ReactElement } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { Dialog } from "@/components/ui/dialog";
import { SelectField } from "@/components/ui/field";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import { isAdmin } from "@/lib/core/auth/schema";
import type { KeyView } from "@/lib/gateway/keys/schema";
import { COMPATIBLE, kindOf, labelOf, PROVIDERS } from "@/lib/gateway/providers/schema";
import { KeyForm } from "./key-form";

/** With `forWorkspaceId`, nobody is asked who uses the key. */
type AddKeyProps = {
  provider: string;
  workspaces: Workspace[];
  forWorkspaceId?: string;
  onSaved(): void;
  onClose(): void;
};

export function AddKeyDialog({ provider, workspaces, forWorkspaceId, onSaved, onClose }: AddKeyProps): ReactElement {
  const { tenant, member } = useSite();
  const action = useAction();

  async function save({ audience = forWorkspaceId ?? "me", ...body }: Record<string, unknown>): Promise<void> {
    const workspaceId = audience === "me" || audience === "all" ? undefined : audience;
    const key = await callApi<KeyView>("POST", audience === "me" ? "/api/api-keys" : "/api/admin/api-keys", {
      ...body,
      workspaceId,
    });
    const where = key.config.baseUrl ? ` It will be sent only to ${key.config.baseUrl}.` : "";
    toast.success(`${key.status === "valid" ? "The key works, and is saved." : "The key is saved."}${where}`);
    onSaved();
    onClose();
  }
  const description =
    PROVIDERS[kindOf(provider)].chats === false
      ? "It is stored for you, and not used for chat."
      : `Chats that use it ${kindOf(provider) === COMPATIBLE ? "are sent to that server" : "are billed to that account"}. It is checked with one tiny request.`;
  return (
    <Dialog
      title={provider === COMPATIBLE ? "Add an OpenAI-compatible endpoint" : `Add a key for ${labelOf(provider)}`}
      description={description}
      locked={action.pending}
      onClose={onClose}
    >
      <KeyForm provider={provider} save={save} action={action} onCancel={onClose}>
        {isAdmin(member) && !forWorkspaceId && (
          <SelectField label="Who uses it" name="audience">
            <option value="all">
              {tenant.isRoot ? "The platform pool: every agency whose plan allows" : "Everyone"}
            </option>
            {workspaces.map(({ id, name }) => (
              <option key={id} value={id}>
                Workspace: {name}
              </option>
            ))}
            {tenant.allowPersonalKeys && <option value="me">Only me</option>}
          </SelectField>
        )}
      </KeyForm>
    </Dialog>
  );
}
