import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { PasswordField } from "./password-field";

/** Asks who is at the keyboard, before a change that someone else at an open session must not make. */
export function ConfirmationField({ error }: { error?: string }): ReactElement {
  const t = useTranslations("auth.password");
  return <PasswordField label={t("label")} name="password" autoComplete="current-password" error={error} />;
}
