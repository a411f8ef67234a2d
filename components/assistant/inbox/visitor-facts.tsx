"use client";

import { BadgeCheckIcon, BriefcaseBusinessIcon, MessageCircleIcon, PhoneIcon } from "lucide-react";
import type { ReactElement } from "react";
import { cn } from "@/components/ui/cn";
import type { InboxChat } from "@/lib/assistant/inbox/schema";
import { ChatStatus } from "./chat-status";
import { useHasClients } from "./client-select";
import { EmailFact, FACT_ROW, Fact, PageFact } from "./facts";

export function VisitorFacts({ chat }: { chat: InboxChat }): ReactElement {
  const { email, isEmailVerified, phone, externalId } = chat.visitor;
  const hasClients = useHasClients();
  return (
    <p className={cn(FACT_ROW, "border-b px-4 pt-1.5 pb-3")}>
      <ChatStatus chat={chat} />
      {email && <EmailFact email={email} note={isEmailVerified ? "verified" : "not verified"} />}
      <Fact icon={PhoneIcon} label="Phone">
        {phone}
      </Fact>
      <Fact icon={BadgeCheckIcon} label="Signed in on the website">
        {externalId && `Customer ${externalId}`}
      </Fact>
      <Fact icon={BriefcaseBusinessIcon} label="Client">
        {hasClients && chat.workspaceName}
      </Fact>
      <Fact icon={MessageCircleIcon} label="Widget">
        {chat.widgetName}
      </Fact>
      <PageFact url={chat.pageUrl} />
    </p>
  );
}
