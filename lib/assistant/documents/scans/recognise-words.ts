import type { OpenImage } from "../fit-image";
import { cleanScan } from "./clean-scan";
import { startTesseract, type Tesseract } from "./start-tesseract";

/** A word and its box in pixels. The top and bottom are those of its line. */
export type Word = { text: string; left: number; top: number; right: number; bottom: number; isSure: boolean };

/** `turn` is the degrees by which the page had to be turned. `sureness` is the share of its letters in sure words. */
export type Recognised = { words: Word[]; turn: number; sureness: number };

type Found = Word & { isOnEnd: boolean };

const SURE_CONFIDENCE = 70;
const [LINE_LEVEL, WORD_LEVEL] = ["4", "5"];

let started: Promise<Tesseract> | undefined;

function parseWords(tsv: string): Found[] {
  let line = { top: 0, bottom: 0, isOnEnd: false };
  return tsv.split("\n").flatMap((row) => {
    const fields = row.split("\t");
    const [left = 0, top = 0, width = 0, height = 0, confidence = 0] = fields.slice(6, 11).map(Number);
    const text = fields[11]?.trim() ?? "";
    if (fields[0] === LINE_LEVEL) line = { top, bottom: top + height, isOnEnd: height > 2 * width };
    const isSure = confidence >= SURE_CONFIDENCE;
    // A speck or a table's rule comes out as punctuation.
    const isNoise = /^[|_]*$/.test(text) || (!isSure && !/[\p{L}\p{N}\p{Sc}]/u.test(text));
    return fields[0] !== WORD_LEVEL || isNoise ? [] : { ...line, text, left, right: left + width, isSure };
  });
}

async function findWords({ api, files }: Tesseract, page: OpenImage, turn: number): Promise<Found[]> {
  files.writeFile("/input", await cleanScan(page().rotate(turn)));
  api.SetImageFile(1, 0);
  api.Recognize(null);
  return parseWords(api.GetTSVText(0));
}

function shareOf(words: Found[], counts: (word: Found) => boolean): number {
  const lettersOf = (some: Found[]): number => some.reduce((sum, { text }) => sum + text.length, 0);
  return lettersOf(words.filter(counts)) / (lettersOf(words) || 1);
}

/** Tesseract reads a page that lies on its right side, but gives boxes on end. It reads no page that is upside down. */
function findTurn(words: Found[]): number {
  const isLegible = words.length === 0 || shareOf(words, ({ isSure }) => isSure) >= 0.5;
  if (shareOf(words, ({ isOnEnd }) => isOnEnd) > 0.5) return isLegible ? 270 : 90;
  return isLegible ? 0 : 180;
}

/** The words of a scanned page, which may lean, lie on its side or be upside down. */
export async function recogniseWords(page: OpenImage, languages: string[]): Promise<Recognised> {
  started ??= startTesseract(languages);
  const tesseract = await started;
  const judge = (words: Found[], turn: number): Recognised => ({
    words,
    turn,
    sureness: shareOf(words, ({ isSure, isOnEnd }) => isSure && !isOnEnd),
  });
  const words = await findWords(tesseract, page, 0);
  const [asItLies, turn] = [judge(words, 0), findTurn(words)];
  if (turn === 0) return asItLies;
  const turned = judge(await findWords(tesseract, page, turn), turn);
  return turned.sureness > Math.max(asItLies.sureness, 0.4) ? turned : asItLies;
}
