import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import Markdown from "@/components/core/markdown/markdown";
import { Notice } from "@/components/ui/feedback";
import { Time } from "@/components/ui/time";
import type { LegalDocument } from "@/lib/platform/legal/schema";

export function LegalText({
  document: { body, version, isReviewed, createdAt },
}: {
  document: LegalDocument;
}): ReactElement {
  const t = useTranslations("legal");
  // Version 1 is the template. The operator may have written a later one in any language, which "" stands for.
  const language = version === 1 ? "en" : "";
  return (
    <div className="grid grid-cols-1 gap-4">
      <p className="text-sm text-ink-soft">
        {t.rich("version", { version: String(version), date: () => <Time value={createdAt} /> })}
      </p>
      <Notice tone="warning">{!isReviewed && t("unreviewed")}</Notice>
      <div lang={language} dir="auto" className="text-[15px] leading-7 [&_h2]:text-base">
        <Markdown text={body} streaming={false} />
      </div>
    </div>
  );
}
