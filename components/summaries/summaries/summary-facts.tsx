import { useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { Time } from "@/components/ui/time";
import type { Summary } from "@/lib/summaries/summaries/schema";

export function SummaryFacts({ summary }: { summary: Pick<Summary, "source" | "author" | "createdAt"> }): ReactElement {
  const t = useTranslations("summaries.origins");
  return (
    <>
      {t(summary.source)} ·{" "}
      {summary.author && (
        <>
          <bdi>{summary.author}</bdi> ·{" "}
        </>
      )}
      <Time value={summary.createdAt} />
    </>
  );
}
