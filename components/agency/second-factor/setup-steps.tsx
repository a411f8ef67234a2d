"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { CodeField } from "@/components/core/auth/code-field";
import { ConfirmationField } from "@/components/core/auth/confirmation-field";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { Form } from "@/components/ui/form";
import type { RecoveryCodes, Setup } from "@/lib/agency/second-factor/schema";
import { RecoveryCodeList } from "./recovery-codes";
import { ScanStep } from "./scan-step";

/** The password, then the QR code and a first code from the app, and then the recovery codes. */
export function SetupSteps({ onDone }: { onDone(): void }): ReactElement {
  const t = useTranslations("auth.setup");
  const action = useAction();
  const [setup, setSetup] = useState<Setup>();
  const [result, setResult] = useState<RecoveryCodes>();
  async function submit(values: Record<string, string>): Promise<void> {
    if (setup) setResult(await callApi<RecoveryCodes>("POST", "/api/me/totp/confirm", values));
    else setSetup(await callApi<Setup>("POST", "/api/me/totp", values));
  }
  if (result) return <RecoveryCodeList codes={result.recoveryCodes} onDone={onDone} />;
  return (
    <Form pending={action.pending} onSubmit={(values) => action.run(() => submit(values))}>
      {setup && <ScanStep {...setup} />}
      {setup ? (
        <CodeField isAppOnly error={action.fieldError("code")} />
      ) : (
        <ConfirmationField dialog="setup" error={action.fieldError("password")} />
      )}
      <Notice>{action.formError("code", "password")}</Notice>
      <Button type="submit" variant="primary" size="large" pending={action.pending}>
        {t(setup ? "turnOn" : "continue")}
      </Button>
    </Form>
  );
}
