"use client";

import { ExternalLinkIcon } from "lucide-react";
import Link from "next/link";
import { Tabs } from "radix-ui";
import { type ReactElement, useState } from "react";
import { buttonClass } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy";
import { Notice } from "@/components/ui/feedback";
import { Section } from "@/components/ui/section";
import { TAB_ROW, tabClass } from "@/components/ui/tabs";
import type { Client } from "@/lib/agency/workspaces/schema";
import { SitesField } from "../sites-field";
import type { SectionProps } from "./bind-text";

const WAYS = [
  {
    field: "snippet",
    name: "Bubble",
    noun: "snippet",
    hint: "Paste this into every page, or into the website's footer or custom code.",
  },
  { field: "inlineSnippet", name: "In a page", noun: "snippet", hint: "Paste this where the chat should stand." },
  {
    field: "pageUrl",
    name: "Its own page",
    noun: "link",
    hint: "Link to this from a mail or a QR code. It works for anyone, whatever the allowed sites.",
  },
] as const;

export function InstallSection({ widget, action, client }: SectionProps & { client: Client }): ReactElement {
  const { saved, draft, edit } = widget;
  const [way, setWay] = useState<string>(WAYS[0].field);
  return (
    <Section title="On the website">
      <SitesField text={draft.sites} action={action} onChange={(sites) => edit({ sites })} />
      <Tabs.Root value={way} onValueChange={setWay} className="mt-2">
        <Tabs.List aria-label="How it appears" className={TAB_ROW}>
          {WAYS.map(({ field, name }) => (
            <Tabs.Trigger key={field} value={field} className={tabClass(field === way)}>
              {name}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {WAYS.map(({ field, noun, hint }) => (
          <Tabs.Content key={field} value={field} tabIndex={-1}>
            <div className="mt-3 flex items-start gap-1 rounded-xl bg-muted p-1.5 pl-3.5">
              <code className="min-w-0 flex-1 py-1.5 font-mono text-[13px] break-all select-all">{saved[field]}</code>
              {field === "pageUrl" && (
                <a
                  href={saved.pageUrl}
                  target="_blank"
                  rel="noreferrer"
                  aria-label="Open the page"
                  className={buttonClass({ variant: "ghost", size: "icon" })}
                >
                  <ExternalLinkIcon />
                </a>
              )}
              <CopyButton text={saved[field]} label={`Copy the ${noun}`} />
            </div>
            <p className="mt-1.5 text-[13px] text-ink-soft">{hint}</p>
          </Tabs.Content>
        ))}
      </Tabs.Root>
      {!client.slug && !client.isDefault && (
        <Notice tone="warning">
          This names your own address, which anyone can read on the website. For the client's address and brand, first{" "}
          <Link href={`/settings/clients/${client.id}/site`} prefetch={false} className="underline">
            give {client.name} a site
          </Link>
          .
        </Notice>
      )}
    </Section>
  );
}
