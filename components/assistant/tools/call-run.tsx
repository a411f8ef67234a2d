"use client";

import { ChevronsDownUpIcon, ChevronsUpDownIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import type { ToolPart } from "@/lib/assistant/tools/schema";
import { ToolCall } from "./tool-call";

const ALWAYS_SHOWN = 3;

/** Calls that follow each other. In a long run the earlier ones fold into a line, but only those that went well. */
export function CallRun({ calls, isLive }: { calls: ToolPart[]; isLive: boolean }): ReactElement {
  const t = useTranslations("chat.calls");
  const [isOpen, setOpen] = useState(false);
  const earlier = calls.slice(0, -ALWAYS_SHOWN).filter(({ state }) => state === "output-available");
  const folds = earlier.length > 1;
  const Picture = isOpen ? ChevronsDownUpIcon : ChevronsUpDownIcon;
  return (
    <div>
      {folds && (
        <button
          type="button"
          aria-expanded={isOpen}
          className="flex h-7 items-center gap-2 rounded text-sm font-medium text-ink-soft hover:text-ink"
          onClick={() => setOpen(!isOpen)}
        >
          <Picture className="size-4" />
          {t("earlier", { count: earlier.length })}
        </button>
      )}
      {calls.map(
        (call) =>
          (isOpen || !folds || !earlier.includes(call)) && (
            <ToolCall key={call.toolCallId} call={call} isLive={isLive} />
          ),
      )}
    </div>
  );
}
