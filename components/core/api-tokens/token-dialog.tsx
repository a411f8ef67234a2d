"use client";

import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { SecretDialog } from "@/components/core/settings/secret-dialog";
import { useSite } from "@/components/core/site/site-context";
import { SelectField, TextField } from "@/components/ui/field";
import type { Workspace } from "@/lib/agency/workspaces/schema";
import { type CreatedApiToken, TOKEN_LIFETIMES } from "@/lib/core/api-tokens/schema";

type TokenProps = {
  workspaces: Workspace[];
  workspaceId: string;
  offersPrompts: boolean;
  onCreated(): void;
  onClose(): void;
};

export function TokenDialog({ workspaces, workspaceId, offersPrompts, onCreated, onClose }: TokenProps): ReactElement {
  const { maxTokenDays } = useSite().tenant;
  const lifetimes = TOKEN_LIFETIMES.filter((days) => !maxTokenDays || days < maxTokenDays);
  const action = useAction();
  const [isForPrompts, setForPrompts] = useState(false);
  const [token, setToken] = useState<string>();

  async function create({ days, ...values }: Record<string, string>): Promise<void> {
    const body = { ...values, expiresInDays: Number(days) || null };
    setToken((await callApi<CreatedApiToken>("POST", "/api/tokens", body)).token);
    onCreated();
  }
  if (token) {
    return (
      <SecretDialog
        title="Copy your token"
        description="It is not shown again. Keep it as you would a password."
        label="Token"
        secret={token}
        onClose={onClose}
      />
    );
  }
  return (
    <FormDialog
      title="New token"
      description={
        isForPrompts
          ? "It can read, test and publish every prompt as you, for as long as you are an admin."
          : "It can call models as you, and nothing else."
      }
      verb="Create token"
      action={action}
      fields={["name"]}
      staysOpen
      onSubmit={create}
      onClose={onClose}
    >
      <TextField
        label="Name"
        name="name"
        required
        maxLength={60}
        autoComplete="off"
        placeholder="Support bot"
        error={action.fieldError("name")}
      />
      {offersPrompts && (
        <SelectField label="Use" name="purpose" onChange={(event) => setForPrompts(event.target.value === "prompts")}>
          <option value="models">Calling models</option>
          <option value="prompts">Keeping prompts in Git</option>
        </SelectField>
      )}
      {!isForPrompts && workspaces.length > 1 && (
        <SelectField label="Workspace" name="workspaceId" defaultValue={workspaceId} hint="Its keys and budget apply.">
          {workspaces.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </SelectField>
      )}
      <SelectField label="Expires" name="days" defaultValue="">
        <option value="">{maxTokenDays ? `In ${maxTokenDays} days, the most allowed` : "Never"}</option>
        {lifetimes.map((days) => (
          <option key={days} value={days}>
            In {days} days
          </option>
        ))}
      </SelectField>
    </FormDialog>
  );
}
