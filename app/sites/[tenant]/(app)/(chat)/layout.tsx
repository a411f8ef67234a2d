import type { ReactElement, ReactNode } from "react";
import { ChatScreen } from "@/components/assistant/chat/chat-screen";
import { listAdminContacts } from "@/lib/agency/members/list-people";
import { pageMember } from "@/lib/core/pages/load-page-context";
import { canChat, loadRouting } from "@/lib/gateway/models/load-routing";

/** The chat lives in the layout, so that it stays mounted from `/` to `/c/<id>`. The pages only name those paths. */
export default async function ChatLayout({ children }: { children: ReactNode }): Promise<ReactElement> {
  const context = await pageMember();
  const [routing, contacts] = await Promise.all([loadRouting(context), listAdminContacts(context)]);
  return (
    <>
      <ChatScreen canChat={canChat(routing)} contacts={contacts} />
      {children}
    </>
  );
}
