"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { clearDrafts } from "@/components/core/api/drafts";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { ConfirmationField } from "@/components/core/auth/confirmation-field";
import { TextField } from "@/components/ui/field";

type EraseProps = {
  /** As `useResumableDialog` knows it. */
  name: string;
  title: string;
  description: string;
  verb: string;
  path: string;
  /** What must be typed besides the password. */
  slug?: string;
  onErased(): void;
  onClose(): void;
};

export function EraseDialog({
  name,
  title,
  description,
  verb,
  path,
  slug,
  onErased,
  onClose,
}: EraseProps): ReactElement {
  const t = useTranslations("leaving.eraseDialog");
  const action = useAction();
  async function erase(values: Record<string, string>): Promise<void> {
    await callApi("POST", path, values);
    clearDrafts();
    onErased();
  }
  return (
    <FormDialog
      title={title}
      description={description}
      verb={verb}
      variant="danger"
      action={action}
      fields={["slug", "password"]}
      staysOpen
      onSubmit={erase}
      onClose={onClose}
    >
      {slug && (
        <TextField
          label={t("typeToConfirm", { slug })}
          name="slug"
          required
          autoComplete="off"
          autoCapitalize="none"
          spellCheck={false}
          error={action.fieldError("slug")}
        />
      )}
      <ConfirmationField label={t("password")} dialog={name} error={action.fieldError("password")} />
    </FormDialog>
  );
}
