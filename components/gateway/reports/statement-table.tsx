import { useLocale, useTranslations } from "next-intl";
import type { ReactElement, ReactNode } from "react";
import { Table } from "@/components/ui/table";
import { formatMoney, type Statement } from "@/lib/gateway/reports/schema";
import { markMoney, markTokens } from "./figures";

type Line = Statement["total"];
type Column = "calls" | "tokens" | "cost" | "markup" | "charge";
type Row = { name: string } & Partial<Record<Column, string>>;

/** The lines that name no model, by the names that the database gives them. */
const GENERAL_LINES = new Map<string, "usage" | "otherModels" | "searchByMeaning">([
  ["Usage", "usage"],
  ["Other models", "otherModels"],
  ["Search by meaning", "searchByMeaning"],
]);

export function StatementTable({
  statement,
  showsTokens,
}: {
  statement: Statement;
  showsTokens: boolean;
}): ReactElement {
  const t = useTranslations("usage.statement");
  const locale = useLocale();
  const { markupPercent, lines, total, currency, fees, due } = statement;

  const mark = (line: Line, amount: string | null | undefined, unit = "USD"): string =>
    amount ? markMoney(line, amount, unit, locale) : t("unknown");
  function describeUsage(line: Line): Row {
    const general = GENERAL_LINES.get(line.name);
    return {
      name: general ? t(`lines.${general}`) : line.name,
      calls: line.calls.toLocaleString(locale),
      tokens: markTokens(line, locale),
      cost: mark(line, line.costUsd),
      markup: mark(line, line.markupUsd),
      charge: mark(line, line.charge, currency),
    };
  }
  const seats = t("lines.seats", { seats: fees.seats, price: formatMoney(fees.perSeat, currency, locale) });
  const feeRows = Object.entries({ [t("lines.monthlyFee")]: fees.monthly, [seats]: fees.forSeats })
    .filter(([, amount]) => Number(amount) > 0)
    .map(([name, amount]) => ({ name, charge: formatMoney(amount, currency, locale) }));
  const rows = [...feeRows, ...lines.map(describeUsage)];
  if (rows.length === 0) return <p>{t("empty")}</p>;

  const isKnown = total.charge !== null || feeRows.length > 0;
  const sum = {
    ...(lines.length > 0 && describeUsage(total)),
    name: t("lines.total"),
    charge: mark(total, isKnown ? due : null, currency),
  };
  const showsCost = markupPercent !== undefined;
  const columns: Column[] = [
    "calls",
    ...(showsTokens ? (["tokens"] as const) : []),
    ...(showsCost ? (["cost", "markup"] as const) : []),
    "charge",
  ];
  const titleOf = (column: Column): string => t(`columns.${column}`);
  const toCells = (row: Row): ReactNode[] => [
    <bdi key="name">{row.name}</bdi>,
    ...columns.map((column) => row[column]),
  ];
  return (
    <Table
      label={t("charges")}
      head={[t("columns.item"), ...columns.map(titleOf)]}
      rows={rows.map((row) => ({ key: row.name, cells: toCells(row) }))}
      total={toCells(sum)}
    />
  );
}
