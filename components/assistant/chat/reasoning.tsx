import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { DisclosureHeading } from "@/components/ui/disclosure";

/** What a model thought before it answered, folded away. */
export function Reasoning({ text, isGrowing }: { text: string; isGrowing: boolean }): ReactElement {
  const t = useTranslations("chat.reply");
  return (
    <details className="text-sm text-ink-soft">
      <DisclosureHeading className="w-fit">{t(isGrowing ? "thinking" : "reasoning")}</DisclosureHeading>
      <p className="mt-2 border-s-2 ps-3 leading-relaxed wrap-anywhere whitespace-pre-wrap own-directions">{text}</p>
    </details>
  );
}
