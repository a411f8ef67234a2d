"use client";

import type { ReactElement } from "react";
import { LoadError } from "@/components/core/api/load-error";
import { toQuery } from "@/components/core/api/to-query";
import { useResource } from "@/components/core/api/use-resource";
import { CopyButton } from "@/components/ui/copy";
import { Skeleton } from "@/components/ui/feedback";
import type { RedirectUris } from "@/lib/agency/sso/schema";

/** What to do at the provider, and the addresses to register there. */
export function SetupGuide({ steps, workspaceId }: { steps: string[]; workspaceId: string | undefined }): ReactElement {
  const { data, error, reload } = useResource<RedirectUris>(`/api/admin/sso/redirect-uris?${toQuery({ workspaceId })}`);
  return (
    <div className="grid grid-cols-1 gap-3 rounded-xl bg-muted p-4 text-sm">
      <ol className="grid list-decimal gap-1.5 ps-5">
        {steps.map((step) => (
          <li key={step}>{step}</li>
        ))}
      </ol>
      <LoadError onRetry={reload}>{error?.message}</LoadError>
      {!data && !error && <Skeleton className="h-12 bg-surface" />}
      {data && (
        <ul aria-label="Redirect addresses" className="divide-y rounded-lg border bg-surface">
          {data.redirectUris.map((uri) => (
            <li key={uri} className="flex items-center gap-2 py-1.5 ps-3 pe-1">
              <code className="min-w-0 flex-1 font-mono text-xs break-all">{uri}</code>
              <CopyButton text={uri} label={`Copy the address for ${new URL(uri).hostname}`} />
            </li>
          ))}
        </ul>
      )}
      <p className="text-[13px] text-ink-soft">If you add a domain to the site later, register its address too.</p>
    </div>
  );
}
