"use client";

import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { ClientField, readClient } from "@/components/agency/workspaces/client-field";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { useSite } from "@/components/core/site/site-context";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { isAdmin } from "@/lib/core/auth/schema";

/** An admin chooses whose it is, beginning with `workspaceId`. A manager's is their own client's. */
export function NewBaseDialog({ workspaceId, onClose }: { workspaceId?: string; onClose(): void }): ReactElement {
  const t = useTranslations("knowledge");
  const common = useTranslations("common");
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
      title={t("bases.new")}
      description={t("newBase.description")}
      verb={t("newBase.create")}
      action={action}
      fields={["name"]}
      onSubmit={create}
      onClose={onClose}
    >
      <TextField
        label={common("name")}
        name="name"
        dir="auto"
        autoComplete="off"
        required
        maxLength={100}
        placeholder={t("newBase.example")}
        error={action.fieldError("name")}
      />
      {canChoose ? (
        <ClientField initial={workspaceId} hints={{ one: t("newBase.forOne"), all: t("newBase.forAll") }} />
      ) : (
        <Notice tone="neutral">{t("newBase.forManagers")}</Notice>
      )}
    </FormDialog>
  );
}
