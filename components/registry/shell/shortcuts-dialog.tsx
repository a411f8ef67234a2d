"use client";

import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Dialog } from "@/components/ui/dialog";

const ROWS = [
  ["commands.placeholder", "⌘ K"],
  ["newChat", "⌘ Shift O"],
  ["shortcuts.sidebar", "⌘ Shift S"],
  ["shortcuts.focus", "Shift Esc"],
  ["shortcuts.newLine", "Shift Enter"],
  ["shortcuts.stop", "Esc"],
  ["shortcuts.editLast", "↑"],
  ["shortcuts.help", "⌘ /"],
] as const;

export function ShortcutsDialog({ onClose }: { onClose(): void }): ReactElement {
  const t = useTranslations("shell");
  return (
    <Dialog title={t("shortcuts.title")} description={t("shortcuts.description")} onClose={onClose}>
      <dl className="grid gap-2.5 text-sm">
        {ROWS.map(([what, keys]) => (
          <div key={what} className="flex items-center justify-between gap-4">
            <dt>{t(what)}</dt>
            <dd dir="ltr" className="flex gap-1">
              {keys.split(" ").map((key) => (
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
