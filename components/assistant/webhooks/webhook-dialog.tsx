"use client";

import type { ReactElement } from "react";
import { ClientField, readClient } from "@/components/agency/workspaces/client-field";
import { callApi } from "@/components/core/api/call-api";
import { FormDialog } from "@/components/core/api/form-dialog";
import { useAction } from "@/components/core/api/use-action";
import { Checkbox } from "@/components/ui/checkbox";
import { Notice } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import {
  EVENT_TYPES,
  MAX_WEBHOOK_NAME_LENGTH,
  MAX_WEBHOOK_URL_LENGTH,
  type Webhook,
} from "@/lib/assistant/webhooks/schema";
import { EVENTS, WEBHOOKS_PATH, webhookPath } from "./describe";

const HINTS = { one: "It hears only of this client's visitors.", all: "It hears of every client's visitors." };

type DialogProps<Saved> = { webhook?: Webhook; onSaved(saved: Saved): void; onClose(): void };

/** Without a webhook it adds one, which is saved with its secret. */
export function WebhookDialog<Saved extends Webhook>({ webhook, onSaved, onClose }: DialogProps<Saved>): ReactElement {
  const action = useAction();
  async function save(values: Record<string, string>): Promise<void> {
    const events = EVENT_TYPES.filter((type) => values[type]);
    const fields = { url: values.url, name: values.name?.trim() || undefined, events };
    onSaved(
      await (webhook
        ? callApi<Saved>("PATCH", webhookPath(webhook.id), fields)
        : callApi<Saved>("POST", WEBHOOKS_PATH, { ...fields, workspaceId: readClient(values) })),
    );
  }
  return (
    <FormDialog
      title={webhook ? `Edit ${webhook.name}` : "Add a webhook"}
      description="Each event is sent to this address as JSON, with a signature."
      verb={webhook ? "Save" : "Add"}
      action={action}
      fields={["url", "name", "events"]}
      onSubmit={save}
      onClose={onClose}
    >
      <TextField
        label="Address"
        name="url"
        inputMode="url"
        required
        autoComplete="off"
        spellCheck={false}
        maxLength={MAX_WEBHOOK_URL_LENGTH}
        placeholder="https://example.com/hooks/leads"
        defaultValue={webhook?.url}
        error={action.fieldError("url")}
      />
      <TextField
        label="Name"
        name="name"
        dir="auto"
        required={Boolean(webhook)}
        autoComplete="off"
        maxLength={MAX_WEBHOOK_NAME_LENGTH}
        placeholder="Leads to the CRM"
        hint={!webhook && "Left empty, it is named after the address."}
        defaultValue={webhook?.name}
        error={action.fieldError("name")}
      />
      <fieldset className="grid gap-2.5">
        <legend className="mb-2 text-sm font-medium">Events</legend>
        {EVENT_TYPES.map((type) => (
          <Checkbox key={type} name={type} defaultChecked={webhook?.events.includes(type) ?? true}>
            {EVENTS[type].name}
            <span className="block text-[13px] text-ink-soft">{EVENTS[type].when}</span>
          </Checkbox>
        ))}
        <Notice>{action.fieldError("events") && "Choose at least one event."}</Notice>
      </fieldset>
      {!webhook && (
        <ClientField
          initial={undefined}
          hints={HINTS}
          warning={
            <Notice tone="warning">
              This address will get every client's leads. If it is a client's own system, add it for that client alone.
            </Notice>
          }
        />
      )}
    </FormDialog>
  );
}
