import { useLocale, useTranslations } from "next-intl";
import type { ReactElement } from "react";
import type { Brand } from "@/lib/core/tenants/schema";
import { currentMonth, formatMonth, type Statement } from "@/lib/gateway/reports/schema";
import { ActivityFigures } from "./activity-figures";
import { Footnotes } from "./footnotes";
import { StatementTable } from "./statement-table";

type SheetProps = { brand: Brand; logo: ReactElement; month: string; statement: Statement; showsTokens: boolean };

export function StatementSheet({ brand, logo, month, statement, showsTokens }: SheetProps): ReactElement {
  const t = useTranslations("usage.statement");
  const locale = useLocale();
  const { workspaceName, markupPercent, total, currency, rate, fees } = statement;
  const showsCost = markupPercent !== undefined;
  const monthName = formatMonth(month, locale);
  const exactRate = rate.toLocaleString(locale, { maximumSignificantDigits: 15, useGrouping: false });
  const notes = [
    showsCost && t("notes.markup", { percent: markupPercent }),
    currency === "USD" ? t("notes.inDollars") : t("notes.converted", { currency, rate: exactRate }),
    Number(fees.forSeats) > 0 && t("notes.seats"),
    t("notes.zone"),
  ];
  return (
    <article className="grid grid-cols-1 gap-6">
      <header className="flex flex-wrap items-center justify-between gap-3 border-b-2 border-accent pb-5">
        {logo}
        <p className="text-sm text-ink-soft">{showsCost ? t("copies.agency") : brand.supportEmail}</p>
      </header>
      <div>
        <h1 className="text-2xl font-semibold tracking-tight wrap-anywhere">
          {t("heading", { workspace: workspaceName })}
        </h1>
        <p className="mt-1 text-ink-soft">{month === currentMonth() ? t("soFar", { month: monthName }) : monthName}</p>
      </div>
      <StatementTable statement={statement} showsTokens={showsTokens} />
      <Footnotes unpricedCalls={total.unpricedCalls} estimatedCalls={showsTokens ? total.estimatedCalls : 0} />
      <p className="text-[13px] text-ink-soft">{notes.filter(Boolean).join(" ")}</p>
      <ActivityFigures {...statement.activity} />
    </article>
  );
}
