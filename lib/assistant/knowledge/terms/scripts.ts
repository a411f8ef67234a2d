// How each kind of script becomes terms. No dictionary is used, so terms stay the same when Node is upgraded.

export type Script = {
  /** Finds a word or, in a script without spaces, a run of words. */
  pattern: RegExp;
  cut: (run: string) => string[];
  /** What one of its terms weighs in a question. Where a word makes many terms, each weighs less. */
  weight: number;
  /** Set if a run holds many words. */
  lettersAWord?: number;
};

const HAN = "\u3005-\u3007\u3400-\u9fff\uf900-\ufaff\u{20000}-\u{3ffff}";
const HIRAGANA = "\u3041-\u309f";
const KATAKANA = "\u30a1-\u30ff";
const HANGUL = "\uac00-\ud7a3";
const THAI_LAO_BURMESE_KHMER = "\u0e01-\u0eff\u1000-\u109f\u1780-\u17ff";
const HEBREW_ARABIC = "\u05d0-\u06ff\u0750-\u077f";
const INDIC_ETHIOPIC = "\u0900-\u0dff\u1200-\u139f";
const NO_ALPHABET = HAN + HIRAGANA + KATAKANA + HANGUL + THAI_LAO_BURMESE_KHMER + HEBREW_ARABIC + INDIC_ETHIOPIC;
const NO_LETTER = String.raw`\p{N}\p{P}\p{S}\p{Z}\p{C}`;

const runOf = (range: string): RegExp => new RegExp(`(?:[${range}](?<![${NO_LETTER}])){1,200}`, "gu");

/** Every `size` neighbouring units, or all of them if there are fewer. */
function slide(units: string[], size: number): string[] {
  const terms: string[] = [];
  for (let at = 0; at === 0 || at + size <= units.length; at++) terms.push(units.slice(at, at + size).join(""));
  return terms;
}

const singlesAndPairs = (units: string[]): string[] => (units.length > 1 ? [...units, ...slide(units, 2)] : units);
const pairs = (run: string): string[] => slide([...run], 2);
/** The marks make a word's start and end terms of their own. */
const triples = (word: string): string[] => slide([...`_${word}_`], 3);

/** A consonant with the vowels, tones and stacked or silenced consonants that are written around it. */
const CLUSTER = /[เ-ไເ-ໄ]?.(?:[\u1039\u17d2].|.\u1037?\u103a|[\p{M}ะาະາ]){0,8}/gu;

/** "And", "the" and prepositions, which Arabic and Hebrew write as the start of the next word. */
const PARTICLES = /^(?:[وف]?[بك]?ال|و?لل)(?=..)|^(?:و|ו?[בלמש]?ה|ו?[בל]|ו)(?=...)/;
/** Each of these is followed in Unicode by the form that it takes inside a word. */
const HEBREW_FINAL = /[ךםןףץ]/;

function stripParticles(word: string): string {
  return word.replace(PARTICLES, "").replace(HEBREW_FINAL, (letter) => String.fromCharCode(letter.charCodeAt(0) + 1));
}

/** A word of an alphabet: Latin, Greek, Cyrillic, and any script that is not named here. */
export const WORD = new RegExp(String.raw`\p{sc=Latin}{1,40}|[^\p{sc=Latin}${NO_LETTER}${NO_ALPHABET}]{1,40}`, "gu");

export const SCRIPTS: Script[] = [
  { pattern: /\d{1,40}|\p{Extended_Pictographic}/gu, cut: (sign) => [sign], weight: 1.2 },
  { pattern: runOf(HAN), cut: (run) => singlesAndPairs([...run]), weight: 0.6, lettersAWord: 2 },
  { pattern: runOf(KATAKANA), cut: pairs, weight: 0.5, lettersAWord: 4 },
  // Hiragana mostly spells endings and particles.
  { pattern: runOf(HIRAGANA), cut: pairs, weight: 0.25, lettersAWord: 3 },
  { pattern: runOf(HANGUL), cut: (word) => pairs(`_${word}`), weight: 0.6 },
  {
    pattern: runOf(THAI_LAO_BURMESE_KHMER),
    cut: (run) => singlesAndPairs(run.match(CLUSTER) ?? []),
    weight: 0.4,
    lettersAWord: 5,
  },
  { pattern: runOf(HEBREW_ARABIC), cut: (word) => triples(stripParticles(word)), weight: 0.4 },
  { pattern: runOf(INDIC_ETHIOPIC), cut: triples, weight: 0.4 },
];
