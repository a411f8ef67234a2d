"use client";

import { type ReactElement, useEffect, useEffectEvent, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { LoadError } from "@/components/core/api/load-error";
import { useAction } from "@/components/core/api/use-action";
import { useResource } from "@/components/core/api/use-resource";
import { GateNotice } from "@/components/core/site/gate-notice";
import { Button } from "@/components/ui/button";
import { Badge, Skeleton } from "@/components/ui/feedback";
import { TextField } from "@/components/ui/field";
import { Form } from "@/components/ui/form";
import { Card } from "@/components/ui/section";
import type { DomainList, DomainView } from "@/lib/agency/domains/schema";
import { DomainCard } from "./domain-card";

type PanelProps = {
  /** The client whose site it is. By default, the agency's own. */
  workspaceId?: string;
  /** Told of the list when it has loaded, and after each change. */
  onChange?(domains: DomainView[]): void;
};

/** Everything about a site's domains. It loads its own data, so it can stand on any admin's page. */
export function DomainsPanel({ workspaceId, onChange }: PanelProps): ReactElement {
  const { data, error, reload } = useResource<DomainList>(
    `/api/admin/domains${workspaceId ? `?workspaceId=${workspaceId}` : ""}`,
  );
  const domains = data?.domains.filter((domain) => domain.workspaceId === (workspaceId ?? null)) ?? [];
  const adding = useAction();
  const [typed, setTyped] = useState("");
  const report = useEffectEvent(() => onChange?.(domains));
  useEffect(() => {
    if (data) report();
  }, [data]);

  async function add(): Promise<void> {
    await callApi("POST", "/api/admin/domains", { hostname: typed, workspaceId });
    setTyped("");
    reload();
  }

  return (
    <div className="grid grid-cols-1 gap-4">
      {data?.gate ? (
        <GateNotice>{data.gate}</GateNotice>
      ) : (
        <Form pending={adding.pending} onSubmit={() => adding.run(add)} className="flex items-start gap-2">
          <TextField
            label="Domain"
            name="hostname"
            placeholder={workspaceId ? "chat.yourclient.com" : "chat.youragency.com"}
            hint="A subdomain is simplest, and leaves the website as it is."
            error={adding.fieldError("hostname") ?? adding.error?.message}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
            required
            inputMode="url"
            autoCapitalize="none"
            autoComplete="off"
            spellCheck={false}
            className="flex-1"
          />
          <Button type="submit" variant="primary" size="large" className="mt-6.5" pending={adding.pending}>
            Add domain
          </Button>
        </Form>
      )}
      <LoadError onRetry={reload}>{error?.message}</LoadError>
      {!data && !error && <Skeleton className="h-20" />}
      {data &&
        domains
          .toReversed()
          .map((domain) => (
            <DomainCard key={domain.id} domain={domain} builtInUrl={data.builtInUrl} onChanged={reload} />
          ))}
      {data && (
        <Card className="grid gap-0.5 p-4 text-sm">
          <div className="flex flex-wrap items-center gap-2">
            <span className="min-w-0 font-medium wrap-anywhere">{new URL(data.builtInUrl).hostname}</span>
            <Badge>Built in</Badge>
            {!domains.some(({ isPrimary }) => isPrimary) && <Badge tone="accent">Primary</Badge>}
          </div>
          <p className="text-ink-soft">This address always works. Invitations and other links use the primary one.</p>
        </Card>
      )}
    </div>
  );
}
