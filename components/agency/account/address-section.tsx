"use client";

import { MailIcon } from "lucide-react";
import { useRouter } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { ConfirmationField } from "@/components/core/auth/confirmation-field";
import { useSite } from "@/components/core/site/site-context";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Card, Section } from "@/components/ui/section";
import { FactRow } from "./fact-row";

function AddressDialog({ onClose }: { onClose(): void }): ReactElement {
  const t = useTranslations("account.email");
  const router = useRouter();
  const action = useAction();
  return (
    <FormDialog
      title={t("change")}
      description={t("explanation")}
      verb={t("send")}
      action={action}
      fields={["email", "password"]}
      onSubmit={(values) => callApi("POST", "/api/me/email", values).then(() => router.refresh())}
      onClose={onClose}
    >
      <TextField
        label={t("new")}
        name="email"
        type="email"
        autoComplete="off"
        required
        error={action.fieldError("email")}
      />
      <ConfirmationField error={action.fieldError("password")} />
    </FormDialog>
  );
}

/** `waiting` is a new address that has not been confirmed yet. */
export function AddressSection({ waiting }: { waiting: string | null }): ReactElement {
  const t = useTranslations("account.email");
  const { member } = useSite();
  const router = useRouter();
  const action = useAction({ toastErrors: true });
  const [isChanging, setChanging] = useState(false);
  const cancel = (
    <Button
      size="small"
      pending={action.pending}
      onClick={() => action.run(() => callApi("DELETE", "/api/me/email").then(() => router.refresh()))}
    >
      {t("cancel")}
    </Button>
  );
  return (
    <Section title={t("title")} description={t("description")}>
      <Card>
        <FactRow icon={MailIcon} title={<bdi>{member.email}</bdi>}>
          <Button size="small" onClick={() => setChanging(true)}>
            {t("change")}
          </Button>
        </FactRow>
      </Card>
      <Notice tone="accent" action={cancel}>
        {waiting && t("waiting", { email: waiting })}
      </Notice>
      {isChanging && <AddressDialog onClose={() => setChanging(false)} />}
    </Section>
  );
}
