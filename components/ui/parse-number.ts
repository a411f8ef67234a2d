import type { useTranslations } from "next-intl";
import { isSignOf, type NumberUnit, nameUnit } from "./number-unit";

/** `decimals` is the most that a number may have. */
export type NumberRules = { unit?: NumberUnit; min?: number; max?: number; decimals?: number };

/** A number, the numbers that a text could mean, or why it is none. */
export type Reading = { value: number } | { choices: number[] } | { problem: string };

/** The page's language, and its words for what is wrong. */
export type Reader = { language: string; t: ReturnType<typeof useTranslations<"common.number">> };

const MAX_NUMBER_LENGTH = 60;

const ARABIC_POINT = "\u066b";
const THOUSANDS = /^[1-9]\d{0,2}(_\d{3})+$/;
const LAKHS = /^[1-9]\d?(_\d{2})+_\d{3}$/;

/** With no groups and no exponent, so that its only separator is the language's decimal one. */
export const writePlainly = (value: number, language: string): string =>
  value.toLocaleString(language, { numberingSystem: "latn", useGrouping: false, maximumFractionDigits: 20 });

/** Unicode keeps each script's digits together, from zero to nine. */
function toLatinDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let zero = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((code - zero) % 10);
}

function simplify(text: string): string {
  return text
    .replace(/[‘’ʼ´`\u066c]/g, "'")
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/\p{Nd}/gu, toLatinDigit)
    .replace(/[،、]/g, ",")
    .replaceAll("。", ".")
    .replace(/[\p{Pd}−]/gu, "-")
    .replace(/\s+/g, " ")
    .replace(/(?<=\d)[.,]--?(?!\d)/, "") // "12,-" is twelve and no cents.
    .trim();
}

/** What digits and separators can mean. Where there are two meanings, that of the page's language is first. */
function listMeanings(digits: string, isWhole: boolean, language: string): number[] {
  if (/^\d+(\.\d+)?e[+-]?\d+$/i.test(digits)) return [Number(digits)];
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(digits)) {
    const grouped = Number(digits.replace(/[.,]/, ""));
    const fraction = Number(digits.replace(",", "."));
    if (isWhole) return [grouped];
    const point = writePlainly(0.5, language).charAt(1);
    return digits.includes(point) ? [fraction, grouped] : [grouped, fraction];
  }
  // The last separator is the decimal one, unless it also stands between the groups.
  const last = digits.match(/\D/g)?.at(-1) ?? " ";
  const pieces = digits.split(last);
  const [whole = "", fraction = ""] = `.,${ARABIC_POINT}`.includes(last) && pieces.length === 2 ? pieces : [digits];
  const separators = new Set(whole.match(/\D/g));
  const shape = whole.replace(/[.,' ]/g, "_");
  const isSound = separators.size === 0 || (separators.size === 1 && (THOUSANDS.test(shape) || LAKHS.test(shape)));
  return isSound ? [Number(`0${whole.replace(/\D/g, "")}.${fraction}`)] : [];
}

/** Holds a number to a field's rules. */
export function checkNumber(value: number, rules: NumberRules, { t }: Reader): Reading {
  const { min = 0, max = Number.MAX_SAFE_INTEGER, decimals } = rules;
  if (value < min) return { problem: t("tooSmall", { min }) };
  if (value > max) return { problem: t("tooLarge", { max }) };
  if (decimals === undefined || Number(value.toFixed(decimals)) === value) return { value };
  if (decimals === 0) return { problem: t("notWhole") };
  return { problem: t("tooPrecise", { decimals }) };
}

function explainSign(sign: string, unit: NumberUnit | undefined, { t, language }: Reader): string {
  if (unit && /^(\p{L}{0,3}\p{Sc}|[A-Z]{3}|%)$/u.test(sign))
    return t("otherUnit", { unit: nameUnit(unit, language), sign });
  return t("unknownSign", { sign });
}

/** Reads a number as people write it in any country, with or without the sign of the field's unit. */
export function parseNumber(typed: string, rules: NumberRules, reader: Reader): Reading {
  const { t, language } = reader;
  if (typed.length > MAX_NUMBER_LENGTH) return { problem: t("tooLong") };
  // Normalising would turn 10² into 102.
  const oddDigit = /\p{No}/u.exec(typed)?.[0];
  if (oddDigit) return { problem: explainSign(oddDigit, undefined, reader) };

  // A point straight after a letter ends an abbreviation, as in "Rs.500".
  const found = /^(.*?)((?:(?<!\p{L})[.,\u066b])?\d(?:.*\d)?)(.*)$/u.exec(simplify(typed));
  if (!found) return { problem: t("notANumber") };
  const [, before = "", digits = "", after = ""] = found;
  const signs = [before.replace(/[+-]/, ""), after.replace(/^[.,]/, "")].map((sign) => sign.trim());
  const foreign = signs.find((sign) => sign && !isSignOf(rules.unit, sign, language));
  if (foreign) return { problem: explainSign(foreign, rules.unit, reader) };

  const meanings = listMeanings(digits, rules.decimals === 0, language).map((value) =>
    before.includes("-") ? -value : value,
  );
  const [usual, other] = meanings;
  if (usual === undefined) return { problem: t("notOneNumber", { digits }) };
  const isInDoubt = other !== undefined && "value" in checkNumber(other, rules, reader);
  return isInDoubt ? { choices: meanings } : checkNumber(usual, rules, reader);
}
