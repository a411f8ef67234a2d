"use client";

import type { ReactElement } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { SelectField, TextareaField } from "@/components/ui/field";
import { Card, Section } from "@/components/ui/section";
import { SwitchField } from "@/components/ui/switch";
import { bindText, type SectionProps } from "./bind-text";
import type { Draft } from "./use-widget-draft";

export function LeadsSection(props: SectionProps & { defaultConsentText: string }): ReactElement {
  const { draft, edit } = props.widget;
  return (
    <Section title="Leads and people">
      <SelectField
        label="Ask for a name and an email address"
        value={draft.leadForm}
        onChange={({ target }) => edit({ leadForm: target.value as Draft["leadForm"] })}
      >
        <option value="during">During the chat, if they like</option>
        <option value="before">Before the chat, always</option>
        <option value="off">Never</option>
      </SelectField>
      {draft.leadForm !== "off" && (
        <>
          <Checkbox checked={draft.asksPhone} onChange={({ target }) => edit({ asksPhone: target.checked })}>
            Ask for a phone number too
          </Checkbox>
          <TextareaField
            label="What they agree to"
            rows={3}
            placeholder={props.defaultConsentText}
            hint="Each lead keeps the words that were agreed to."
            {...bindText(props, "consentText")}
          />
        </>
      )}
      <Card className="p-4">
        <SwitchField
          title="Offer “Talk to a person”"
          description="The chat goes to the inbox, and the client's managers get a mail. If it has none, the admins do."
          checked={draft.offersPerson}
          onCheckedChange={(offersPerson) => edit({ offersPerson })}
        />
      </Card>
    </Section>
  );
}
