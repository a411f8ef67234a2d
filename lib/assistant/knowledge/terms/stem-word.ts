const STEM_LETTERS = 5;
const MIN_LETTERS = 3;
/** In most languages that are written with these alphabets, a word's ending starts with a vowel or is an "s". */
const ENDING_LETTERS = new Set("aeiouys" + "аеиіоуыэюяьй" + "αεηιουωσ");

/** A word's first five letters, less any ending: the same for "price", "prices" and "pricing". */
export function stemWord(word: string): string {
  let length = Math.min(word.length, STEM_LETTERS);
  while (length > MIN_LETTERS && ENDING_LETTERS.has(word.charAt(length - 1))) length--;
  const stem = word.slice(0, length);
  return stem.isWellFormed() ? stem : stem.slice(0, -1);
}
