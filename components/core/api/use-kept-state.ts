"use client";

import { useEffect, useState } from "react";
import { readDraft, writeDraft } from "./drafts";

/** Unsaved work that survives a reload, and goes at sign-out with the chat drafts. Undefined when there is none. */
export function useKeptState<Value>(key: string): [Value | undefined, (value: Value | undefined) => void] {
  const [value, setValue] = useState<Value>();
  useEffect(() => setValue(JSON.parse(readDraft(key) || "null") ?? undefined), [key]);
  function keep(next: Value | undefined): void {
    setValue(next);
    writeDraft(key, next === undefined ? "" : JSON.stringify(next));
  }
  return [value, keep];
}
