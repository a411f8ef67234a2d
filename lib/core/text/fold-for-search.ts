// `private.fold` and `private.search_terms` do the same in SQL. tests/core/search-folding.test.ts holds the two together.

/**
 * Normalising sorts each run of marks in quadratic time, so long runs are broken up with a joiner until the end. The
 * class leaves out Latin, Cyrillic, Hangul, kana and Chinese letters, which end a run and must keep their marks.
 */
const LONG_RUN =
  /[^ -\u00ac\u00ae-\u02ff\u0400-\u0481\u1100-\u11ff\u3041-\u3096\u30a1-\u30ff\u3400-\u9fff\uac00-\ud7a3\uff66-\uff9d]{64}/gu;
const JOINER = "\u034f";

/** What people leave out when they type. Indic and Thai vowel signs and Japanese voicing marks are typed, and stay. */
const LEFT_OUT = new RegExp(
  [
    /[\u0300-\u034e\u0350-\u036f]/, // Latin, Greek and Cyrillic accents
    /[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7]/, // Hebrew points
    /[\u0610-\u061a\u064b-\u065f\u0670\u06d6-\u06ed]|\u0640/, // Arabic vowels, hamza and the stretching stroke
    /[\u00ad\u061c\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]|[\ufe00-\ufe0f]/, // Invisible characters
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

/** Letters with keys of their own, which are put together again before accents are taken off. */
const OWN_LETTERS = /и\u0306|у\u0306|і\u0308/g;

/** What is typed, and the characters that it stands for. */
const SPELLINGS: Record<string, string> = {
  "'": "‘’‚‛‹›′ʹʻʼʾʿ`\u05f3",
  '"': "“”„‟«»「」『』\u05f4",
  "-": "‐‒–—―−\u05be",
  "/": "⁄",
  ss: "ß",
  ae: "æ",
  oe: "œ",
  th: "þ",
  d: "đð",
  h: "ħ",
  i: "ı",
  l: "ł",
  n: "ŋ",
  o: "ø",
  t: "ŧ",
  σ: "ς",
  "\u0627": "\u0671", // Alef wasla
  "\u064a": "\u0649\u06cc", // Alef maksura and Persian yeh
  "\u0643": "\u06a9", // Persian kaf
  "\u0647": "\u0629", // Teh marbuta
  // Arabic and Persian digits
  ...Object.fromEntries([...Array(10).keys()].map((n) => [n, String.fromCharCode(0x660 + n, 0x6f0 + n)])),
};
const TYPED_AS = new Map(Object.entries(SPELLINGS).flatMap(([typed, all]) => [...all].map((one) => [one, typed])));
const RESPELLED = new RegExp(`[${[...TYPED_AS.keys()].join("")}]`, "g");

/** The form in which a search and a text are compared: what someone would type who takes no trouble over it. */
export function foldForSearch(text: string): string {
  return text
    .replace(LONG_RUN, `$&${JOINER}`)
    .replaceAll("´", "'") // Normalising would make a space of it.
    .normalize("NFKD")
    .toLowerCase()
    .replace(OWN_LETTERS, (letter) => letter.normalize("NFC"))
    .replace(LEFT_OUT, "")
    .replace(RESPELLED, (character) => TYPED_AS.get(character) ?? character)
    .normalize("NFC")
    .replaceAll(JOINER, "")
    .replace(/[\t-\r \u0085\u2028\u2029]+/g, " ");
}

/** A search's words and "quoted phrases", folded. A phrase that is not closed runs to the end. */
export function listSearchTerms(search: string): string[] {
  const terms = foldForSearch(search).match(/"[^"]*"?|[^ "][^ ]*/g) ?? [];
  return terms.map((term) => term.replace(/^" ?| ?"$/g, "")).filter(Boolean);
}

/** A test of whether a text holds every word and phrase of a search. */
export function matchSearch(search: string): (text: string) => boolean {
  const terms = listSearchTerms(search);
  return (text) => {
    const folded = terms.length > 0 ? foldForSearch(text) : "";
    return terms.every((term) => folded.includes(term));
  };
}
