"use client";

import { useEffect, useState } from "react";

const TYPING_PAUSE_MS = 200;

/** What has been typed, once the typing pauses. */
export function usePausedText(text: string): string {
  const [paused, setPaused] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setPaused(text), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  return paused.trim();
}
