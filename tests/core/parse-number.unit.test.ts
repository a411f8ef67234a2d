import { createTranslator } from "use-intl/core";
import { expect, test } from "vitest";
import { DOLLARS, writeWithUnit } from "@/components/ui/number-unit";
import { type NumberRules, parseNumber, writePlainly } from "@/components/ui/parse-number";
import { CATALOGUES } from "@/lib/core/language/catalogues";
import type { Language } from "@/lib/core/language/schema";
import type { English } from "@/messages/shapes";

function read(text: string, rules: NumberRules, language: Language = "en") {
  const t = createTranslator({
    locale: language,
    messages: CATALOGUES[language] as English,
    namespace: "common.number",
  });
  return parseNumber(text, rules, { language, t });
}

const USD: NumberRules = { unit: DOLLARS };
const inCurrency = (currency: string): NumberRules => ({ unit: { currency } });
const TOKENS: NumberRules = { unit: { things: "tokens" }, decimals: 0 };

test.each<[string, number, NumberRules?]>([
  ["12,50", 12.5],
  ["1.250,00", 1250],
  ["1,250.00", 1250],
  ["1 250", 1250],
  ["1\u00a0250,500", 1250.5],
  ["1’250.–", 1250],
  ["12,34,567.5", 1234567.5],
  ["1.250.000", 1250000],
  ["１２．５", 12.5],
  ["١٬٢٥٠٫٥", 1250.5],
  ["١٫٢٥٠", 1.25],
  ["0,075", 0.075],
  ["1250,000", 1250],
  [",5", 0.5],
  ["12.", 12],
  ["1e6", 1e6],
  [" $12.50 ", 12.5],
  ["$.50", 0.5],
  ["US$ 12,50", 12.5],
  ["12 dollars", 12],
  ["12,50 €", 12.5, inCurrency("EUR")],
  ["500円", 500, inCurrency("JPY")],
  ["kr. 99,-", 99, inCurrency("DKK")],
  ["7,5 %", 7.5, { unit: "percent" }],
  ["%7,5", 7.5, { unit: "percent" }],
  ["7.125", 7.125, { max: 100 }],
  ["1.250", 1250, TOKENS],
  ["1,000 tokens", 1000, TOKENS],
])("%j is %d", (text, value, rules = USD) => expect(read(text, rules)).toEqual({ value }));

test("what Intl writes for any country is read back", () => {
  const locales = "en-US en-IN de-DE de-CH fr-FR pt-BR sv-SE pl-PL ru-RU ar-EG fa-IR he-IL bn-BD mr-IN my-MM ja-JP";
  for (const locale of locales.split(" ")) {
    for (const value of [0.05, 12.5, 1250, 98765.43, 1234567.89]) {
      const text = value.toLocaleString(locale, { minimumFractionDigits: 2 });
      expect(read(text, USD), `${locale}: ${text}`).toEqual({ value });
    }
  }
});

test("three digits after one separator are asked about", () => {
  expect(read("1,250", USD)).toEqual({ choices: [1250, 1.25] });
  expect(read("$1.250", USD)).toEqual({ choices: [1.25, 1250] });
  // Too many decimals are no reason to save a thousand times as much.
  expect(read("1.125", { decimals: 2 })).toEqual({ choices: [1.125, 1125] });
});

test.each<[string, string, NumberRules?]>([
  ["12,50 €", "in US dollars, not in €"],
  ["CA$12", "not in CA$"],
  ["$12", "in euros, not in $", inCurrency("EUR")],
  ["5%", "not in %"],
  ["$5", "in tokens", TOKENS],
  ["5k", "“k” is not understood"],
  ["10²", "“²” is not understood"],
  ["(12)", "not understood"],
  ["12-", "not understood"],
  ["twelve", "not a number"],
  ["12 50", "not one number"],
  ["1,2,3", "not one number"],
  ["1.250.00", "not one number"],
  ["1,250 000", "not one number"],
  ["1O.5", "not one number"],
  ["10-20", "not one number"],
  ["−$5", "at least 0"],
  ["1e999", "at most"],
  ["101", "at most 100", { max: 100 }],
  ["12,5", "whole number", TOKENS],
  ["0,125", "at most 2 decimals", { decimals: 2 }],
  ["1".repeat(61), "too long"],
])("%j is refused: %s", (text, cause, rules = USD) =>
  expect(read(text, rules)).toEqual({ problem: expect.stringContaining(cause) }),
);

test("a page in another language has its own separators, units and sentences", () => {
  expect(read("1.250", USD, "de")).toEqual({ choices: [1250, 1.25] });
  expect(read("7,125", { max: 100 }, "de")).toEqual({ value: 7.125 });
  expect(read("7,5 Prozent", { unit: "percent" }, "de")).toEqual({ value: 7.5 });
  expect(read("٣٦٥", { decimals: 0 }, "ar")).toEqual({ value: 365 });
  expect(read("5000", { max: 3650 }, "de")).toEqual({ problem: "Der Wert darf höchstens 3.650 sein." });
  expect(writePlainly(1250.5, "fr")).toBe("1250,5");
  expect(writeWithUnit(12500.5, DOLLARS, "de")).toBe("12\u202f500,50\u00a0$");
});

test("a number is shown back with all its digits, and with no comma", () => {
  expect([1e-7, 0.1, 1e15].map((value) => writePlainly(value, "en"))).toEqual(["0.0000001", "0.1", "1000000000000000"]);
  expect([1250, 0.0375, 1e6].map((value) => writeWithUnit(value, DOLLARS, "en"))).toEqual([
    "$1250.00",
    "$0.0375",
    "$1\u202f000\u202f000.00",
  ]);
});
