"use client";

import { type ReactNode, useState } from "react";
import { FiguresTable } from "@/components/gateway/reports/figures";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/ui/section";
import type { InsightLine } from "@/lib/assistant/insights/schema";
import { listMeasures } from "./measures";

const FIRST_LINES = 5;

/** Compares clients or assistants. A single one would only repeat the totals. */
export function Breakdown({ by, lines }: { by: "Client" | "Assistant"; lines: InsightLine[] }): ReactNode {
  const [showsAll, setShowsAll] = useState(false);
  if (!lines[0] || !lines[1]) return null;
  const measures = listMeasures(lines[0]);
  const title = `By ${by.toLowerCase()}`;
  const toggle = (
    <Button size="small" variant="ghost" onClick={() => setShowsAll(!showsAll)}>
      {showsAll ? "Show fewer" : `Show all ${lines.length}`}
    </Button>
  );
  return (
    <Section title={title} action={lines.length > FIRST_LINES && toggle}>
      <FiguresTable
        label={`Figures ${title.toLowerCase()}`}
        head={[by, ...measures.map(({ name }) => name)]}
        minor={["Hand-offs", "Rated good", "Cost"]}
        rows={(showsAll ? lines : lines.slice(0, FIRST_LINES)).map((line) => ({
          key: line.id,
          cells: [line.name, ...measures.map(({ summarize }) => summarize(line))],
        }))}
      />
    </Section>
  );
}
