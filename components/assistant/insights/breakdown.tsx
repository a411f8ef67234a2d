"use client";

import { useTranslations } from "next-intl";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/section";
import { Table } from "@/components/ui/table";
import type { InsightLine } from "@/lib/assistant/insights/schema";
import { useMeasures } from "./use-measures";

const FIRST_LINES = 5;

/** Compares clients or assistants. A single one would only repeat the totals. */
export function Breakdown({ by, lines }: { by: "client" | "assistant"; lines: InsightLine[] }): ReactNode {
  const t = useTranslations("insights.breakdown");
  const [showsAll, setShowsAll] = useState(false);
  const measures = useMeasures(lines[0]);
  if (lines.length < 2) return null;
  const toggle = (
    <Button size="small" variant="ghost" onClick={() => setShowsAll(!showsAll)}>
      {showsAll ? t("showFewer") : t("showAll", { count: lines.length })}
    </Button>
  );
  return (
    <Section title={t(`${by}.title`)} action={lines.length > FIRST_LINES && toggle}>
      <Table
        label={t(`${by}.table`)}
        head={[t(`${by}.column`), ...measures.map(({ name }) => name)]}
        rows={(showsAll ? lines : lines.slice(0, FIRST_LINES)).map((line) => ({
          key: line.id,
          cells: [line.name, ...measures.map(({ summarize }) => summarize(line))],
        }))}
      />
    </Section>
  );
}
