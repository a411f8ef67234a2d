"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useAction } from "@/components/core/api/use-action";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/feedback";
import { SelectField, TextareaField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { type InvitationResult, MAX_INVITATIONS_AT_ONCE } from "@/lib/agency/members/schema";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import { type Role, roleSchema } from "@/lib/core/auth/schema";
import { InvitationResults } from "./invitation-results";

type InviteProps = {
  /** The roles on offer, and below them the workspaces. A choice is shown where there is more than one. */
  roles: Role[];
  workspaces: Workspace[];
  /** Only words the button: the results say what was really mailed. */
  canMail?: boolean;
  /** Called once at least one person has been invited. */
  onInvited?(): void;
};

/** Takes a pasted list, and shows what became of each address. It needs no `SiteProvider` above it. */
export function InviteForm({ roles, workspaces, canMail = true, onInvited }: InviteProps): ReactElement {
  const t = useTranslations("people");
  const nameRole = useTranslations("common.roles");
  const action = useAction();
  const [emails, setEmails] = useState("");
  const [role, setRole] = useState<Role>("member");
  const [results, setResults] = useState<InvitationResult[]>([]);

  async function invite(values: Record<string, string>): Promise<void> {
    const request = { workspaceId: workspaces[0]?.id, ...values };
    const latest = (await callApi<{ results: InvitationResult[] }>("POST", "/api/admin/invitations", request)).results;
    // Earlier links stay on show: they cannot be shown again.
    setResults((earlier) => [
      ...latest,
      ...earlier.filter((old) => "url" in old && !latest.some(({ email }) => email === old.email)),
    ]);
    // What can be corrected or tried again stays in the box.
    setEmails(
      latest.flatMap((result) => ("error" in result && result.code !== "conflict" ? result.email : [])).join("\n"),
    );
    if (latest.some((result) => "mailed" in result)) onInvited?.();
  }
  return (
    <div className="grid grid-cols-1 gap-5">
      <Form pending={action.pending} onSubmit={(values) => action.run(() => invite(values))}>
        <TextareaField
          label={t("invite.addresses")}
          name="emails"
          dir="ltr"
          rows={3}
          required
          spellCheck={false}
          autoCapitalize="none"
          placeholder="name@example.com, another@example.com"
          hint={t("invite.addressesHint", { max: String(MAX_INVITATIONS_AT_ONCE) })}
          value={emails}
          onChange={({ target }) => setEmails(target.value)}
          error={action.fieldError("emails")}
        />
        <div className="flex flex-wrap gap-4 *:flex-1 *:basis-44 empty:hidden">
          {roles.length > 1 && (
            <SelectField
              label={t("invite.role")}
              name="role"
              hint={t(`roleHints.${role}`)}
              value={role}
              onChange={({ target }) => setRole(roleSchema.parse(target.value))}
            >
              {roles.map((option) => (
                <option key={option} value={option}>
                  {nameRole(option)}
                </option>
              ))}
            </SelectField>
          )}
          {workspaces.length > 1 && (
            <SelectField label={t("invite.workspace")} name="workspaceId">
              {workspaces.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </SelectField>
          )}
        </div>
        <Notice>{action.formError("emails")}</Notice>
        <Button type="submit" variant="primary" className="justify-self-start" pending={action.pending}>
          {t(canMail ? "invite.send" : "invite.createLinks")}
        </Button>
      </Form>
      {results.length > 0 && <InvitationResults results={results} />}
    </div>
  );
}
