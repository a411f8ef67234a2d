// A page holds text as it stands from left to right. This undoes Unicode's bidirectional algorithm, to get what was typed.

type Token = { text: string };

const RIGHT_TO_LEFT = /[\u0590-\u065f\u066e-\u06ef\u06fa-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const BRACKETS = ["()", "[]", "{}", "«»"];

/** Digits are not, even Arabic ones. */
export const isRightToLeft = (text: string): boolean => RIGHT_TO_LEFT.test(text);

const isLeftToRight = ({ text }: Token): boolean => /\p{L}/u.test(text) && !isRightToLeft(text);
const isNumber = ({ text }: Token): boolean => /\p{N}/u.test(text) && !isRightToLeft(text);
const pairOf = (token?: Token): string | undefined =>
  token?.text.length === 1 ? BRACKETS.find((pair) => pair.includes(token.text)) : undefined;

/** Whether most letters run from right to left. Undefined if there are no letters. */
export function runsRightToLeft(text: string): boolean | undefined {
  if (!isRightToLeft(text)) return /\p{L}/u.test(text) ? false : undefined;
  const letters = text.replace(/\]\(\S*/g, "").match(/\p{L}/gu) ?? [];
  return letters.filter(isRightToLeft).length * 2 >= letters.length;
}

/** Splits text without right-to-left letters into what keeps its order. Beside Arabic, signs are no part of a number. */
export const splitIntoTokens = (text: string, isBesideArabic: boolean): string[] =>
  text.match(
    isBesideArabic
      ? /[\p{L}\p{M}\p{N}]+(?:[.,:/٫٬][\p{L}\p{N}]+)*|./gsu
      : /[\p{Sc}#]?[\p{L}\p{M}\p{N}]+(?:[-+.,:/][\p{L}\p{N}]+)*[\p{Sc}%°]?|./gsu,
  ) ?? [];

/** Where the stretch that begins at `start` ends: at the last token that `continues` it before one that `stops` it. */
function findEnd(
  tokens: Token[],
  start: number,
  continues: (t: Token) => boolean,
  stops: (t: Token) => boolean,
): number {
  let end = start + 1;
  for (let at = end; at < tokens.length && !stops(tokens[at] as Token); at++) {
    if (continues(tokens[at] as Token)) end = at + 1;
  }
  const hasLoneBracket = tokens.slice(start, end).filter(pairOf).length % 2 === 1;
  return hasLoneBracket && pairOf(tokens[end]) ? end + 1 : end;
}

const hasRightToLeft = ({ text }: Token): boolean => isRightToLeft(text);
const isLatinOrNumber = (token: Token): boolean => isLeftToRight(token) || isNumber(token);

function readFromRight<T extends Token>(tokens: T[]): T[] {
  const stretches: T[][] = [];
  for (let at = 0; at < tokens.length; ) {
    const end = isLeftToRight(tokens[at] as T) ? findEnd(tokens, at, isLatinOrNumber, hasRightToLeft) : at + 1;
    stretches.push(tokens.slice(at, end));
    at = end;
  }
  return stretches.reverse().flat();
}

function readFromLeft<T extends Token>(tokens: T[]): T[] {
  const stretches: T[][] = [];
  for (let at = 0; at < tokens.length; ) {
    const end = hasRightToLeft(tokens[at] as T) ? findEnd(tokens, at, hasRightToLeft, isLeftToRight) : at + 1;
    stretches.push(readFromRight(tokens.slice(at, end)));
    at = end;
  }
  return stretches.flat();
}

/** Some programs store a mirrored bracket as it looks and others as it was typed, so its neighbours must decide. */
function turnBrackets<T extends Token>(tokens: T[]): T[] {
  const open = new Set<string>();
  return tokens.map((token, at) => {
    const pair = pairOf(token);
    if (!pair) return token;
    const couldOpen = !/^[\s.,:;!?،؛؟]$/.test(tokens[at + 1]?.text ?? " ");
    const couldClose = (tokens[at - 1]?.text ?? " ") !== " ";
    const opens = couldOpen === couldClose ? !open.has(pair) : couldOpen;
    if (opens) open.add(pair);
    else open.delete(pair);
    return { ...token, text: pair.charAt(opens ? 0 : 1) };
  });
}

/** `tokens` stand from left to right. The letters within each are already in reading order. */
export const orderForReading = <T extends Token>(tokens: T[], startsAtRight: boolean): T[] =>
  turnBrackets(startsAtRight ? readFromRight(tokens) : readFromLeft(tokens));
