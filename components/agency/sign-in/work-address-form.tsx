"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { useAction } from "@/components/core/api/use-action";
import { goToProvider } from "@/components/core/auth/provider-button";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";

type AddressProps = { email: string; next: string; onEmail(email: string): void; onBack(): void };

/** The address chooses the provider, so the page need list none: a list would name the agency's clients. */
export function WorkAddressForm({ email, next, onEmail, onBack }: AddressProps): ReactElement {
  const t = useTranslations("sso.signIn");
  const action = useAction();
  const begin = (values: object): Promise<void> => goToProvider("/api/auth/sso", { ...values, returnTo: next });
  return (
    <Form pending={action.pending} onSubmit={(values) => action.run(() => begin(values))}>
      <TextField
        label={t("workEmail")}
        name="email"
        type="email"
        autoComplete="username"
        autoFocus
        required
        defaultValue={email}
        onChange={({ target }) => onEmail(target.value)}
        error={action.fieldError("email")}
      />
      <Notice>{action.formError("email")}</Notice>
      <Button type="submit" variant="primary" size="large" pending={action.pending}>
        {t("continue")}
      </Button>
      <Button variant="ghost" onClick={onBack}>
        {t("usePassword")}
      </Button>
    </Form>
  );
}
