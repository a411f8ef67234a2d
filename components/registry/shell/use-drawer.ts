"use client";

import { usePathname } from "next/navigation";
import { useEffect, useState } from "react";

type Drawer = { isOpen: boolean; open(): void; close(): void; follow(path: string): void };

/** The sidebar on a phone. It stays open while a chosen page loads, and closes on arriving anywhere. */
export function useDrawer(): Drawer {
  const pathname = usePathname();
  const [opened, setOpened] = useState<{ at: string; isLeaving?: boolean }>();
  if (opened && opened.at !== pathname) {
    // A new chat takes its address when the first message is accepted, and nobody has gone anywhere.
    const isSameChat = opened.at === "/" && pathname.startsWith("/c/") && !opened.isLeaving;
    setOpened(isSameChat ? { at: pathname } : undefined);
  }
  // Back from a new chat to an older one would look the same.
  useEffect(() => {
    const listening = new AbortController();
    addEventListener("popstate", () => setOpened(undefined), listening);
    return () => listening.abort();
  }, []);
  return {
    isOpen: opened !== undefined,
    open: () => setOpened({ at: pathname }),
    close: () => setOpened(undefined),
    follow: (path) => setOpened(path === pathname ? undefined : { at: pathname, isLeaving: true }),
  };
}
