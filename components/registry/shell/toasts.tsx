"use client";

import { usePathname } from "next/navigation";
import { type ComponentType, type ReactNode, useEffect, useState } from "react";
import { TOAST_EVENT } from "@/components/ui/toast-error";

const CHAT_PATH = /^\/(c\/|$)/;

/** In the chat, a toast answers something that a person did, so its script is fetched when they first do anything. */
export function Toasts(): ReactNode {
  const [loaded, setLoaded] = useState<{ ToastStack: ComponentType }>();
  const isChat = CHAT_PATH.test(usePathname());
  useEffect(() => {
    if (loaded) return;
    const listening = new AbortController();
    const load = (): unknown =>
      import("@/components/ui/toast-stack").then(
        ({ ToastStack }) => setLoaded({ ToastStack }),
        // The next event tries again.
        () => {},
      );
    if (!isChat) load();
    for (const type of ["pointerdown", "keydown", TOAST_EVENT])
      addEventListener(type, load, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [loaded, isChat]);
  return loaded && <loaded.ToastStack />;
}
