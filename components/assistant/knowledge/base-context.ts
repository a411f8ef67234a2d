"use client";

import { createContext, use } from "react";
import type { Base, Source } from "@/lib/assistant/knowledge/schema";
import type { Uploads } from "./use-uploads";

type OpenBase = {
  /** A new object after every change and every poll, which is the lists' cue to load again. */
  base: Base;
  /** Its route. */
  path: string;
  reload(): void;
  uploads: Uploads;
  /** The screen holds the dialog, since a poll may take the source's row away while someone types. */
  openSource(source: Source): void;
};

export const BaseContext = createContext<OpenBase | null>(null);

export function useBase(): OpenBase {
  const open = use(BaseContext);
  if (!open) throw new Error("useBase needs a BaseScreen above it.");
  return open;
}
