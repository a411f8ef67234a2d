"use client";

import { BriefcaseBusinessIcon, MessageSquareIcon, PhoneIcon, Trash2Icon } from "lucide-react";
import Link from "next/link";
import { type ReactElement, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { ConfirmDialog } from "@/components/core/api/confirm-dialog";
import { DisclosureHeading } from "@/components/ui/disclosure";
import { MenuItem, MoreMenu } from "@/components/ui/menu";
import { Time } from "@/components/ui/time";
import type { Lead } from "@/lib/assistant/inbox/schema";
import { useHasClients } from "./client-select";
import { chatHref } from "./describe";
import { EmailFact, FACT_ROW, Fact, PageFact } from "./facts";
import { VisitorAvatar } from "./visitor-avatar";

function Consent({ text }: { text: string | null }): ReactElement {
  if (text === null) return <p className="text-[13px] text-ink-soft">Left this address only to get a reply.</p>;
  return (
    <details className="text-[13px] text-ink-soft">
      <DisclosureHeading className="w-fit text-[13px] font-normal">Gave consent</DisclosureHeading>
      <p dir="auto" className="mt-1.5 border-l-2 pl-3 wrap-anywhere whitespace-pre-wrap">
        {text}
      </p>
    </details>
  );
}

export function LeadRow({ lead, onDeleted }: { lead: Lead; onDeleted(): void }): ReactElement {
  const hasClients = useHasClients();
  const [isDeleting, setDeleting] = useState(false);
  const name = lead.name || lead.email;
  return (
    <li className="flex items-start gap-3 py-3 pr-3 pl-4">
      <VisitorAvatar {...lead} />
      <div className="grid min-w-0 flex-1 grid-cols-1 gap-1">
        <p className="flex flex-wrap items-baseline justify-between gap-x-4 text-[13px] text-ink-soft">
          <bdi className="truncate text-sm font-medium text-ink">{name}</bdi>
          <Time value={lead.createdAt} withTime />
        </p>
        <p className={FACT_ROW}>
          <EmailFact email={lead.email} />
          <Fact icon={PhoneIcon} label="Phone">
            {lead.phone}
          </Fact>
          <Fact icon={BriefcaseBusinessIcon} label="Client">
            {hasClients && lead.workspaceName}
          </Fact>
          <PageFact url={lead.pageUrl} />
        </p>
        <Consent text={lead.consentText} />
      </div>
      <MoreMenu label={`More for ${name}`}>
        {lead.conversationId && (
          <MenuItem asChild>
            <Link href={chatHref(lead.conversationId)} prefetch={false}>
              <MessageSquareIcon />
              Open their chat
            </Link>
          </MenuItem>
        )}
        <MenuItem danger onSelect={() => setDeleting(true)}>
          <Trash2Icon />
          Delete lead
        </MenuItem>
      </MoreMenu>
      {isDeleting && (
        <ConfirmDialog
          title="Delete this lead?"
          description={`The lead of ${name} is deleted for good, and their chats stay. To erase all that is kept of a person, go to Visitors' data.`}
          verb="Delete"
          onConfirm={() => callApi("DELETE", `/api/leads/${lead.id}`).then(onDeleted)}
          onClose={() => setDeleting(false)}
        />
      )}
    </li>
  );
}
