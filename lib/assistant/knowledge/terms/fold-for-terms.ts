import { foldForSearch } from "@/lib/core/text/fold-for-search";

/** Folding would spell these out as letters of the word before them. */
const RAISED_SIGNS = /[™℠]/g;
/** The digits of India's scripts start at 6 in a row of 16 code points. Those of South-East Asia start at 0. */
const INDIC_DIGIT = /(?=\p{Nd})[\u0966-\u0def]/gu;
const SOUTH_EAST_ASIAN_DIGIT = /[\u0e50-\u0e59\u0ed0-\u0ed9\u1040-\u1049\u17e0-\u17e9]/g;
/** As in "client's" and "l'hôtel". */
const CLITIC = /'s\b|\b(?:[cdjlmnst]|qu)'(?=[a-z])/g;

/** The form of a text from which terms are made. */
export function foldForTerms(text: string): string {
  return foldForSearch(text.replace(RAISED_SIGNS, " "))
    .replace(INDIC_DIGIT, (digit) => String((digit.charCodeAt(0) % 16) - 6))
    .replace(SOUTH_EAST_ASIAN_DIGIT, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(CLITIC, " ")
    .replaceAll("\u093c", "") // Hindi is written with or without the dot under a letter,
    .replaceAll("\u0901", "\u0902"); // and with either mark of a nasal vowel.
}
