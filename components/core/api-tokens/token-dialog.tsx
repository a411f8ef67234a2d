"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { SecretDialog } from "@/components/core/settings/secret-dialog";
import { useSite } from "@/components/core/site/site-context";
import { SelectField, TextField } from "@/components/ui/field";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import { type CreatedApiToken, TOKEN_LIFETIMES } from "@/lib/core/api-tokens/schema";

type TokenProps = {
  workspaces: Workspace[];
  workspaceId: string;
  offersPrompts: boolean;
  onCreated(): void;
  onClose(): void;
};

export function TokenDialog({ workspaces, workspaceId, offersPrompts, onCreated, onClose }: TokenProps): ReactElement {
  const t = useTranslations("api");
  const common = useTranslations("common");
  const { maxTokenDays } = useSite().tenant;
  const lifetimes = TOKEN_LIFETIMES.filter((days) => !maxTokenDays || days < maxTokenDays);
  const action = useAction();
  const [isForPrompts, setForPrompts] = useState(false);
  const [token, setToken] = useState<string>();

  async function create({ days, ...values }: Record<string, string>): Promise<void> {
    const body = { ...values, expiresInDays: Number(days) || null };
    setToken((await callApi<CreatedApiToken>("POST", "/api/tokens", body)).token);
    onCreated();
  }
  if (token) {
    return (
      <SecretDialog
        title={t("created.title")}
        description={t("created.description")}
        label={t("created.label")}
        secret={token}
        onClose={onClose}
      />
    );
  }
  return (
    <FormDialog
      title={t("tokens.new")}
      description={t(isForPrompts ? "dialog.forPrompts" : "dialog.forModels")}
      verb={t("dialog.create")}
      action={action}
      fields={["name"]}
      staysOpen
      onSubmit={create}
      onClose={onClose}
    >
      <TextField
        label={common("name")}
        name="name"
        required
        maxLength={60}
        autoComplete="off"
        placeholder={t("dialog.nameExample")}
        error={action.fieldError("name")}
      />
      {offersPrompts && (
        <SelectField
          label={t("dialog.purpose")}
          name="purpose"
          onChange={(event) => setForPrompts(event.target.value === "prompts")}
        >
          <option value="models">{t("dialog.callingModels")}</option>
          <option value="prompts">{t("dialog.keepingPrompts")}</option>
        </SelectField>
      )}
      {!isForPrompts && workspaces.length > 1 && (
        <SelectField
          label={t("dialog.workspace")}
          name="workspaceId"
          defaultValue={workspaceId}
          hint={t("dialog.workspaceHint")}
        >
          {workspaces.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
      )}
      <SelectField label={t("dialog.expires")} name="days" defaultValue="">
        <option value="">{maxTokenDays ? t("dialog.inMostDays", { days: maxTokenDays }) : t("dialog.never")}</option>
        {lifetimes.map((days) => (
          <option key={days} value={days}>
            {t("dialog.inDays", { days })}
          </option>
        ))}
      </SelectField>
    </FormDialog>
  );
}
