import type { ReactElement } from "react";
import { Time } from "@/components/ui/time";
import type { Summary } from "@/lib/summaries/summaries/schema";
import { SOURCE_KINDS } from "./source-kinds";

export function SummaryFacts({ summary }: { summary: Pick<Summary, "source" | "author" | "createdAt"> }): ReactElement {
  return (
    <>
      {SOURCE_KINDS[summary.source].origin} · {summary.author && `${summary.author} · `}
      <Time value={summary.createdAt} />
    </>
  );
}
