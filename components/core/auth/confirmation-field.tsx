"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, use } from "react";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { ConfirmationWay } from "./confirmation-context";
import { PasswordField } from "./password-field";
import { goToProvider } from "./provider-button";
import { toResumePath } from "./use-resumable-dialog";

type ConfirmationProps = {
  label?: string;
  error?: string;
  /** The dialog that it stands in, by the name that `useResumableDialog` was given. */
  dialog?: string;
};

/** Asks who is at the keyboard, before a change that someone else at an open session must not make. */
export function ConfirmationField({ label, error, dialog = "" }: ConfirmationProps): ReactElement {
  const t = useTranslations();
  const way = use(ConfirmationWay);
  const action = useAction();
  if (way === "password")
    return (
      <PasswordField
        label={label ?? t("auth.password.label")}
        name="password"
        autoComplete="current-password"
        error={error}
      />
    );
  if (way === "confirmed") return <Notice tone="success">{t("sso.confirm.done")}</Notice>;
  const confirm = (): Promise<void> =>
    goToProvider("/api/me/sso", { purpose: "confirm", returnTo: toResumePath(dialog) });
  return (
    <div className="grid grid-cols-1 gap-3 rounded-xl border p-4">
      <p className="text-sm text-ink-soft">{t("sso.confirm.explanation")}</p>
      <Button pending={action.pending} onClick={() => action.run(confirm)}>
        {t("sso.confirm.button")}
      </Button>
      <Notice>{action.error?.message}</Notice>
    </div>
  );
}
