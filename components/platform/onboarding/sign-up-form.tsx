"use client";

import type { ReactElement } from "react";
import { SiteNameFields } from "@/components/agency/brand/site-name-fields";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { EmailField } from "@/components/core/auth/email-field";
import { NewPasswordField } from "@/components/core/auth/new-password-field";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { LEGAL_TITLES, type LegalKind, type LegalVersions } from "@/lib/platform/legal/schema";

type SignUpProps = { rootHost: string; accepted: LegalVersions; link?: { token: string; email: string } };

export function SignUpForm({ rootHost, accepted, link }: SignUpProps): ReactElement {
  const action = useAction();
  async function submit(values: Record<string, string>): Promise<void> {
    location.assign(
      (await callApi<{ url: string }>("POST", "/api/sign-up", { ...values, accepted, token: link?.token })).url,
    );
  }
  const legalLink = (kind: LegalKind): ReactElement => (
    <a href={`/legal/${kind}`} target="_blank" rel="noopener" className="link">
      {LEGAL_TITLES[kind].toLowerCase()}
    </a>
  );
  return (
    <Form pending={action.pending} onSubmit={(values) => action.run(() => submit(values))}>
      <SiteNameFields rootHost={rootHost} action={action} />
      <TextField
        label="Your name"
        name="ownerName"
        autoComplete="name"
        required
        maxLength={80}
        error={action.fieldError("ownerName")}
      />
      <EmailField error={action.fieldError("email")} fixed={link?.email} />
      <NewPasswordField label="Password" error={action.fieldError("password")} />
      <Checkbox required>
        I accept the {legalLink("terms")} and the {legalLink("dpa")}.
      </Checkbox>
      <Notice>{action.formError("name", "slug", "ownerName", "email", "password")}</Notice>
      <Button type="submit" variant="primary" size="large" pending={action.pending}>
        Create agency
      </Button>
    </Form>
  );
}
