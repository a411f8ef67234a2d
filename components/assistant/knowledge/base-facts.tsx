import { useLocale, useTranslations } from "next-intl";
import type { ReactElement } from "react";
import type { Base } from "@/lib/assistant/knowledge/schema";
import { describeSize } from "./describe";

/** The client's name stands apart, or one that runs right to left would draw the count after it to its other side. */
export function BaseFacts({ base, showsOwner = true }: { base: Base; showsOwner?: boolean }): ReactElement {
  const t = useTranslations("knowledge");
  const locale = useLocale();
  const sources = base.ready + base.pending + base.failed;
  return (
    <>
      {showsOwner && (
        <>
          <bdi>{base.workspaceName ?? t("owner.all")}</bdi> ·{" "}
        </>
      )}
      {sources === 0
        ? t("bases.empty")
        : `${t("bases.sources", { count: sources })} · ${describeSize(base.bytes, locale)}`}
    </>
  );
}
