import type { Metadata } from "next";
import type { ReactElement, ReactNode } from "react";
import { ChatScreen } from "@/components/assistant/chat/chat-screen";
import { DictationOffer } from "@/components/assistant/dictation/use-dictation";
import { listOfferedAssistants } from "@/lib/assistant/assistants/offer-assistants";
import { AppError } from "@/lib/core/infra/errors";
import { pageMember } from "@/lib/core/pages/load-page-context";
import { canChat, loadRouting } from "@/lib/gateway/models/load-routing";
import { canTranscribe } from "@/lib/gateway/transcription/can-transcribe";

/** The screen writes the title itself, since a chat is named and renamed while it is open. */
export const metadata: Metadata = { title: null };

/** The chat lives in the layout, so that it stays mounted from `/` to `/c/<id>`. The pages only name those paths. */
export default async function ChatLayout({ children }: { children: ReactNode }): Promise<ReactElement> {
  const context = await pageMember();
  // Someone whose workspace was deleted has no routing, and can still read their chats.
  const loading = Promise.all([loadRouting(context), listOfferedAssistants(context, context.member.workspaceId)]);
  const [routing, assistants = []] = await loading.catch((error: unknown): [undefined?, undefined?] => {
    if (!AppError.is(error, "forbidden")) throw error;
    return [];
  });
  return (
    <DictationOffer isOffered={routing ? canTranscribe(routing) : false}>
      <ChatScreen canChat={routing ? canChat(routing) : false} assistants={assistants} />
      {children}
    </DictationOffer>
  );
}
