"use client";

import { useTranslations } from "next-intl";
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
  const t = useTranslations("keys.dialog");
  const { tenant, member } = useSite();
  const action = useAction();

  async function save({ audience = forWorkspaceId ?? "me", ...body }: Record<string, unknown>): Promise<void> {
    const workspaceId = audience === "me" || audience === "all" ? undefined : audience;
    const key = await callApi<KeyView>("POST", audience === "me" ? "/api/api-keys" : "/api/admin/api-keys", {
      ...body,
      workspaceId,
    });
    const saved = t("saved", { status: key.status });
    toast.success(key.config.baseUrl ? t("savedFor", { saved, address: key.config.baseUrl }) : saved);
    onSaved();
    onClose();
  }
  const kind = kindOf(provider);
  const use = PROVIDERS[kind].chats === false ? "onlyStored" : kind === COMPATIBLE ? "sentToServer" : "billed";
  return (
    <Dialog
      title={
        provider === COMPATIBLE ? "Add an OpenAI-compatible endpoint" : t("title", { provider: labelOf(provider) })
      }
      description={t(use)}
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
