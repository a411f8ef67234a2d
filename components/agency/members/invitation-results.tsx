"use client";

import { CircleAlertIcon, CircleCheckIcon } from "lucide-react";
import type { ReactElement } from "react";
import { CopyButton, CopyField } from "@/components/ui/copy";
import { Notice } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import type { InvitationResult } from "@/lib/agency/members/schema";

function ResultRow({ result }: { result: InvitationResult }): ReactElement {
  const { email } = result;
  const isRefused = "error" in result;
  const link = "url" in result ? result : undefined;
  return (
    <li className="grid grid-cols-1 gap-2 px-3.5 py-2.5">
      <div className="flex items-center gap-2.5">
        {isRefused ? (
          <CircleAlertIcon className="size-4 shrink-0 text-warning" />
        ) : (
          <CircleCheckIcon className="size-4 shrink-0 text-success" />
        )}
        <div className="min-w-0 flex-1 wrap-anywhere">
          <p className="text-sm font-medium">{email}</p>
          <p className="text-[13px] text-ink-soft empty:hidden">
            {isRefused
              ? result.error
              : result.mailed
                ? "The invitation is on its way."
                : !link && "The mail could not be sent. Resend it below."}
          </p>
        </div>
        {link?.mailed && <CopyButton text={link.url} label={`Copy the link for ${email}`} />}
      </div>
      {link && !link.mailed && <CopyField label={`Link for ${email}`} value={link.url} />}
    </li>
  );
}

export function InvitationResults({ results }: { results: InvitationResult[] }): ReactElement {
  const links = results.filter((result) => "url" in result);
  const refused = results.filter((result) => "error" in result).length;
  return (
    <div className="grid grid-cols-1 gap-3">
      <div className="flex min-h-8 items-center justify-between gap-3">
        <p role="status" className="text-sm font-medium">
          {results.length - refused} invited{refused > 0 && `, ${refused} not invited`}
        </p>
        {links.length > 1 && (
          <span className="flex items-center gap-1 text-[13px] text-ink-soft">
            All links
            <CopyButton label="Copy all links" text={links.map(({ email, url }) => `${email}\t${url}`).join("\n")} />
          </span>
        )}
      </div>
      {links.some(({ mailed }) => !mailed) && (
        <Notice tone="warning">
          No mail was sent for the links shown here. Pass each to its person: it works once, for seven days.
        </Notice>
      )}
      <Card>
        <ul aria-label="Results" className="divide-y">
          {results.map((result) => (
            <ResultRow key={result.email} result={result} />
          ))}
        </ul>
      </Card>
    </div>
  );
}
