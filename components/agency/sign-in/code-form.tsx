"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { CodeField } from "@/components/core/auth/code-field";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";

export function CodeForm({ next }: { next: string }): ReactElement {
  const t = useTranslations("auth.code");
  const action = useAction();
  async function submit(values: Record<string, string>): Promise<void> {
    if (await action.run(() => callApi("POST", "/api/auth/code", values))) location.assign(next);
  }
  return (
    <Form pending={action.pending} onSubmit={submit}>
      <CodeField error={action.fieldError("code")} />
      <Notice>{action.formError("code")}</Notice>
      <Button type="submit" variant="primary" size="large" pending={action.pending}>
        {t("verify")}
      </Button>
    </Form>
  );
}
