"use client";

import type { ReactElement } from "react";
import { useSite } from "@/components/core/site/site-context";
import { Badge } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import type { KeyScope } from "@/lib/gateway/keys/schema";
import type { PayerOverview } from "@/lib/gateway/models/schema";
import { kindOf, labelOf, PROVIDERS } from "@/lib/gateway/providers/schema";

/** The keys that are the operator's and not this tenant's: they can be seen here, and not changed. */
export function OperatorKeys({ overview: { payers, environment } }: { overview: PayerOverview }): ReactElement {
  const { tenant } = useSite();
  const stateOf = (provider: string, scope: KeyScope): ReactElement => {
    const payer = payers.find((candidate) => candidate.provider === provider);
    if (PROVIDERS[kindOf(provider)].chats === false) return <Badge>Not used for chat</Badge>;
    if (payer?.scope !== scope) return <Badge>Another key goes first</Badge>;
    return payer.blocked ? <Badge tone="warning">Not covered by your plan</Badge> : <Badge tone="accent">In use</Badge>;
  };
  const pool = tenant.isRoot
    ? []
    : payers.filter(({ scope }) => scope === "platform").map(({ provider }) => ({ provider, setting: null }));
  const sections = [
    {
      scope: "platform",
      title: "Platform keys",
      entries: pool,
      description: "The operator's own keys. They pay when you have none, within your plan's allowance.",
    },
    {
      scope: "environment",
      title: "Environment keys",
      entries: environment,
      description: "Set on the server by the operator. They pay last of all, within the plan's allowance.",
    },
  ] as const;
  return (
    <>
      {sections
        .filter(({ entries }) => entries.length > 0)
        .map(({ scope, title, description, entries }) => (
          <Section key={scope} title={title} description={description}>
            <Card className="divide-y">
              {entries.map(({ provider, setting }) => (
                <div key={provider} className="flex flex-wrap items-center gap-x-3 gap-y-1 px-4 py-3 text-sm">
                  <span className="font-medium">{labelOf(provider)}</span>
                  <code className="mr-auto text-[13px] text-ink-soft">{setting}</code>
                  {stateOf(provider, scope)}
                </div>
              ))}
            </Card>
          </Section>
        ))}
    </>
  );
}
