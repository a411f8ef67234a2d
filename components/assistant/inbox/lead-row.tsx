"use client";

import { BriefcaseBusinessIcon, MessageSquareIcon, PhoneIcon, Trash2Icon } from "lucide-react";
import Link from "next/link";
import { useTranslations } from "next-intl";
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
  const t = useTranslations("inbox.leads");
  if (text === null) return <p className="text-[13px] text-ink-soft">{t("onlyForReply")}</p>;
  return (
    <details className="text-[13px] text-ink-soft">
      <DisclosureHeading className="w-fit text-[13px] font-normal">{t("gaveConsent")}</DisclosureHeading>
      <p dir="auto" className="mt-1.5 border-s-2 ps-3 wrap-anywhere whitespace-pre-wrap">
        {text}
      </p>
    </details>
  );
}

export function LeadRow({ lead, onDeleted }: { lead: Lead; onDeleted(): void }): ReactElement {
  const t = useTranslations("inbox.leads");
  const common = useTranslations("common");
  const hasClients = useHasClients();
  const [isDeleting, setDeleting] = useState(false);
  const name = lead.name || lead.email;
  return (
    <li className="flex items-start gap-3 py-3 pe-3 ps-4">
      <VisitorAvatar {...lead} />
      <div className="grid min-w-0 flex-1 grid-cols-1 gap-1">
        <p className="flex flex-wrap items-baseline justify-between gap-x-4 text-[13px] text-ink-soft">
          <bdi className="truncate text-sm font-medium text-ink">{name}</bdi>
          <Time value={lead.createdAt} withTime />
        </p>
        <p className={FACT_ROW}>
          <EmailFact email={lead.email} />
          <Fact icon={PhoneIcon} label={t("phone")}>
            {lead.phone}
          </Fact>
          <Fact icon={BriefcaseBusinessIcon} label={t("client")}>
            {hasClients && lead.workspaceName}
          </Fact>
          <PageFact url={lead.pageUrl} />
        </p>
        <Consent text={lead.consentText} />
      </div>
      <MoreMenu label={t("more", { name })}>
        {lead.conversationId && (
          <MenuItem asChild>
            <Link href={chatHref(lead.conversationId)} prefetch={false}>
              <MessageSquareIcon />
              {t("openChat")}
            </Link>
          </MenuItem>
        )}
        <MenuItem danger onSelect={() => setDeleting(true)}>
          <Trash2Icon />
          {t("delete")}
        </MenuItem>
      </MoreMenu>
      {isDeleting && (
        <ConfirmDialog
          title={t("deleteTitle")}
          description={t("deleteWarning", { name })}
          verb={common("delete")}
          onConfirm={() => callApi("DELETE", `/api/leads/${lead.id}`).then(onDeleted)}
          onClose={() => setDeleting(false)}
        />
      )}
    </li>
  );
}
