import { isBullet } from "./describe-text";
import { type Box, boxAround, heightOf, middleX, middleY, widthOf } from "./geometry";
import { bestOf, median, toRuns } from "./lists";
import { type Line, type Page, type Phrase, placeText, type Word } from "./page";
import { findMainWord, spellPhrase } from "./spell-phrase";

/** `host` is the last word that is not smaller than the text before it. */
type Chain = { words: Word[]; host: Word; right: number };

/** A wider gap, in font sizes, is no space. The space of a typewriter font is 0.6. */
const WIDEST_SPACE = 0.75;
const NARROWEST_EDGE = 0.22;
const WIDEST_INDENT = 2.5;
/** How far text can be raised or lowered and still be in its line. */
const MAX_SHIFT = 0.62;

function canFollow({ host, right }: Chain, word: Word): boolean {
  const size = Math.max(host.size, word.size);
  const shift = Math.abs(word.baseline - host.baseline);
  const isLevel = shift < 0.1 * size;
  const isItem = isBullet(host.text) && /\p{L}/u.test(word.text);
  const widest = isItem ? WIDEST_INDENT : word.isSetApart ? NARROWEST_EDGE : WIDEST_SPACE;
  return (
    shift < MAX_SHIFT * size &&
    word.left - right < widest * (isLevel ? (host.size + word.size) / 2 : size) &&
    word.left > host.right - 0.6 * size &&
    (isLevel || size < 2.3 * Math.min(host.size, word.size))
  );
}

/** Text that is drawn twice, for bold or for a shadow, is read once. */
const repeats = (earlier: Word, word: Word): boolean =>
  earlier.text === word.text &&
  word.left - earlier.left < Math.min(0.2 * word.size, widthOf(word) / 2) &&
  Math.abs(word.baseline - earlier.baseline) < 0.2 * word.size;

const separates = (rule: Box, left: Word, right: Word): boolean =>
  middleX(rule) > left.right - 0.2 * left.size &&
  middleX(rule) < right.left + 0.2 * right.size &&
  rule.top < middleY(right) &&
  rule.bottom > middleY(right);

/** Sweeps the page from left to right. Each word joins the chain that ends nearest to it, if any is near enough. */
function chainWords({ words, rules }: Page): Word[][] {
  const bandHeight = median(words.map(({ size }) => size));
  const bands = new Map<number, Chain[]>();
  const bandOf = ({ baseline }: Word): number => Math.round(baseline / bandHeight);
  const uprights = rules.filter((rule) => heightOf(rule) > bandHeight).sort((a, b) => middleX(b) - middleX(a));
  const chains: Chain[] = [];
  let nearRules: Box[] = [];
  for (const word of words.toSorted((a, b) => a.left - b.left)) {
    while (uprights.length > 0 && middleX(uprights.at(-1) as Box) < word.left + 0.2 * word.size)
      nearRules.push(uprights.pop() as Box);
    nearRules = nearRules.filter((rule) => middleX(rule) > word.left - 2 * bandHeight);
    const near = [-2, -1, 0, 1, 2].flatMap((step) => bands.get(bandOf(word) + step) ?? []);
    if (near.some((chain) => repeats(chain.words.at(-1) as Word, word))) continue;
    const open = near.filter(
      (one) => canFollow(one, word) && !nearRules.some((rule) => separates(rule, one.host, word)),
    );
    const found = bestOf(
      open,
      ({ host, right }) => -Math.abs(word.left - right) - Math.abs(word.baseline - host.baseline),
    );
    const chain = found ?? { words: [], host: word, right: word.right };
    if (!found) chains.push(chain);
    chain.words.push(word);
    chain.right = Math.max(chain.right, word.right);
    if (word.size > 0.9 * chain.host.size || word.baseline === chain.host.baseline) chain.host = word;
    const others = bands.get(bandOf(word))?.filter((one) => one !== chain && one.right > word.left - 3 * one.host.size);
    bands.set(bandOf(word), [...(others ?? []), chain]);
  }
  return chains.map((chain) => chain.words);
}

export function findPhrases(page: Page, isRightToLeft: boolean): Phrase[] {
  const orders = new Map(page.words.map((word, order) => [word, order]));
  return chainWords(page).map((words) => {
    const main = findMainWord(words);
    const { left, right } = boxAround(words);
    const placed = placeText(spellPhrase(words, isRightToLeft), left, right, main.baseline, main.size);
    return { ...placed, order: orders.get(main) ?? 0 };
  });
}

const isLevelWith = (a: Phrase, b: Phrase): boolean =>
  !a.isGrid &&
  !b.isGrid &&
  Math.abs(a.baseline - b.baseline) < 0.45 * Math.max(Math.min(a.size, b.size), a.size / 2, b.size / 2);

/** Several phrases as one, with the baseline and size of the longest. */
export const joinPhrases = (phrases: Phrase[]): Phrase => ({
  ...(bestOf(phrases, widthOf) as Phrase),
  ...boxAround(phrases),
  text: phrases.map(({ text }) => text).join(" "),
});

/** From top to bottom, each with its phrases from left to right. */
export function toLines(phrases: Phrase[]): Line[] {
  const sorted = phrases.toSorted((a, b) => a.baseline - b.baseline);
  return toRuns(sorted, (phrase, _, [first]) => isLevelWith(phrase, first)).map((run) => {
    run.sort((a, b) => a.left - b.left);
    return { ...joinPhrases(run), phrases: run };
  });
}
