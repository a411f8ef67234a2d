"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { EmailField } from "./email-field";
import { NewPasswordField } from "./new-password-field";
import { SignInNeeded } from "./sign-in-needed";

type JoinProps = { token: string; email: string | null; next: string; route?: string };

export function JoinForm({ token, email, next, route = "/api/auth/join" }: JoinProps): ReactElement {
  const t = useTranslations("entry.join");
  const action = useAction();
  async function submit(values: Record<string, string>): Promise<void> {
    if (await action.run(() => callApi("POST", route, { ...values, token, ...(email && { email: undefined }) })))
      location.assign(next);
  }
  if (action.error?.code === "sign_in_needed") return <SignInNeeded message={action.error.message} />;
  return (
    <Form pending={action.pending} onSubmit={submit}>
      <TextField
        label={t("name")}
        name="name"
        autoComplete="name"
        required
        maxLength={80}
        error={action.fieldError("name")}
      />
      <EmailField error={action.fieldError("email")} fixed={email} />
      <NewPasswordField label={t("password")} error={action.fieldError("password")} />
      <Notice>{action.formError("name", "email", "password")}</Notice>
      <Button type="submit" variant="primary" size="large" className="mt-1" pending={action.pending}>
        {t("submit")}
      </Button>
    </Form>
  );
}
