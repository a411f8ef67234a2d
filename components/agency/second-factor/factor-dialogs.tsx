"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { ConfirmationField } from "@/components/core/auth/confirmation-field";
import { Dialog } from "@/components/ui/dialog";
import type { RecoveryCodes } from "@/lib/agency/second-factor/schema";
import { RecoveryCodeList } from "./recovery-codes";
import { SetupSteps } from "./setup-steps";

type Closable = { onClose(): void };

export function SetupDialog({ isMove, onClose }: Closable & { isMove: boolean }): ReactElement {
  const t = useTranslations();
  return (
    <Dialog
      title={t(isMove ? "account.factor.move" : "auth.setup.title")}
      description={t(isMove ? "account.factor.moveHint" : "account.factor.setUpHint")}
      onClose={onClose}
    >
      <SetupSteps onDone={onClose} />
    </Dialog>
  );
}

export function NewCodesDialog({ onClose }: Closable): ReactElement {
  const t = useTranslations("account.factor");
  const action = useAction();
  const [result, setResult] = useState<RecoveryCodes>();
  const dialog = { title: t("newCodes"), description: t("newCodesHint"), onClose };
  if (result)
    return (
      <Dialog {...dialog}>
        <RecoveryCodeList codes={result.recoveryCodes} onDone={onClose} />
      </Dialog>
    );
  return (
    <FormDialog
      {...dialog}
      verb={t("newCodes")}
      action={action}
      fields={["password"]}
      staysOpen
      onSubmit={(values) => callApi<RecoveryCodes>("POST", "/api/me/totp/recovery-codes", values).then(setResult)}
    >
      <ConfirmationField dialog="codes" error={action.fieldError("password")} />
    </FormDialog>
  );
}

export function TurnOffDialog({ onClose }: Closable): ReactElement {
  const t = useTranslations("account.factor");
  const action = useAction();
  return (
    <FormDialog
      title={t("turnOffTitle")}
      description={t("turnOffHint")}
      verb={t("turnOff")}
      variant="danger"
      action={action}
      fields={["password"]}
      onSubmit={(values) => callApi("DELETE", "/api/me/totp", values)}
      onClose={onClose}
    >
      <ConfirmationField dialog="off" error={action.fieldError("password")} />
    </FormDialog>
  );
}
