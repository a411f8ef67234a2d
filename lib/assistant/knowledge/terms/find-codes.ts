/** A comma joins only digits, since it also parts the fields of a CSV file. */
const JOINED = /\d{1,9}(?:\.\d{3}){0,3}(?:,\d{1,9}){1,3}(?:\.\d{1,9})?|[a-z\d]{1,40}(?:[-./:_][a-z\d]{1,40}){0,5}/g;
const SHORT_HYPHENATED = /^(?=.{3,9}$)[a-z]+-[a-z]+$/;
const PHONE_NUMBER = /\d(?:[-./ ()]{0,2}\d){6,14}/g;
/** The rest of a phone number is written in many ways, or left out. */
const PHONE_DIGITS = 7;

const isCode = (text: string): boolean => (/\d/.test(text) && /\D/.test(text)) || SHORT_HYPHENATED.test(text);

/** What people write with or without punctuation, such as "ab-1234", "12,50", "wi-fi" and phone numbers, without it. */
export function findCodes(folded: string): string[] {
  const codes = (folded.match(JOINED) ?? []).filter(isCode).map((code) => code.replace(/[^a-z\d]/g, ""));
  const phones = (folded.match(PHONE_NUMBER) ?? []).map((phone) => `#${phone.replace(/\D/g, "").slice(-PHONE_DIGITS)}`);
  return [...codes, ...phones];
}
