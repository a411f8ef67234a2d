"use client";

import { MessageSquareIcon, RotateCcwIcon, XIcon } from "lucide-react";
import Link from "next/link";
import { type ReactElement, useState } from "react";
import { LanguageOptions } from "@/components/core/language/language-choice";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { Select } from "@/components/ui/field";
import { derivePalette } from "@/lib/agency/brand/schema";
import type { WidgetTexts } from "@/lib/assistant/widgets/schema";
import type { Language } from "@/lib/core/language/schema";
import { PreviewFrame } from "./preview-frame";
import type { WidgetDraft } from "./use-widget-draft";

type PreviewProps = {
  widget: WidgetDraft;
  /** What stands in for a text that is left empty. */
  defaults: WidgetTexts;
  language: Language;
  onLanguage(language: Language): void;
  /** The client's brand colour. */
  color: string;
  className: string;
};

/** The corner of a website as a visitor will meet it, with all that is not saved yet. */
export function Preview({
  widget: { saved, draft },
  defaults,
  language,
  onLanguage,
  color,
  className,
}: PreviewProps): ReactElement {
  const [isOpen, setOpen] = useState(true);
  const [starts, setStarts] = useState(0);
  const { leadForm, asksPhone, offersPerson, requiresIdentity } = draft;
  const changes = {
    ...{ leadForm, asksPhone, offersPerson, requiresIdentity, isPaused: saved.isPaused },
    greeting: draft.greeting.trim() || defaults.greeting,
    consentText: draft.consentText.trim() || defaults.consentText,
  };
  const { accent, onAccent } = derivePalette(color, "light");
  const label = draft.launcherLabel.trim();
  return (
    <section
      aria-label="Preview"
      className={cn("flex flex-col gap-2 bg-sidebar px-4 pb-3 sm:px-6 lg:border-l", className)}
    >
      <div className="flex h-11.5 shrink-0 items-center gap-2">
        <h2 className="flex-1 text-sm font-medium text-ink-soft">Preview</h2>
        <Select
          aria-label="Language shown"
          className="h-8 w-32"
          value={language}
          onChange={({ target }) => onLanguage(target.value as Language)}
        >
          <LanguageOptions />
        </Select>
        <Button variant="ghost" size="small" onClick={() => setStarts(starts + 1)}>
          <RotateCcwIcon />
          Start again
        </Button>
      </div>
      <div
        className={cn(
          "flex min-h-0 flex-1 flex-col justify-end gap-3",
          draft.side === "left" ? "items-start" : "items-end",
        )}
      >
        <PreviewFrame
          key={`${saved.assistantId} ${language} ${starts}`}
          language={language}
          widgetId={saved.id}
          changes={changes}
          onClose={() => setOpen(false)}
          className={cn(
            "max-h-176 min-h-0 w-full max-w-100 flex-1 rounded-2xl border bg-canvas shadow-xl",
            !isOpen && "invisible",
          )}
        />
        <button
          type="button"
          aria-label={label || "The bubble"}
          aria-expanded={isOpen}
          style={{ background: accent, color: onAccent }}
          className="flex h-14 max-w-full shrink-0 items-center gap-2 rounded-full px-4 text-[15px] font-semibold shadow-lg"
          onClick={() => setOpen(!isOpen)}
        >
          {/* On a website the words go while the chat is open. Here they stay, to be seen as they are typed. */}
          {isOpen ? <XIcon className="shrink-0" /> : <MessageSquareIcon className="shrink-0" />}
          {label && <bdi className="truncate pr-1">{label}</bdi>}
        </button>
      </div>
      <p className="text-center text-xs text-ink-soft">
        A chat here is real: it is in the inbox, and counts against the budget. If it cannot answer,{" "}
        <Link href="/settings/alerts" prefetch={false} className="underline">
          an alert
        </Link>{" "}
        says why.
      </p>
    </section>
  );
}
