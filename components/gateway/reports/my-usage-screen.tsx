import { useFormatter, useLocale, useTranslations } from "next-intl";
import type { ReactElement } from "react";
import { SettingsPage } from "@/components/core/settings/settings-page";
import { LimitBar } from "@/components/gateway/budgets/limit-row";
import { Badge } from "@/components/ui/feedback";
import { Card, Section } from "@/components/ui/section";
import { formatMoney, formatMonth, shiftMonth } from "@/lib/gateway/reports/schema";
import type { MyUsage } from "@/lib/gateway/usage/schema";
import { Totals } from "./figures";

function Limit({ kind, percent, budgets }: MyUsage["limits"][number] & Pick<MyUsage, "budgets">): ReactElement {
  const t = useTranslations("usage.budgets");
  const locale = useLocale();
  const share = percent / 100;
  const ownFigures = (kind === "member" ? budgets : []).map(({ unit, amount, spent }) =>
    unit === "tokens"
      ? t("tokens", { spent, amount })
      : t("money", { spent: formatMoney(spent, "USD", locale), amount: formatMoney(amount, "USD", locale) }),
  );
  const figures = ownFigures.length > 0 && ownFigures.reduce((first, second) => t("both", { first, second }));
  return (
    <li className="grid grid-cols-1 gap-2 px-4 py-3.5">
      <p className="flex items-center gap-2 text-sm font-medium">
        {t(kind)} {percent === 100 && <Badge tone="danger">{t("spent")}</Badge>}
      </p>
      <LimitBar name={t(kind)} percent={percent} />
      <p className="text-[13px] text-ink-soft tabular-nums">
        {figures ? t("usedWithFigures", { share, figures }) : t("used", { share })}
      </p>
    </li>
  );
}

export function MyUsageScreen({ usage, showsTokens }: { usage: MyUsage; showsTokens: boolean }): ReactElement {
  const t = useTranslations("usage");
  const locale = useLocale();
  const format = useFormatter();
  const tokens = showsTokens && {
    [t("mine.tokensSent")]: format.number(usage.inputTokens),
    [t("mine.tokensReceived")]: format.number(usage.outputTokens),
  };
  const month = formatMonth(usage.month, locale);
  const nextMonth = formatMonth(shiftMonth(usage.month, 1), locale);
  return (
    <SettingsPage title={t("mine.title")} description={t("mine.description", { month })}>
      <Totals figures={{ [t("mine.requests")]: format.number(usage.requests), ...tokens }} />
      {usage.limits.length > 0 && (
        <Section title={t("budgets.title")} description={t("budgets.description", { month: nextMonth })}>
          <Card>
            <ul className="divide-y">
              {usage.limits.map((limit) => (
                <Limit key={limit.kind} {...limit} budgets={usage.budgets} />
              ))}
            </ul>
          </Card>
        </Section>
      )}
    </SettingsPage>
  );
}
