"use client";

import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { SecretDialog } from "@/components/core/settings/secret-dialog";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { SwitchRow } from "@/components/core/settings/switch-row";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Card, Section } from "@/components/ui/section";

export function AdmissionScreen({
  isOpen,
  canMail,
  signUpUrl,
}: {
  isOpen: boolean;
  canMail: boolean;
  signUpUrl: string;
}): ReactElement {
  const action = useAction();
  const [invited, setInvited] = useState<{ email: string; url: string }>();
  return (
    <SettingsPage
      title="Sign-up"
      description="Agencies that sign up are led from a name to their first chat, and start on the Free plan."
    >
      <div className="grid grid-cols-1 gap-3">
        <SwitchRow
          title="Anyone may sign up"
          description={`At ${signUpUrl}. Turned off, it takes an invitation from you.`}
          checked={isOpen}
          save={(next) => callApi("PUT", "/api/operator/sign-up", { isOpen: next })}
        />
        <Notice tone="warning">
          {isOpen && !canMail && "SMTP_URL is not set, so nobody's email address is confirmed before they sign up."}
        </Notice>
      </div>
      <Section title="Invite an agency" description="Its owner chooses the name, the address and the brand.">
        <Card className="p-4">
          <Form
            pending={action.pending}
            onSubmit={(values) =>
              action.run(async () => setInvited(await callApi("POST", "/api/operator/sign-up/invitations", values)))
            }
            className="flex items-start gap-2"
          >
            <TextField
              label="Owner's email"
              name="email"
              type="email"
              required
              className="flex-1"
              error={action.fieldError("email") ?? action.error?.message}
            />
            <Button type="submit" size="large" className="mt-6.5" pending={action.pending}>
              Invite
            </Button>
          </Form>
        </Card>
      </Section>
      {invited && (
        <SecretDialog
          title={canMail ? `Mailed to ${invited.email}` : `Send this link to ${invited.email}`}
          description="The link works once, for seven days."
          secret={invited.url}
          onClose={() => setInvited(undefined)}
        />
      )}
    </SettingsPage>
  );
}
