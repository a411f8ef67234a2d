/** What a number counts: a currency by its ISO code, a percentage, or things such as "days". */
export type NumberUnit = { currency: string } | "percent" | { things: string };

export const DOLLARS: NumberUnit = { currency: "USD" };

type Display = Intl.NumberFormatOptions["currencyDisplay"];

function writeCurrency(currency: string, locale: string, currencyDisplay: Display, amount: number): string {
  const format = new Intl.NumberFormat(locale, {
    style: "currency",
    currency,
    currencyDisplay,
    maximumFractionDigits: 0,
  });
  return format.formatToParts(amount).find(({ type }) => type === "currency")?.value ?? currency;
}

/** A currency's code, signs and names, in English and in the language of the country that its code begins with. */
function listCurrencySigns(currency: string): string[] {
  const country = currency.slice(0, 2);
  const written = ["en", new Intl.Locale(`und-${country}`).maximize().toString()].flatMap((locale) =>
    (["symbol", "narrowSymbol", "name"] as const).flatMap((display) =>
      [1, 2].map((amount) => writeCurrency(currency, locale, display, amount)),
    ),
  );
  const lastWords = written.map((name) => name.split(" ").at(-1) ?? name);
  return [currency, `${country}${writeCurrency(currency, "en", "narrowSymbol", 1)}`, ...written, ...lastWords];
}

function listSigns(unit: NumberUnit): string[] {
  if (unit === "percent") return ["%", "\u066a", "percent"];
  return "currency" in unit ? listCurrencySigns(unit.currency) : [unit.things, unit.things.replace(/s$/, "")];
}

const toComparable = (sign: string): string =>
  sign
    .normalize("NFKC")
    .replace(/[.\s\p{Cf}]/gu, "")
    .toLowerCase();

export function isSignOf(unit: NumberUnit | undefined, sign: string): boolean {
  return unit !== undefined && listSigns(unit).map(toComparable).includes(toComparable(sign));
}

export function nameUnit(unit: NumberUnit): string {
  if (unit === "percent") return unit;
  return "currency" in unit ? writeCurrency(unit.currency, "en", "name", 2) : unit.things;
}

/** Every digit is kept. Groups are set off by spaces, since a comma is what may have been misread. */
export function writeWithUnit(value: number, unit: NumberUnit | undefined): string {
  const style = typeof unit === "object" && "currency" in unit ? ({ style: "currency", ...unit } as const) : {};
  const number = value
    .toLocaleString("en", { ...style, useGrouping: "min2", maximumFractionDigits: 20 })
    .replaceAll(",", "\u202f");
  return unit === "percent" ? `${number}%` : number;
}
