"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { CodeField } from "@/components/core/auth/code-field";
import { EmailField } from "@/components/core/auth/email-field";
import { PasswordField } from "@/components/core/auth/password-field";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";

type FormProps = { canRegister: boolean; next: string; email: string; onEmail(email: string): void };

export function SignInForm({ canRegister, next, email, onEmail }: FormProps): ReactElement {
  const t = useTranslations("auth");
  const action = useAction();
  const [needsCode, setNeedsCode] = useState(false);
  const isAskingForCode = action.error?.code === "code_required";
  if (isAskingForCode && !needsCode) setNeedsCode(true);
  function startOver(typed: string): void {
    onEmail(typed);
    action.reset();
    setNeedsCode(false);
  }
  async function submit(values: Record<string, string>): Promise<void> {
    if (await action.run(() => callApi("POST", "/api/auth/sign-in", values))) location.assign(next);
  }
  return (
    <Form pending={action.pending} onSubmit={submit}>
      <EmailField
        error={action.fieldError("email")}
        defaultValue={email}
        onChange={({ target }) => startOver(target.value)}
      />
      <PasswordField label={t("password.label")} name="password" autoComplete="current-password" />
      {needsCode && <CodeField error={action.fieldError("code")} />}
      <Notice>{!isAskingForCode && action.formError("email", "code")}</Notice>
      <Button type="submit" variant="primary" size="large" className="mt-1" pending={action.pending}>
        {t("signIn.title")}
      </Button>
      <p className="flex flex-wrap justify-center gap-x-5 gap-y-2 text-sm">
        <a href="/forgot-password" className="link">
          {t("signIn.forgot")}
        </a>
        {canRegister && (
          <a href="/register" className="link">
            {t("signIn.register")}
          </a>
        )}
      </p>
    </Form>
  );
}
