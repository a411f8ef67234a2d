import { callApi } from "@/components/core/api/call-api";
import { toastError } from "@/components/ui/toast-error";
import type { ChatMessage, Rating } from "@/lib/assistant/chat/schema";
import type { Feedback } from "@/lib/assistant/insights/schema";
import { loadMessages, prependPage } from "./load-messages";
import type { Messages } from "./use-messages";

export type BrowseActions = {
  showVersion(messageId: string): void;
  showEarlier(): void;
  /** Brings a message onto the page, from further back or from another branch. */
  reveal(messageId: string): void;
  rate(replyId: string, rating: Rating | null): void;
  /** Says why a reply got a thumbs-down. */
  explain(feedback: Feedback): Promise<void>;
};

const report = (error: Error): unknown => toastError(error.message);

/** What a member does with a chat that asks for no reply. `onMove` is called when other messages are to be shown. */
export function browseMessages(id: string, { loaded, setLoaded, sync }: Messages, onMove: () => void): BrowseActions {
  const path = `/api/conversations/${id}`;

  function showBranch(branch: string, from: string | undefined): void {
    onMove();
    callApi("PATCH", path, { branch }).then(() => sync({ from }), report);
  }

  return {
    showVersion: (versionId) =>
      showBranch(versionId, loaded.messages[0]?.metadata?.versions?.includes(versionId) ? versionId : undefined),
    showEarlier() {
      const until = loaded.earlier?.lastId;
      loadMessages(id, { until }).then((page) => setLoaded((now) => prependPage(page, now)), report);
    },
    reveal(messageId) {
      loadMessages(id, { from: messageId }).then((page) => {
        if (!page.messages.some((message) => message.id === messageId)) return showBranch(messageId, messageId);
        onMove();
        void sync({ known: page });
      }, report);
    },
    rate(messageId, rating) {
      const mark = (message: ChatMessage): ChatMessage =>
        message.id === messageId
          ? { ...message, metadata: { ...message.metadata, rating: rating ?? undefined } }
          : message;
      callApi("PUT", `${path}/rating`, { messageId, rating }).then(
        () => setLoaded((now) => ({ ...now, messages: now.messages.map(mark) })),
        report,
      );
    },
    explain: (feedback) => callApi("PUT", `${path}/feedback`, feedback),
  };
}
