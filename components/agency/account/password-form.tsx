"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useState } from "react";
import { toast } from "sonner";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { NewPasswordField } from "@/components/core/auth/new-password-field";
import { PasswordField } from "@/components/core/auth/password-field";
import { RevokeTokensField } from "@/components/core/auth/revoke-tokens-field";
import { SignInNeeded } from "@/components/core/auth/sign-in-needed";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";
import { Card } from "@/components/ui/section";

export function PasswordForm(): ReactElement {
  const t = useTranslations("account.password");
  const { member } = useSite();
  const action = useAction();
  // A new key empties the form.
  const [changes, setChanges] = useState(0);
  async function save(values: Record<string, string>): Promise<void> {
    const revokeTokens = Boolean(values.revokeTokens);
    await callApi("PUT", "/api/me/password", { ...values, revokeTokens });
    toast.success(t(revokeTokens ? "changedAndRevoked" : "changed"));
    setChanges(changes + 1);
  }
  if (action.error?.code === "sign_in_needed") return <SignInNeeded message={action.error.message} />;
  return (
    <Card className="p-4 sm:p-5">
      <Form key={changes} pending={action.pending} onSubmit={(values) => action.run(() => save(values))}>
        <input hidden readOnly autoComplete="username" value={member.email} />
        <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
          <PasswordField
            label={t("current")}
            name="currentPassword"
            autoComplete="current-password"
            error={action.fieldError("currentPassword")}
          />
          <NewPasswordField error={action.fieldError("password")} />
        </div>
        <RevokeTokensField />
        <Notice>{action.formError("currentPassword", "password")}</Notice>
        <Button type="submit" variant="primary" className="justify-self-start" pending={action.pending}>
          {t("change")}
        </Button>
      </Form>
    </Card>
  );
}
