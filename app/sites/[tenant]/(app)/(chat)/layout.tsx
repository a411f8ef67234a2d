import type { ReactElement, ReactNode } from "react";
import { ChatScreen } from "@/components/chat/chat-screen";
import { listAdminContacts } from "@/lib/members/list-people";
import { canChat, loadRouting } from "@/lib/models/load-routing";
import { pageMember } from "@/lib/pages/load-page-context";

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
