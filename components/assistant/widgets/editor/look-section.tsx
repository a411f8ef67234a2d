"use client";

import Link from "next/link";
import type { ReactElement } from "react";
import { SelectField, TextareaField, TextField } from "@/components/ui/field";
import { Section } from "@/components/ui/section";
import type { Client } from "@/lib/agency/workspaces/schema";
import { bindText, type SectionProps } from "./bind-text";
import type { Draft } from "./use-widget-draft";

export function LookSection(props: SectionProps & { client: Client; defaultGreeting: string }): ReactElement {
  const { draft, edit } = props.widget;
  const { id, slug, isDefault } = props.client;
  const [brandPage, brandName] =
    isDefault && !slug ? ["/settings/brand", "your brand"] : [`/settings/clients/${id}/site`, "the client's brand"];
  return (
    <Section
      title="Look"
      description={
        <>
          Its colour, logo and language are{" "}
          <Link href={brandPage} prefetch={false} className="link">
            {brandName}
          </Link>
          . Its picture and suggested questions are the assistant's.
        </>
      }
    >
      <TextareaField label="Greeting" rows={2} placeholder={props.defaultGreeting} {...bindText(props, "greeting")} />
      <div className="grid grid-cols-1 gap-3 sm:grid-cols-2">
        <TextField
          label="Words on the bubble"
          placeholder="None"
          autoComplete="off"
          {...bindText(props, "launcherLabel")}
        />
        <SelectField
          label="Corner"
          value={draft.side}
          onChange={({ target }) => edit({ side: target.value as Draft["side"] })}
        >
          <option value="right">Bottom right</option>
          <option value="left">Bottom left</option>
        </SelectField>
      </div>
      <TextField
        label="Name"
        hint="For the inbox and for reports. Visitors do not see it."
        autoComplete="off"
        {...bindText(props, "name")}
      />
    </Section>
  );
}
