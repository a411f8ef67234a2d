"use client";

import { CodeIcon } from "lucide-react";
import type { Tokens } from "marked";
import { useTranslations } from "next-intl";
import { type ReactElement, useState } from "react";
import { IconButton } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy";
import { ColouredCode } from "./coloured-code";
import { Diagram, useDrawing } from "./diagram";
import { ScrollBox } from "./scroll-box";

/** A block of code. Mermaid is shown as its diagram, once it is whole and if it can be drawn. */
export function CodeBlock({ token: { text, lang = "", raw } }: { token: Tokens.Code }): ReactElement {
  const t = useTranslations("markdown");
  const language = /^[\w#+.-]*/.exec(lang)?.[0].toLowerCase() ?? "";
  const isClosed = /\n\s*(?:```+|~~~+)$/.test(raw.trimEnd());
  const drawing = useDrawing(language === "mermaid" && isClosed ? text : undefined);
  const [showsSource, setShowsSource] = useState(false);
  return (
    <div className="rounded-xl border bg-surface">
      <div className="flex items-center ps-4 pe-1 pt-1 text-xs text-ink-soft select-none">
        <span className="flex-1 truncate">{drawing ? t("diagram") : language || t("code")}</span>
        {drawing && (
          <IconButton
            label={t("showSource")}
            aria-pressed={showsSource}
            className="aria-pressed:bg-muted aria-pressed:text-ink"
            onClick={() => setShowsSource(!showsSource)}
          >
            <CodeIcon />
          </IconButton>
        )}
        <CopyButton text={text} label={t("copyCode")} />
      </div>
      {drawing && !showsSource ? (
        <Diagram drawing={drawing} />
      ) : (
        <ScrollBox label={t("code")} dir="ltr" className="rounded-b-xl">
          <pre>
            <code>
              <ColouredCode code={text} language={language === "mermaid" ? "" : language} isClosed={isClosed} />
            </code>
          </pre>
        </ScrollBox>
      )}
    </div>
  );
}
