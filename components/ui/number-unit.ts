/** What a number counts: a currency by its ISO code, a percentage, or things such as "days", in the page's language. */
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

/** A currency's code, signs and names, in English, in the page's language and in that of the currency's country. */
function listCurrencySigns(currency: string, language: string): string[] {
  const country = currency.slice(0, 2);
  const written = ["en", language, new Intl.Locale(`und-${country}`).maximize().toString()].flatMap((locale) =>
    (["symbol", "narrowSymbol", "name"] as const).flatMap((display) =>
      [1, 2].map((amount) => writeCurrency(currency, locale, display, amount)),
    ),
  );
  const lastWords = written.map((name) => name.split(" ").at(-1) ?? name);
  return [currency, `${country}${writeCurrency(currency, "en", "narrowSymbol", 1)}`, ...written, ...lastWords];
}

function namePercent(language: string): string {
  const format = new Intl.NumberFormat(language, { style: "unit", unit: "percent", unitDisplay: "long" });
  return format.formatToParts(2).find(({ type }) => type === "unit")?.value ?? "%";
}

function listSigns(unit: NumberUnit, language: string): string[] {
  if (unit === "percent") return ["%", "\u066a", "percent", namePercent(language)];
  return "currency" in unit ? listCurrencySigns(unit.currency, language) : [unit.things, unit.things.replace(/s$/, "")];
}

const toComparable = (sign: string): string =>
  sign
    .normalize("NFKC")
    .replace(/[.\s\p{Cf}]/gu, "")
    .toLowerCase();

export function isSignOf(unit: NumberUnit | undefined, sign: string, language: string): boolean {
  return unit !== undefined && listSigns(unit, language).map(toComparable).includes(toComparable(sign));
}

export function nameUnit(unit: NumberUnit, language: string): string {
  if (unit === "percent") return namePercent(language);
  return "currency" in unit ? writeCurrency(unit.currency, language, "name", 2) : unit.things;
}

function styleOf(unit: NumberUnit | undefined): Intl.NumberFormatOptions {
  if (unit === "percent") return { style: "unit", unit };
  return unit && "currency" in unit ? { style: "currency", ...unit } : {};
}

/** Every digit is kept. Groups are set off by spaces, since a comma or a point is what may have been misread. */
export function writeWithUnit(value: number, unit: NumberUnit | undefined, language: string): string {
  return new Intl.NumberFormat(language, { ...styleOf(unit), useGrouping: "min2", maximumFractionDigits: 20 })
    .formatToParts(value)
    .map((part) => (part.type === "group" ? "\u202f" : part.value))
    .join("");
}
