"use client";

import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { EmailField } from "./email-field";

export function SignInForm({ canRegister }: { canRegister: boolean }): ReactElement {
  const action = useAction();
  async function submit(values: Record<string, string>): Promise<void> {
    if (await action.run(() => callApi("POST", "/api/auth/sign-in", values))) location.assign("/");
  }
  return (
    <Form pending={action.pending} onSubmit={submit}>
      <EmailField error={action.fieldError("email")} />
      <TextField label="Password" name="password" type="password" autoComplete="current-password" required />
      <Notice>{action.formError("email")}</Notice>
      <Button type="submit" variant="primary" size="large" className="mt-1" pending={action.pending}>
        Sign in
      </Button>
      <p className="flex flex-wrap justify-center gap-x-5 gap-y-2 text-sm">
        <a href="/forgot-password" className="link">
          Forgot your password?
        </a>
        {canRegister && (
          <a href="/register" className="link">
            Create an account
          </a>
        )}
      </p>
    </Form>
  );
}
