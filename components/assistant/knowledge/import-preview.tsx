import type { ReactElement } from "react";
import { count } from "@/components/ui/count";
import { DisclosureHeading } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import type { ImportReport, SkippedRow } from "@/lib/assistant/pairs/schema";

const OPEN_UP_TO = 5;

function summarise({ added, changed, unchanged, sheets }: ImportReport): string {
  const counts = [
    added > 0 && count(added, "new pair"),
    changed > 0 && `${count(changed, "answer")} to replace`,
    unchanged > 0 && `${unchanged.toLocaleString("en")} here already`,
    sheets.length > 1 && `from ${count(sheets.length, "sheet")}`,
  ];
  return counts.filter(Boolean).join(", ") || "No row has both a question and an answer";
}

const nameRow = ({ sheet, row }: SkippedRow): string => (sheet ? `${sheet}, row ${row}` : `Row ${row}`);

export function ImportPreview({ report }: { report: ImportReport }): ReactElement {
  const { sample, skipped, notes } = report;
  return (
    <>
      <Card className="text-sm">
        <p role="status" className="px-4 py-2.5 font-medium">
          {summarise(report)}
        </p>
        <dl>
          {sample.map(({ question, answer }) => (
            <div key={question} dir="auto" className="border-t px-4 py-2.5 wrap-anywhere">
              <dt className="line-clamp-2">{question}</dt>
              <dd className="line-clamp-2 text-[13px] whitespace-pre-line text-ink-soft">{answer}</dd>
            </div>
          ))}
        </dl>
      </Card>
      <Notice tone="neutral">{notes.join(" ")}</Notice>
      {skipped.length > 0 && (
        <details open={skipped.length <= OPEN_UP_TO} className="text-sm">
          <DisclosureHeading className="text-warning">{count(skipped.length, "row")} will be skipped</DisclosureHeading>
          <ul className="mt-1.5 grid gap-0.5 pl-5.5 text-[13px] wrap-anywhere text-ink-soft">
            {skipped.map((skip) => (
              <li key={nameRow(skip)}>
                {nameRow(skip)}: {skip.reason}
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}
