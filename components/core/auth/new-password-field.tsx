import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { MIN_PASSWORD_LENGTH } from "@/lib/core/auth/schema";
import { PasswordField } from "./password-field";

export function NewPasswordField({ label, error }: { label?: string; error?: string }): ReactElement {
  const t = useTranslations("auth.password");
  return (
    <PasswordField
      label={label ?? t("new")}
      name="password"
      autoComplete="new-password"
      hint={t("hint", { min: MIN_PASSWORD_LENGTH })}
      error={error}
    />
  );
}
