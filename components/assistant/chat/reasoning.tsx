"use client";

import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { LazyMarkdown } from "@/components/core/markdown/lazy-markdown";
import { DisclosureHeading } from "@/components/ui/disclosure";

/** What a model thought before it answered, folded away. Few open it, so it is formatted only then. */
export function Reasoning({ text, isGrowing }: { text: string; isGrowing: boolean }): ReactElement {
  const t = useTranslations("chat.reply");
  const [isOpen, setOpen] = useState(false);
  return (
    <details className="text-sm text-ink-soft" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <DisclosureHeading className="w-fit">{t(isGrowing ? "thinking" : "reasoning")}</DisclosureHeading>
      <div className="mt-2 border-s-2 ps-3 leading-relaxed wrap-break-word">
        {isOpen ? <LazyMarkdown text={text} streaming={isGrowing} /> : text}
      </div>
    </details>
  );
}
