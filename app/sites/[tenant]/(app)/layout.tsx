import { cookies } from "next/headers";
import type { ReactElement, ReactNode } from "react";
import { ConversationsProvider } from "@/components/assistant/chat/conversations-context";
import { APP_AREAS } from "@/components/core/language/areas";
import { WithMessages } from "@/components/core/language/with-messages";
import { SiteProvider } from "@/components/core/site/site-context";
import { AppShell } from "@/components/registry/shell/app-shell";
import { listWorkspaces } from "@/lib/agency/workspaces/list-workspaces";
import { listConversations } from "@/lib/assistant/chat/manage-conversations";
import { conversationQuerySchema } from "@/lib/assistant/chat/schema";
import { hasInbox } from "@/lib/assistant/inbox/has-inbox";
import { offersApi } from "@/lib/core/api-tokens/offers-api";
import { isAdmin } from "@/lib/core/auth/schema";
import { findHostBodyLimit } from "@/lib/core/http/read-body";
import { pageMember } from "@/lib/core/pages/load-page-context";
import { listReminders } from "@/lib/platform/onboarding/list-reminders";

export default async function AppLayout({ children }: { children: ReactNode }): Promise<ReactElement> {
  const context = await pageMember();
  const [conversations, workspaces, reminders, hasApi, isStaff] = await Promise.all([
    listConversations(context, conversationQuerySchema.parse({})),
    listWorkspaces(context),
    listReminders(context),
    offersApi(context),
    hasInbox(context),
  ]);
  // The sign-up domains can name the agency's other clients.
  const tenant = isAdmin(context.member) ? context.tenant : { ...context.tenant, signupDomains: [] };
  const site = { tenant, member: context.member, workspaces, reminders, hostBodyLimit: findHostBodyLimit() };
  const isCollapsed = (await cookies()).get("sidebar")?.value === "collapsed";
  return (
    <SiteProvider site={{ ...site, offersApi: hasApi, hasInbox: isStaff }}>
      <ConversationsProvider key={context.member.workspaceId} initial={conversations}>
        <WithMessages areas={APP_AREAS}>
          <AppShell startsCollapsed={isCollapsed}>{children}</AppShell>
        </WithMessages>
      </ConversationsProvider>
    </SiteProvider>
  );
}
