"use client";

import { usePathname, useSearchParams } from "next/navigation";
import { useState } from "react";
import { createId } from "./create-id";

/** `isStored` is false for a chat that began on this page. Only such a chat has an `assistantId` here. */
export type OpenChat = { id: string; isStored: boolean; assistantId?: string };

/** The chat that the address names. A new one takes its own address in mid-reply, and stays the same chat. */
export function useOpenChat(): OpenChat {
  const routeId = /^\/c\/([^/]+)/.exec(usePathname())?.[1];
  const assistantId = useSearchParams().get("assistant")?.toLowerCase() || undefined;
  const address = routeId ?? `?${assistantId}`;
  const [fresh, setFresh] = useState(() => ({ id: createId(), address, assistantId }));
  if (fresh.address !== address)
    setFresh(routeId === fresh.id ? { ...fresh, address } : { id: createId(), address, assistantId });
  if (routeId && routeId !== fresh.id) return { id: routeId, isStored: true };
  return { id: fresh.id, isStored: false, assistantId: fresh.assistantId };
}
