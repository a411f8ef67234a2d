"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";

export function ConfirmAddressButton({ token }: { token: string }): ReactElement {
  const t = useTranslations("auth.confirmEmail");
  const action = useAction();
  async function confirm(): Promise<void> {
    if (await action.run(() => callApi("POST", "/api/me/email/confirm", { token })))
      location.assign("/settings/account");
  }
  return (
    <Form pending={action.pending} onSubmit={confirm}>
      <Notice>{action.error?.message}</Notice>
      <Button type="submit" variant="primary" size="large" pending={action.pending}>
        {t("confirm")}
      </Button>
    </Form>
  );
}
