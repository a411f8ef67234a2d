"use client";

import type { ReactElement } from "react";
import { Button } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy";
import { DisclosureHeading } from "@/components/ui/disclosure";
import { Badge } from "@/components/ui/feedback";
import { Time } from "@/components/ui/time";
import type { Delivery } from "@/lib/assistant/webhooks/schema";
import { nameEvent } from "./describe";
import { useSending } from "./use-sending";

function StatusBadge({ status, attempts }: Delivery): ReactElement {
  if (status === "pending") return <Badge tone="warning">{attempts > 0 ? "Will retry" : "Waiting"}</Badge>;
  return status === "delivered" ? <Badge tone="success">Delivered</Badge> : <Badge tone="danger">Failed</Badge>;
}

function Attempts({
  attempts,
  attemptedAt,
  problem,
  responseStatus,
  durationMs,
  nextAttemptAt,
}: Delivery): ReactElement {
  if (!attemptedAt) return <p>It has not been sent yet.</p>;
  return (
    <>
      <p className="text-ink">{problem ?? `The server answered with status ${responseStatus}.`}</p>
      <p>
        Attempt {attempts} took {durationMs} ms, on <Time value={attemptedAt} withTime />.
      </p>
      {nextAttemptAt && (
        <p>
          The next is due on <Time value={nextAttemptAt} withTime />.
        </p>
      )}
    </>
  );
}

type RowProps = { delivery: Delivery; logPath: string; onSent(): void };

export function DeliveryRow({ delivery, logPath, onSent }: RowProps): ReactElement {
  const { id, event, attempts, createdAt } = delivery;
  const { pending, send } = useSending(`${logPath}/${id}/resend`, onSent);
  const body = JSON.stringify(event, null, 2);
  return (
    <li>
      <details>
        <DisclosureHeading className="gap-2.5 rounded-xl px-4 py-3 text-sm -outline-offset-2">
          <span className="flex min-w-0 flex-1 flex-wrap items-baseline gap-x-4">
            <span className="min-w-0 flex-1 basis-48 truncate">
              {nameEvent(event.type)}
              <span className="ml-2 font-normal text-ink-soft">
                {event.isTest ? event.type !== "webhook.test" && "Example" : String(event.data.email ?? "")}
              </span>
            </span>
            <span className="text-[13px] font-normal text-ink-soft">
              <Time value={createdAt} withTime />
            </span>
          </span>
          <span className="w-20 text-right">
            <StatusBadge {...delivery} />
          </span>
        </DisclosureHeading>
        <div className="grid grid-cols-1 gap-3 px-4 pb-4 sm:pl-10.5">
          <div className="flex flex-wrap items-start gap-x-4 gap-y-2">
            <div className="min-w-0 flex-1 basis-64 text-[13px] leading-relaxed wrap-anywhere text-ink-soft">
              <Attempts {...delivery} />
              <p>
                Its id is <span className="font-mono text-xs">{id}</span>.
              </p>
            </div>
            <Button size="small" pending={pending} onClick={() => send()}>
              {attempts > 0 ? "Send again" : "Send now"}
            </Button>
          </div>
          <div className="flex items-start rounded-lg bg-muted p-1">
            <pre className="min-w-0 flex-1 p-2 font-mono text-xs leading-relaxed wrap-anywhere whitespace-pre-wrap">
              {body}
            </pre>
            <CopyButton text={body} label="Copy the body" />
          </div>
        </div>
      </details>
    </li>
  );
}
