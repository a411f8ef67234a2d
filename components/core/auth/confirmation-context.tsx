"use client";

import { createContext, type ReactElement, type ReactNode, useEffect, useState } from "react";
import type { ConfirmationState } from "@/lib/core/auth/schema";

export const ConfirmationWay = createContext<"password" | "provider" | "confirmed">("password");

/** Follows a confirmation until it runs out. */
export function ConfirmationProvider({
  isByProvider,
  secondsLeft,
  children,
}: ConfirmationState & { children: ReactNode }): ReactElement {
  const [hasRunOut, setRunOut] = useState(false);
  useEffect(() => {
    if (secondsLeft === 0) return undefined;
    const timer = setTimeout(() => setRunOut(true), secondsLeft * 1000);
    return () => clearTimeout(timer);
  }, [secondsLeft]);
  const providersWay = secondsLeft > 0 && !hasRunOut ? "confirmed" : "provider";
  return <ConfirmationWay value={isByProvider ? providersWay : "password"}>{children}</ConfirmationWay>;
}
