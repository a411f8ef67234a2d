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
