import type { Unit } from "@/lib/gateway/budgets/schema";

const DOLLARS = { style: "currency", currency: "USD" } as const;

/** A sum below a cent keeps its digits, so that something spent never reads as nothing. */
export function formatAmount(amount: number, unit: Unit): string {
  if (unit === "tokens") return amount.toLocaleString("en");
  return amount.toLocaleString(
    "en",
    amount > 0 && amount < 0.01 ? { ...DOLLARS, maximumSignificantDigits: 2 } : DOLLARS,
  );
}

export const formatWithUnit = (amount: number, unit: Unit): string =>
  `${formatAmount(amount, unit)}${unit === "tokens" ? " tokens" : ""}`;

/** "$2.50 of $10.00", or "250 of 1,000 tokens". */
export const formatSpent = (spent: number, amount: number, unit: Unit): string =>
  `${formatAmount(spent, unit)} of ${formatWithUnit(amount, unit)}`;
