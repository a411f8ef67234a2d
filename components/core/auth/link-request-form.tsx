"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";
import { EmailField } from "./email-field";

type RequestProps = {
  route: string;
  /** What to say afterwards. It must hold whether or not the address has an account. */
  sent: string;
};

export function LinkRequestForm({ route, sent }: RequestProps): ReactElement {
  const t = useTranslations("entry");
  const action = useAction();
  const [isSent, setSent] = useState(false);
  async function submit(values: Record<string, string>): Promise<void> {
    setSent(await action.run(() => callApi("POST", route, values)));
  }
  return (
    <Form pending={action.pending} onSubmit={submit}>
      <EmailField error={action.fieldError("email")} onChange={() => setSent(false)} />
      <Notice>{action.formError("email")}</Notice>
      <Notice tone="success">{isSent && sent}</Notice>
      <Button
        type="submit"
        variant={isSent ? "secondary" : "primary"}
        size="large"
        className="mt-1"
        pending={action.pending}
      >
        {t(isSent ? "linkRequest.again" : "linkRequest.submit")}
      </Button>
      <a href="/sign-in" className="link justify-self-center text-sm">
        {t("backToSignIn")}
      </a>
    </Form>
  );
}
