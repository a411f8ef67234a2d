"use client";

import { BadgeCheckIcon, BriefcaseBusinessIcon, MessageCircleIcon, PhoneIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { cn } from "@/components/ui/cn";
import type { InboxChat } from "@/lib/assistant/inbox/schema";
import { ChatStatus } from "./chat-status";
import { useHasClients } from "./client-select";
import { EmailFact, FACT_ROW, Fact, PageFact } from "./facts";

export function VisitorFacts({ chat }: { chat: InboxChat }): ReactElement {
  const t = useTranslations("inbox.facts");
  const { email, isEmailVerified, phone, externalId } = chat.visitor;
  const hasClients = useHasClients();
  return (
    <p className={cn(FACT_ROW, "border-b px-4 pt-1.5 pb-3")}>
      <ChatStatus chat={chat} />
      {email && <EmailFact email={email} note={t(isEmailVerified ? "verified" : "notVerified")} />}
      <Fact icon={PhoneIcon} label={t("phone")}>
        {phone}
      </Fact>
      <Fact icon={BadgeCheckIcon} label={t("signedIn")}>
        {externalId && t("customer", { id: externalId })}
      </Fact>
      <Fact icon={BriefcaseBusinessIcon} label={t("client")}>
        {hasClients && chat.workspaceName}
      </Fact>
      <Fact icon={MessageCircleIcon} label={t("widget")}>
        {chat.widgetName}
      </Fact>
      <PageFact url={chat.pageUrl} />
    </p>
  );
}
