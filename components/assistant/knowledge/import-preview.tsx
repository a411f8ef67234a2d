import { useFormatter, useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { DisclosureHeading } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/feedback";
import { Card } from "@/components/ui/section";
import type { ImportReport } from "@/lib/assistant/pairs/schema";

const OPEN_UP_TO = 5;

function Summary({ report }: { report: ImportReport }): string {
  const t = useTranslations("knowledge.import");
  const format = useFormatter();
  const kinds = (["added", "changed", "unchanged"] as const).filter((kind) => report[kind] > 0);
  const counts = kinds.map((kind) => t(kind, { count: report[kind] }));
  if (report.sheets.length > 1) counts.push(t("sheets", { count: report.sheets.length }));
  return counts.length > 0 ? format.list(counts, { style: "narrow" }) : t("nothing");
}

export function ImportPreview({ report }: { report: ImportReport }): ReactElement {
  const t = useTranslations("knowledge.import");
  const { sample, skipped, notes } = report;
  return (
    <>
      <Card className="text-sm">
        <p role="status" className="px-4 py-2.5 font-medium">
          <Summary report={report} />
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
          <DisclosureHeading className="text-warning">{t("skipped", { count: skipped.length })}</DisclosureHeading>
          <ul className="mt-1.5 grid gap-0.5 ps-5.5 text-[13px] wrap-anywhere text-ink-soft">
            {skipped.map(({ sheet = "", row, reason }) => (
              <li key={`${sheet} ${row}`}>{t(sheet ? "rowOfSheet" : "row", { sheet, row: `${row}`, reason })}</li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}
