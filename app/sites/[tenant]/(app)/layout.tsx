import type { ReactElement, ReactNode } from "react";
import { ConversationsProvider } from "@/components/chat/conversations-context";
import { AppShell } from "@/components/shell/app-shell";
import { SiteProvider } from "@/components/shell/site-context";
import { isAdmin } from "@/lib/auth/schema";
import { listConversations } from "@/lib/chat/manage-conversations";
import { conversationQuerySchema } from "@/lib/chat/schema";
import { listReminders } from "@/lib/onboarding/list-reminders";
import { pageMember } from "@/lib/pages/load-page-context";
import { listWorkspaces } from "@/lib/workspaces/list-workspaces";

export default async function AppLayout({ children }: { children: ReactNode }): Promise<ReactElement> {
  const context = await pageMember();
  const [conversations, workspaces, reminders] = await Promise.all([
    listConversations(context, conversationQuerySchema.parse({})),
    listWorkspaces(context),
    listReminders(context),
  ]);
  // The sign-up domains can name the agency's other clients.
  const tenant = isAdmin(context.member) ? context.tenant : { ...context.tenant, signupDomains: [] };
  return (
    <SiteProvider site={{ tenant, member: context.member, workspaces, reminders }}>
      <ConversationsProvider key={context.member.workspaceId} initial={conversations}>
        <AppShell>{children}</AppShell>
      </ConversationsProvider>
    </SiteProvider>
  );
}
