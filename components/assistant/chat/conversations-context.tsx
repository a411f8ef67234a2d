"use client";

import { createContext, type ReactElement, type ReactNode, useContext, useMemo, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import { useSite } from "@/components/core/site/site-context";
import type { ConversationPage, ConversationSummary } from "@/lib/assistant/chat/schema";
import { useNewTitles } from "./use-new-titles";

type Conversations = ConversationPage & {
  loadMore(): Promise<void>;
  /** Reads the newest page again, after a message has moved a conversation to the top. */
  refresh(): void;
  /** Shows a chat's title once the server has named it. */
  awaitTitle(id: string): void;
  update(id: string, change: Partial<ConversationSummary> | null): void;
};

const Context = createContext<Conversations | null>(null);

function merge(first: ConversationSummary[], rest: ConversationSummary[]): ConversationSummary[] {
  const seen = new Set(first.map(({ id }) => id));
  return [...first, ...rest.filter(({ id }) => !seen.has(id))];
}

export function ConversationsProvider({
  initial,
  children,
}: {
  initial: ConversationPage;
  children: ReactNode;
}): ReactElement {
  const [page, setPage] = useState(initial);
  // Another tab may have switched the member's current workspace. This one keeps to the one that it names.
  const path = `/api/conversations?workspaceId=${useSite().member.workspaceId}`;
  const awaitTitle = useNewTitles(path, initial.conversations, (named) => {
    // A rename here may be newer than what was read.
    const apply = (item: ConversationSummary): ConversationSummary =>
      item.id === named.id && item.hasDraftTitle ? { ...item, title: named.title, hasDraftTitle: false } : item;
    setPage((now) => ({ ...now, conversations: now.conversations.map(apply) }));
  });
  const value = useMemo<Conversations>(
    () => ({
      ...page,
      awaitTitle,
      async loadMore() {
        const older = await callApi<ConversationPage>("GET", `${path}&cursor=${page.nextCursor}`);
        setPage(({ conversations }) => ({ ...older, conversations: merge(conversations, older.conversations) }));
      },
      refresh() {
        callApi<ConversationPage>("GET", path).then(
          (newest) => setPage((now) => ({ ...now, conversations: merge(newest.conversations, now.conversations) })),
          // The list stays as it is until the next message.
          () => {},
        );
      },
      update(id, change) {
        const apply = (item: ConversationSummary): ConversationSummary[] =>
          item.id !== id ? [item] : change ? [{ ...item, ...change }] : [];
        setPage((now) => ({ ...now, conversations: now.conversations.flatMap(apply) }));
      },
    }),
    [page, path, awaitTitle],
  );
  return <Context value={value}>{children}</Context>;
}

export function useConversations(): Conversations {
  const value = useContext(Context);
  if (!value) throw new Error("useConversations needs a ConversationsProvider above it.");
  return value;
}
