import { format, formatColor, getFormatDateInfo, isDateFormat, isValidFormat, tokenize } from "numfmt";

/** Turns a number, as a file stores it, into the text that a cell or a chart shows. */
export type ShowNumber = (stored: string) => string;

const DAYS_FROM_1900_TO_1904 = 1462;
/** Excel allows no longer format. */
const MAX_CODE_LENGTH = 255;

/** Excel would show a long id as 1.23457E+15. Fractions are cut as it cuts them, so 0.1 + 0.2 is 0.3. */
function showPlainly(stored: string): string {
  if (/^-?\d+$/.test(stored)) return stored;
  const value = Number(stored);
  return Math.abs(value) < 1e10 ? format("General", value) : `${Number(value.toPrecision(15))}`;
}

/** 3/4/27 is in March or in April, depending on who reads it. A month's name or a leading 2027 leaves no doubt. */
function isAmbiguousDate(code: string): boolean {
  const parts = tokenize(code).filter(({ type, value }) => type === "DATETIME" && /^(dd?|m+|y+)$/i.test(value));
  const order = parts.map(({ value }) => value.toLowerCase()).join(" ");
  return /\b(dd? mm?|mm? dd?)\b/.test(order) && !/^yyy|mmm/.test(order) && !/[月월]/.test(code);
}

/** A format that shows the same parts of a date and time as `code` does, and that every reader takes the same way. */
function clarifyDate(code: string): string {
  const { year, month, hours, seconds } = getFormatDateInfo(code);
  if (!month || !isAmbiguousDate(code)) return code;
  const fraction = /s(\.0+)/i.exec(code)?.[1] ?? "";
  return `${year ? "yyyy-mm-dd" : "d mmm"}${hours ? " hh:mm" : ""}${seconds ? `:ss${fraction}` : ""}`;
}

function showDates(code: string, is1904: boolean): ShowNumber {
  const { year, month, day } = getFormatDateInfo(code);
  const clear = clarifyDate(code);
  const shift = is1904 && (year || month || day) ? DAYS_FROM_1900_TO_1904 : 0;
  return (stored) => format(clear, Number(stored) + shift);
}

function showAmounts(code: string): ShowNumber {
  // The language in [$€-407] names the currency. In Excel it does not change the decimal mark, but in numfmt it would.
  const plain = code.replace(/\[\$([^\]-]*)-[^\]]*\]/g, (_, sign: string) => (sign ? `"${sign}"` : ""));
  return (stored) => {
    const value = Number(stored);
    const shown = format(plain, value, { throws: false, invalid: stored }).trim();
    const isSignedByColour = value < 0 && !/[-−(▲△▼]/.test(shown) && formatColor(plain, value, { throws: false });
    return isSignedByColour && shown ? `-${shown}` : shown;
  };
}

function chooseShow(code: string, is1904: boolean): ShowNumber {
  if (/^(general|@)?$/i.test(code) || code.length > MAX_CODE_LENGTH || !isValidFormat(code)) return showPlainly;
  if (code === "0") return (stored) => (/^-?\d+$/.test(stored) ? stored : format(code, Number(stored)));
  return isDateFormat(code) ? showDates(code, is1904) : showAmounts(code);
}

/** `code` is a number format of Excel's, such as `0.0%`. What is no number, such as `#N/A`, is shown as it is. */
export function showNumbersAs(code: string, is1904: boolean): ShowNumber {
  const show = chooseShow(code, is1904);
  return (stored) => (stored.trim() && Number.isFinite(Number(stored)) ? show(stored.trim()).trim() : stored);
}
