export const formatCount = (count: number): string => count.toLocaleString("en");

/** A sum below a cent keeps its digits, and one that is not known says so. */
export function formatMoney(amount: string | number | null | undefined, currency: string, locale = "en"): string {
  if (amount === null || amount === undefined) return "Unknown";
  const value = Number(amount);
  const digits = value > 0 && value < 0.01 ? { maximumSignificantDigits: 2 } : {};
  const text = value.toLocaleString(locale, { style: "currency", currency, ...digits });
  // In a right-to-left amount, "US$" would show as "$US" without a left-to-right mark after it.
  return text.startsWith("\u200f") && text.endsWith("$") ? `${text}\u200e` : text;
}

export const formatUsd = (amount: string | number | null | undefined): string => formatMoney(amount, "USD");

/** Two for euros, none for yen. */
export const decimalsOf = (currency: string): number =>
  new Intl.NumberFormat("en", { style: "currency", currency }).resolvedOptions().maximumFractionDigits ?? 2;

export const formatMonth = (month: string, locale = "en"): string =>
  new Date(`${month}-01`).toLocaleDateString(locale, { month: "long", year: "numeric", timeZone: "UTC" });

export const currentMonth = (): string => new Date().toISOString().slice(0, 7);

export function shiftMonth(month: string, by: number): string {
  const date = new Date(`${month}-01`);
  date.setUTCMonth(date.getUTCMonth() + by);
  return date.toISOString().slice(0, 7);
}
