import type { ReactElement, ReactNode } from "react";
import { ConversationsProvider } from "@/components/chat/conversations-context";
import { AppShell } from "@/components/shell/app-shell";
import { SiteProvider } from "@/components/shell/site-context";
import { listConversations } from "@/lib/chat/manage-conversations";
import { conversationQuerySchema } from "@/lib/chat/schema";
import { pageMember } from "@/lib/pages/load-page-context";

export default async function AppLayout({ children }: { children: ReactNode }): Promise<ReactElement> {
  const context = await pageMember();
  const conversations = await listConversations(context, conversationQuerySchema.parse({}));
  return (
    <SiteProvider site={{ tenant: context.tenant, member: context.member }}>
      <ConversationsProvider initial={conversations}>
        <AppShell>{children}</AppShell>
      </ConversationsProvider>
    </SiteProvider>
  );
}
