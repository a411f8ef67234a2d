"use client";

import type { ReactElement } from "react";
import { Dialog } from "@/components/ui/dialog";

const ROWS = [
  ["Search chats and settings", "⌘ K"],
  ["New chat", "⌘ Shift O"],
  ["Go to the message box", "Shift Esc"],
  ["New line", "Shift Enter"],
  ["Stop the reply", "Esc"],
  ["Edit your last message", "↑"],
  ["Show these shortcuts", "⌘ /"],
];

export function ShortcutsDialog({ onClose }: { onClose(): void }): ReactElement {
  return (
    <Dialog title="Keyboard shortcuts" description="On Windows and Linux, ⌘ is Ctrl." onClose={onClose}>
      <dl className="grid gap-2.5 text-sm">
        {ROWS.map(([what, keys]) => (
          <div key={what} className="flex items-center justify-between gap-4">
            <dt>{what}</dt>
            <dd className="flex gap-1">
              {keys?.split(" ").map((key) => (
                <kbd
                  key={key}
                  className="min-w-6 rounded-md border bg-muted px-1.5 py-0.5 text-center font-sans text-xs"
                >
                  {key}
                </kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </Dialog>
  );
}
