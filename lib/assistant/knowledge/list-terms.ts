// The terms by which keyword search scores a passage. No language is set or detected, so a source may mix several.
// Stored passages keep the terms that they were indexed with, so a change here reaches a source when it is next
// indexed.
//
// Terms do not find a synonym, a misspelling, traditional Chinese by simplified, or a compound by its last part:
// "Mietvertrag" finds "Vertrag", but not the other way round.
//
// The rules were chosen by nDCG@10, against a baseline of Intl.Segmenter's words with their first five letters. Outside
// English, the sets were LibreOffice's help and messages and the Debian Administrator's Handbook, in 18 languages.
// Those hold no real questions, so the weight of question words rests on English alone. Lao, Burmese, Telugu, Amharic
// and Swahili were not measured.

import { dropQuestionWords } from "./terms/drop-question-words";
import { findCodes } from "./terms/find-codes";
import { foldForTerms } from "./terms/fold-for-terms";
import { SCRIPTS, WORD } from "./terms/scripts";
import { stemWord } from "./terms/stem-word";

/** How often each term occurs, and how many words there were. */
export type Terms = { counts: Map<string, number>; words: number };

/** A word of the title counts as this many of the text. */
const TITLE_COUNT = 2;
/** Vietnamese puts spaces between syllables, and many of them are alike once their accents are gone. */
const VIETNAMESE = /[ơư\u1ea0-\u1ef9]|[ou]\u031b/i;

export const MAX_QUESTION_TERMS = 200;
const WEIGHTS = {
  stem: 1,
  word: 0.5,
  /** A word that is its own stem has one term for both. */
  shortWord: 1.2,
  code: 0.5,
  /** Two words written as one: "log in" finds "login". */
  pair: 0.5,
  part: 0.3,
  /** The share that a word such as "what" keeps of its weight. */
  questionWord: 0.3,
};
const MIN_COMPOUND_LETTERS = 7;
const MIN_PART_LETTERS = 4;
const MAX_PAIR_LETTERS = 12;

const joinNeighbours = (words: string[]): string[] =>
  words
    .slice(1)
    .map((word, at) => words[at] + word)
    .filter((pair) => pair.length <= MAX_PAIR_LETTERS);

/** Counts each of a text's terms, and returns its length in words. */
function countTerms(text: string, count: (term: string) => void): number {
  const folded = foldForTerms(text);
  const words = folded.match(WORD) ?? [];
  for (const word of words) {
    const stem = stemWord(word);
    count(stem);
    if (stem !== word) count(word);
  }
  if (VIETNAMESE.test(text)) joinNeighbours(words).forEach(count);
  findCodes(folded).forEach(count);
  let length = words.length;
  for (const { pattern, cut, lettersAWord } of SCRIPTS)
    for (const run of folded.match(pattern) ?? []) {
      cut(run).forEach(count);
      length += lettersAWord ? run.length / lettersAWord : 1;
    }
  return Math.ceil(length);
}

/** What a passage is found by. */
export function listTerms({ title, text }: { title: string; text: string }): Terms {
  const counts = new Map<string, number>();
  const countAs = (times: number) => (term: string) => counts.set(term, (counts.get(term) ?? 0) + times);
  return { counts, words: countTerms(title, countAs(TITLE_COUNT)) + countTerms(text, countAs(1)) };
}

/** The stems that a word may hold: the "dark" of "darkness", and the "vertrag" of "mietvertrag". */
function guessParts(word: string): string[] {
  const letters = [...word];
  const inner = letters.length < MIN_COMPOUND_LETTERS ? [] : [...letters.keys()].slice(2, 1 - MIN_PART_LETTERS);
  const parts = [letters.slice(0, MIN_PART_LETTERS), ...inner.map((at) => letters.slice(at))];
  return parts.map((part) => stemWord(part.join("")));
}

function* listWeighed(folded: string): Generator<[terms: string[], weight: number]> {
  const words = folded.match(WORD) ?? [];
  for (const word of words) {
    const stem = stemWord(word);
    yield [[stem], WEIGHTS.stem];
    yield [[word], stem === word ? WEIGHTS.shortWord : WEIGHTS.word];
    yield [guessParts(word), WEIGHTS.part];
  }
  yield [joinNeighbours(folded.match(/\b[a-z\d]+\b/g) ?? []), WEIGHTS.pair];
  yield [findCodes(folded), WEIGHTS.code];
  for (const { pattern, cut, weight } of SCRIPTS) yield [(folded.match(pattern) ?? []).flatMap(cut), weight];
}

/** What a question looks for, with each term's weight. Of too many terms, the heaviest are kept. */
export function weighTerms(question: string): Map<string, number> {
  const weights = new Map<string, number>();
  const weigh = (text: string, share: number): void => {
    for (const [terms, weight] of listWeighed(foldForTerms(text)))
      for (const term of terms) weights.set(term, Math.max(weights.get(term) ?? 0, weight * share));
  };
  weigh(question, WEIGHTS.questionWord);
  weigh(dropQuestionWords(question), 1);
  return new Map([...weights].sort(([, one], [, other]) => other - one).slice(0, MAX_QUESTION_TERMS));
}
