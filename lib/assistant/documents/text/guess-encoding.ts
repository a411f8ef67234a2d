import { isAscii } from "node:buffer";
import iconv from "iconv-lite";
import type { Encoding } from "../schema";
import { LANGUAGES, type Language } from "./languages";

const BLOCK_BYTES = 4096;
const SEARCHED_BYTES = 512 * 1024;
const SAMPLE_BYTES = 2000;

/** The first different words that are not ASCII. The others are the same in every code page, and say nothing. */
export function sampleWords(bytes: Buffer): Buffer {
  let from = 0;
  while (from < bytes.length && isAscii(bytes.subarray(from, from + 2 * BLOCK_BYTES))) from += BLOCK_BYTES;
  const words = new Set<string>();
  let length = 0;
  // No code page has a space, or these punctuation marks, as a part of another character.
  for (const [word] of bytes.toString("latin1", from, from + SEARCHED_BYTES).matchAll(/[0-9@-\xff]+/g)) {
    if (words.has(word) || !/[\x80-\xff]/.test(word)) continue;
    words.add(word);
    length += word.length;
    if (length > SAMPLE_BYTES) break;
  }
  return Buffer.from([...words].join(" "), "latin1").subarray(0, 2 * SAMPLE_BYTES);
}

// A cost says how unlikely something is: one more means half as likely.
const COST = {
  ascii: 6,
  commonSign: 6,
  sign: 9,
  foreignLetter: 16,
  commonest: 8,
  halfWidth: 8,
  everyday: 13,
  nonsense: 22,
  oddity: 8,
};

/** The code pages that few files are still saved in. */
const COST_OF_ENCODING: Partial<Record<Encoding, number>> = {
  macintosh: 8,
  ibm850: 9,
  "iso-8859-15": 6,
  "iso-8859-2": 3,
  "koi8-r": 4,
  "koi8-u": 4,
  ibm866: 5,
  "euc-jp": 3,
};

const COMMON_SIGNS = /[\u00a0\u00ad€£°©®‘’“”«»–—…•]/;
const SIGNS = /[¥¢§™±×÷µ²³¼½¾ºª´‹›¿¡‚„·‰†¹¶¦¬¤№،؛؟־׳״฿₪₫、。「」『』【】《》・〜※\u3000\uff01-\uff5e￥]/;

/** Units and amounts that would look like garbled words, since they join a sign to letters. */
const UNITS = /(?<!\p{L})(?:[cdkm]?m[²³]|µ[glms]|[£€](?:k|m|bn)|\d[ºª]|[¼½¾](?:in|lb|oz|h))(?!\p{L})/gu;

/** What real words seldom have, and garbled ones often do. */
const ODDITIES = [
  /\p{Ll}(?=[^\P{Lu}A-Z])|[^\P{Ll}a-zµ](?=\p{Lu})/gu, // a capital after a small letter
  /\p{Lu}[^\P{Lu}A-Z](?=\p{Ll})/gu, // two capitals before one
  /[a-z](?=[\u0370-\u0e7f])|[\u0370-\u0e7f](?=[a-z])/gi, // two alphabets in a word
  /(?<![\p{L}\p{M}])(?![àáåèéíó])[À-ž\u0370-\u0e7f\uff66-\uff9f](?![\p{L}\p{M}])(?<=\p{L})/giu, // a letter by itself
  /([\u0370-\u0e7f])\1\1/g, // one letter three times
  /(?<![\u3000-\ud7a3])[\u3000-\ud7a3][a-z]|[A-Za-z][\u3000-\ud7a3](?![\u3000-\ud7a3])/g, // one ideograph in a Latin word
  /\p{L}[^\p{L}\p{M}\p{ASCII}’´–—…\u00a0\u00ad\u200c־׳״\u3000-\uffff](?=\p{L})/gu, // a sign inside a word
  /\p{L}[£¥¢§±¼½¾¿¡«„‚]|[©®™²³¼½¾»£¥€ºª]\p{L}|\p{L}[¹¶¦¬¤]|[¹¶¦¬¤]\p{L}|\p{L}{3}[ºª³]/gu, // a sign on the wrong side of one
  /[À-ž]{3}/g, // three accented letters in a row
  /[ςךםןףץةى](?=\p{L})|[σכמנצ](?![\p{L}׳])/gu, // a letter in the wrong one of its final and its usual form
  /(?<![\p{L}\p{M}])[\p{M}ะาำ]|[เ-ไ](?![ก-ฮ])/gu, // a mark or a vowel without its consonant
  /(?<![бвгджзклмнпрстфхцчшщ])[ьыъ]|ъ(?!\p{L})|[бвгджзклмнпрстфхцчшщ]й|[бвгджзйклмнпрстфхцчшщ]{5}/giu, // unsayable Cyrillic
];

function costInAlphabet(character: string, { letters }: Language): number {
  const rank = letters.indexOf(character === "İ" ? "i" : character.toLowerCase());
  // In any language, the commonest letter is some 30 times as common as the rarer ones.
  if (rank >= 0) return Math.log2(letters.length / 3.5) + (5 * rank) / letters.length;
  const isLatin = letters.includes("a");
  if (/[a-z]/i.test(character)) return isLatin ? COST.sign : COST.ascii;
  return isLatin && /[À-ÖØ-öø-ž]/.test(character) ? COST.foreignLetter : COST.nonsense;
}

function costInEastAsia(character: string, { letters, encodings, everyday = [0, 0] }: Language): number {
  if (character < "\x80") return COST.ascii;
  if (letters.includes(character)) return COST.commonest;
  // Japanese bank files and tills still write katakana at half width.
  if (/[ｦ-ﾟ]/.test(character)) return COST.halfWidth;
  if (!/[\u3041-\u9fff\uac00-\ud7a3]/.test(character)) return 2 * COST.nonsense;
  const [lead = 0, trail = 0] = iconv.encode(character, encodings[0] as Encoding);
  const code = 256 * lead + trail;
  // The GBK and Korean code pages have put rare characters into the gaps between the everyday ones.
  const isInGap = everyday[0] >= 0xb000 && trail < 0xa1;
  return code >= everyday[0] && code <= everyday[1] && !isInGap ? COST.everyday : COST.nonsense;
}

function costOfCharacter(character: string, language: Language): number {
  if (character === " ") return 0;
  if (/[0-9[-`{-~@]/.test(character)) return COST.ascii;
  if (COMMON_SIGNS.test(character)) return COST.commonSign;
  if (SIGNS.test(character)) return COST.sign;
  return language.everyday ? costInEastAsia(character, language) : costInAlphabet(character, language);
}

function costOfText(text: string, language: Language): number {
  let cost = language.rarity;
  for (const character of text) cost += costOfCharacter(character, language);
  for (const oddity of [...ODDITIES, language.seldom ?? []].flat())
    cost += COST.oddity * (text.match(oddity)?.length ?? 0);
  return cost;
}

/** The code page in which the sample is most like words of some language. */
export function guessEncoding(sample: Buffer): Encoding {
  const readings = LANGUAGES.flatMap((language) =>
    language.encodings.map((encoding) => ({
      encoding,
      cost:
        (COST_OF_ENCODING[encoding] ?? 0) +
        costOfText(iconv.decode(sample, encoding).normalize().replace(UNITS, "0"), language),
    })),
  );
  return readings.reduce((best, reading) => (reading.cost < best.cost ? reading : best)).encoding;
}
