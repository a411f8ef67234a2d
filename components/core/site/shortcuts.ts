"use client";

import { useEffect } from "react";

/** A keyboard in another script, such as Arabic, has no K. There the key in its place counts. */
function readKey({ key = "", code }: KeyboardEvent): string {
  if (/^[ -~]*$/.test(key) || /\p{sc=Latin}/u.test(key)) return key.toLowerCase();
  return code === "Slash" ? "/" : code.replace("Key", "").toLowerCase();
}

const withCommand = (event: KeyboardEvent, key: string, shift = false): boolean =>
  (event.metaKey || event.ctrlKey) && readKey(event) === key && (key === "/" || event.shiftKey === shift);

const SHORTCUTS = {
  search: (event) => withCommand(event, "k"),
  newChat: (event) => withCommand(event, "o", true),
  sidebar: (event) => withCommand(event, "s", true),
  help: (event) => withCommand(event, "/"),
  focus: (event) => event.key === "Escape" && event.shiftKey,
} satisfies Record<string, (event: KeyboardEvent) => boolean>;
type Shortcut = keyof typeof SHORTCUTS;

export function useShortcut(name: Shortcut, act: () => void): void {
  useEffect(() => {
    const listening = new AbortController();
    function onKey(event: KeyboardEvent): void {
      if (!SHORTCUTS[name](event)) return;
      event.preventDefault();
      act();
    }
    addEventListener("keydown", onKey, listening);
    addEventListener(`shortcut:${name}`, act, listening);
    return () => listening.abort();
  }, [name, act]);
}

/** Does what a shortcut's keys would. */
export function triggerShortcut(name: Shortcut): void {
  dispatchEvent(new Event(`shortcut:${name}`));
}
