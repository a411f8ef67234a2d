"use client";

import { FileCodeIcon } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { toRichText } from "@/components/core/markdown/lazy-markdown";
import { CopyButton } from "@/components/ui/copy";
import { type MessagePart, textOf } from "@/lib/assistant/chat/schema";
import { listSources, numberOf, replaceMarkers, sourcesOf } from "@/lib/assistant/citations/schema";

/** Copies a reply and its sources as formatted text, or as Markdown. */
export function ReplyCopy({ parts }: { parts: MessagePart[] }): ReactNode {
  const t = useTranslations("chat.reply");
  const sourceWords = useTranslations("chat.sources");
  const text = textOf(parts);
  if (!text) return null;
  function writeMarkdown(): string {
    const sources = sourcesOf(parts);
    // Some models cite as 【1†L3-L5】, while the list of sources says [1]. A footnote must keep its form.
    const cited = replaceMarkers(text, ({ numbers }, written) =>
      !written.startsWith("[^") && sources.some((source) => numbers.includes(numberOf(source)))
        ? `[${numbers.join(", ")}]`
        : written,
    );
    return [cited, listSources(sources, sourceWords)].filter(Boolean).join("\n\n");
  }
  return (
    <>
      <CopyButton text={() => toRichText(writeMarkdown())} label={t("copy")} />
      <CopyButton text={() => ({ text: writeMarkdown() })} label={t("copyMarkdown")} icon={<FileCodeIcon />} />
    </>
  );
}
