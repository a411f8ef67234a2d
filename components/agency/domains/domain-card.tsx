"use client";

import { Trash2Icon } from "lucide-react";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { useAction } from "@/components/core/api/use-action";
import { usePolling } from "@/components/core/api/use-polling";
import { Button, IconButton } from "@/components/ui/button";
import { Badge, Notice, type Tone } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import { Time } from "@/components/ui/time";
import type { DomainView } from "@/lib/agency/domains/schema";
import { DomainRecords } from "./domain-records";

const CHECK_EVERY_MS = 10_000;

type CardProps = { domain: DomainView; builtInUrl: string; onChanged(): void };

function describeStatus({ status, isLive, lapsesAt }: DomainView): [Tone, string] {
  if (lapsesAt) return ["danger", "Record missing"];
  if (isLive) return ["success", "Live"];
  return ["warning", status === "verified" ? "Verified, not connected yet" : "Waiting for DNS"];
}

export function DomainCard({ domain, builtInUrl, onChanged }: CardProps): ReactElement {
  const { id, displayName, hostname, isLive, isPrimary, checkedAt, expiresAt, lapsesAt } = domain;
  const path = `/api/admin/domains/${id}`;
  const checking = useAction({ toastErrors: true });
  const choosing = useAction({ toastErrors: true });
  const [isOpen, setOpen] = useState(false);
  const [isRemoving, setRemoving] = useState(false);
  const needsWork = !isLive || lapsesAt !== null;
  usePolling(needsWork ? `${path}/check` : undefined, CHECK_EVERY_MS, (check) =>
    callApi("POST", check).then(onChanged),
  );
  const [tone, status] = describeStatus(domain);
  const isThisPage = location.hostname === hostname;

  async function remove(): Promise<void> {
    await callApi("DELETE", path);
    if (isThisPage) location.assign(`${builtInUrl}/settings/domains`);
    else onChanged();
  }

  return (
    <Card role="group" aria-label={displayName} className="divide-y">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2 py-3 pr-3 pl-4">
        <div className="flex min-w-0 flex-1 basis-60 flex-wrap items-center gap-2">
          <h2 className="min-w-0 text-sm font-medium wrap-anywhere">
            {isLive ? (
              <a href={domain.url} target="_blank" rel="noreferrer" className="hover:underline">
                {displayName}
              </a>
            ) : (
              displayName
            )}
          </h2>
          <Badge role="status" tone={tone}>
            {status}
          </Badge>
          {isPrimary && <Badge tone="accent">Primary</Badge>}
        </div>
        <div className="flex items-center gap-1">
          {isLive && !isPrimary && (
            <Button
              size="small"
              pending={choosing.pending}
              onClick={() => choosing.run(() => callApi("POST", `${path}/primary`).then(onChanged))}
            >
              Make primary
            </Button>
          )}
          {!needsWork && (
            <Button variant="ghost" size="small" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
              {isOpen ? "Hide records" : "Show records"}
            </Button>
          )}
          <IconButton label={`Remove ${displayName}`} onClick={() => setRemoving(true)}>
            <Trash2Icon />
          </IconButton>
        </div>
      </div>
      {(needsWork || isOpen) && (
        <>
          <div className="grid grid-cols-1 gap-5 p-4">
            {lapsesAt && (
              <Notice>
                The TXT record is gone. Put it back by <Time value={lapsesAt} withTime />, or your site will no longer
                be served here.
              </Notice>
            )}
            <DomainRecords domain={domain} />
          </div>
          <div className="flex flex-wrap items-center gap-x-4 gap-y-2 py-3 pr-3 pl-4">
            <p className="min-w-0 flex-1 basis-60 text-[13px] text-ink-soft">
              {checkedAt && (
                <>
                  Checked <Time value={checkedAt} withTime />.{" "}
                </>
              )}
              {needsWork && "A DNS change can take an hour to show. You can leave: we keep checking"}
              {expiresAt && (
                <>
                  {" "}
                  until <Time value={expiresAt} />
                </>
              )}
              {needsWork && "."}
            </p>
            <Button
              size="small"
              pending={checking.pending}
              onClick={() => checking.run(() => callApi("POST", `${path}/check`).then(onChanged))}
            >
              Check now
            </Button>
          </div>
        </>
      )}
      {isRemoving && (
        <ConfirmDialog
          title={`Remove ${displayName}?`}
          description={
            domain.status === "pending"
              ? "If you add it again, it gets a new TXT value."
              : `Your site stops being served there, and links to it stop working. Accounts and chats stay.${isThisPage ? " You are using it now, so you will move to the built-in address and may have to sign in there." : ""}`
          }
          verb="Remove"
          onConfirm={remove}
          onClose={() => setRemoving(false)}
        />
      )}
    </Card>
  );
}
