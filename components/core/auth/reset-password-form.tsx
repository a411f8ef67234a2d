"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";
import { CodeField } from "./code-field";
import { EmailField } from "./email-field";
import { NewPasswordField } from "./new-password-field";
import { RevokeTokensField } from "./revoke-tokens-field";
import { SignInNeeded } from "./sign-in-needed";

type ResetProps = { token: string; email: string; needsCode: boolean };

export function ResetPasswordForm({ token, email, needsCode }: ResetProps): ReactElement {
  const t = useTranslations("auth.reset");
  const action = useAction();
  async function submit({ password, code, revokeTokens }: Record<string, string>): Promise<void> {
    const reset = { token, password, code, revokeTokens: Boolean(revokeTokens) };
    if (await action.run(() => callApi("POST", "/api/auth/reset-password", reset))) location.assign("/");
  }
  if (action.error?.code === "sign_in_needed") return <SignInNeeded message={action.error.message} />;
  return (
    <Form pending={action.pending} onSubmit={submit}>
      <EmailField fixed={email} />
      <NewPasswordField error={action.fieldError("password")} />
      {needsCode && <CodeField error={action.fieldError("code")} />}
      <RevokeTokensField defaultChecked />
      <Notice>{action.formError("password", "code")}</Notice>
      <Button type="submit" variant="primary" size="large" className="mt-1" pending={action.pending}>
        {t("save")}
      </Button>
    </Form>
  );
}
