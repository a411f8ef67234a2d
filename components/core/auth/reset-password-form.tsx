"use client";

import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { NewPasswordField } from "./new-password-field";

export function ResetPasswordForm({ token, email }: { token: string; email: string }): ReactElement {
  const action = useAction();
  async function submit({ password }: Record<string, string>): Promise<void> {
    if (await action.run(() => callApi("POST", "/api/auth/reset-password", { token, password }))) location.assign("/");
  }
  return (
    <Form pending={action.pending} onSubmit={submit}>
      <TextField label="Email" type="email" autoComplete="username" readOnly value={email} />
      <NewPasswordField error={action.fieldError("password")} />
      <Notice>{action.formError("password")}</Notice>
      <Button type="submit" variant="primary" size="large" className="mt-1" pending={action.pending}>
        Save and sign in
      </Button>
    </Form>
  );
}
