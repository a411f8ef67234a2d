"use client";

import { useCallback, useEffect, useEffectEvent, useState } from "react";
import { callApi } from "@/components/core/api/call-api";
import type { ConversationPage, ConversationSummary } from "@/lib/assistant/chat/schema";

/** The server names a chat after its first reply, which may be left long before it ends. About four minutes in all. */
const PAUSES_MS = [300, 700, 1000, 2000, 3000, 5000, ...Array<number>(23).fill(10_000)];
const NAMING_MS = PAUSES_MS.reduce((sum, pause) => sum + pause);

/** A page that is loaded in mid-reply did not see the title being asked for. */
const mayBeNamedSoon = ({ hasDraftTitle, updatedAt }: ConversationSummary): boolean =>
  Boolean(hasDraftTitle) && Date.now() - Date.parse(updatedAt) < NAMING_MS;

/** Gives a function that awaits a chat's title, by reading the list at `path` less and less often. */
export function useNewTitles(
  path: string,
  initial: ConversationSummary[],
  onNamed: (named: ConversationSummary) => void,
): (id: string) => void {
  const [awaited, setAwaited] = useState(() => ({ ids: initial.filter(mayBeNamedSoon).map(({ id }) => id), tries: 0 }));
  const tell = useEffectEvent(onNamed);
  useEffect(() => {
    const pause = PAUSES_MS[awaited.tries];
    if (awaited.ids.length === 0 || pause === undefined) return;
    const timer = setTimeout(async () => {
      const page = await callApi<ConversationPage>("GET", path).catch(() => undefined);
      const named = page?.conversations.filter(({ id, hasDraftTitle }) => awaited.ids.includes(id) && !hasDraftTitle);
      for (const conversation of named ?? []) tell(conversation);
      setAwaited(({ ids, tries }) => ({
        ids: ids.filter((id) => !named?.some((conversation) => conversation.id === id)),
        tries: tries + 1,
      }));
    }, pause);
    return () => clearTimeout(timer);
  }, [awaited, path]);
  return useCallback((id) => setAwaited(({ ids }) => ({ ids: [...ids, id], tries: 0 })), []);
}
