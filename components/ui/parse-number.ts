import { isSignOf, type NumberUnit, nameUnit } from "./number-unit";

/** `decimals` is the most that a number may have. */
export type NumberRules = { unit?: NumberUnit; min?: number; max?: number; decimals?: number };

/** A number, the numbers that a text could mean, or why it is none. */
export type Reading = { value: number } | { choices: number[] } | { problem: string };

const MAX_NUMBER_LENGTH = 60;

const ARABIC_POINT = "\u066b";
const THOUSANDS = /^[1-9]\d{0,2}(_\d{3})+$/;
const LAKHS = /^[1-9]\d?(_\d{2})+_\d{3}$/;

/** With no groups and no exponent, so that it reads the same to everyone. */
export const writePlainly = (value: number): string =>
  value.toLocaleString("en", { useGrouping: false, maximumFractionDigits: 20 });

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

/** What digits and separators can mean. Where there are two meanings, the English one is first, as the pages are. */
function listMeanings(digits: string, isWhole: boolean): number[] {
  if (/^\d+(\.\d+)?e[+-]?\d+$/i.test(digits)) return [Number(digits)];
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(digits)) {
    const grouped = Number(digits.replace(/[.,]/, ""));
    const fraction = Number(digits.replace(",", "."));
    if (isWhole) return [grouped];
    return digits.includes(",") ? [grouped, fraction] : [fraction, grouped];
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
export function checkNumber(value: number, rules: NumberRules): Reading {
  const { min = 0, max = Number.MAX_SAFE_INTEGER, decimals } = rules;
  if (value < min) return { problem: `This must be at least ${min.toLocaleString("en")}.` };
  if (value > max) return { problem: `This must be at most ${max.toLocaleString("en")}.` };
  if (decimals === undefined || Number(value.toFixed(decimals)) === value) return { value };
  if (decimals === 0) return { problem: "This must be a whole number." };
  return { problem: `This can have at most ${decimals} decimal${decimals === 1 ? "" : "s"}.` };
}

function explainSign(sign: string, unit: NumberUnit | undefined): string {
  if (unit && /^(\p{L}{0,3}\p{Sc}|[A-Z]{3}|%)$/u.test(sign)) return `This is in ${nameUnit(unit)}, not in ${sign}.`;
  return `“${sign}” is not understood here. Type the number in digits.`;
}

/** Reads a number as people write it in any country, with or without the sign of the field's unit. */
export function parseNumber(typed: string, rules: NumberRules = {}): Reading {
  if (typed.length > MAX_NUMBER_LENGTH) return { problem: "This is too long for a number." };
  // Normalising would turn 10² into 102.
  const oddDigit = /\p{No}/u.exec(typed)?.[0];
  if (oddDigit) return { problem: explainSign(oddDigit, undefined) };

  // A point straight after a letter ends an abbreviation, as in "Rs.500".
  const found = /^(.*?)((?:(?<!\p{L})[.,\u066b])?\d(?:.*\d)?)(.*)$/u.exec(simplify(typed));
  if (!found) return { problem: "This is not a number. Type it in digits." };
  const [, before = "", digits = "", after = ""] = found;
  const signs = [before.replace(/[+-]/, ""), after.replace(/^[.,]/, "")].map((sign) => sign.trim());
  const foreign = signs.find((sign) => sign && !isSignOf(rules.unit, sign));
  if (foreign) return { problem: explainSign(foreign, rules.unit) };

  const meanings = listMeanings(digits, rules.decimals === 0).map((value) => (before.includes("-") ? -value : value));
  const [english, other] = meanings;
  if (english === undefined) return { problem: `“${digits}” is not one number. Check its digits and separators.` };
  const isInDoubt = other !== undefined && "value" in checkNumber(other, rules);
  return isInDoubt ? { choices: meanings } : checkNumber(english, rules);
}
