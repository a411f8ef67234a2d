import type { Draft } from "../draft";
import { type Box, grow, heightOf, holdsMiddleOf, indexBoxes, widthOf } from "../layout/geometry";
import type { Layout } from "../layout/layout";
import { sumOf } from "../layout/lists";
import type { Word } from "../layout/page";
import { placeScannedWords } from "../layout/scanned-words";
import { readScan } from "../scans/read-scan";
import { cleanGlyphs } from "./clean-glyphs";
import { drawPage, scaleOf } from "./draw-page";
import { makeWords } from "./make-words";
import { levelling, moveBox } from "./matrix";
import type { PdfPage } from "./open-pdf";
import { markPassages, markStruckOut, placeAnnotations } from "./place-annotations";
import { readAnnotations } from "./read-annotations";
import { type Drawing, readDrawing } from "./read-drawing";
import { type Glyph, isSpace, readGlyphs } from "./read-glyphs";
import { turnVerticalText } from "./turn-vertical-text";

/** A scan may carry so many characters of real text: a stamp, a page number or the line that a fax adds. */
const MAX_STAMPED = 300;
const SCAN_COVERAGE = 0.4;
/** About two letters, and about a paragraph, drawn as outlines. */
const FEW_CURVES = 20;
const MANY_CURVES = 3000;
/** In points. Smaller pictures are bullets and borders. */
const SMALLEST_PICTURE = 16;

const noText = (pages: string): string => `No text was found on ${pages}.`;
const lostText = (pages: string): string => `Some characters on ${pages} could not be read.`;

const withoutSpaces = (glyphs: Glyph[]): Glyph[] => glyphs.filter((glyph) => !isSpace(glyph));
const shownBoxOf = (glyph: Glyph): Box => (glyph.angle ? moveBox(levelling(-glyph.angle), glyph) : glyph);

function coverageOf(pictures: Box[], page: Box): number {
  const areaOnPage = ({ left, top, right, bottom }: Box): number =>
    Math.max(Math.min(right, page.right) - Math.max(left, 0), 0) *
    Math.max(Math.min(bottom, page.bottom) - Math.max(top, 0), 0);
  return sumOf(pictures, areaOnPage) / areaOnPage(page);
}

function isScan(glyphs: Glyph[], lost: number, { pictures, curves }: Drawing, page: Box): boolean {
  if (lost > glyphs.length) return true;
  if (glyphs.length === 0) return pictures.length > 0 || curves > FEW_CURVES;
  const invisible = glyphs.filter(({ isInvisible }) => isInvisible).length;
  const hasTextLayer = invisible > 40 && invisible > glyphs.length / 2;
  if (hasTextLayer || glyphs.length > MAX_STAMPED) return false;
  return coverageOf(pictures, page) > SCAN_COVERAGE || curves > MANY_CURVES;
}

/** The recognised words, without those that the page also has as real text. */
async function recognise(page: PdfPage, number: number, glyphs: Glyph[], draft: Draft): Promise<Word[]> {
  const scale = 1 / scaleOf(page);
  const scanned = await readScan(draft, number, () => drawPage(page));
  const findReal = indexBoxes(glyphs.map((glyph) => ({ ...shownBoxOf(glyph), text: glyph.text })));
  const words = scanned.map((word) => ({ text: word.text, ...moveBox([scale, 0, 0, scale, 0, 0], word) }));
  const isReal = (word: Box & { text: string }): boolean =>
    findReal(grow(word, 1, 0)).filter(({ text }) => word.text.includes(text)).length > word.text.length / 2;
  return placeScannedWords(words.filter((word) => !isReal(word)));
}

/** Invisible text over a picture is what OCR found in it. Other invisible text, and text off the page, nobody sees. */
function keepShown(glyphs: Glyph[], { pictures, curves }: Drawing, page: Box, draft: Draft): Glyph[] {
  const mayBeTextLayer = pictures.length > 0 || curves > MANY_CURVES;
  const shown = glyphs.filter(
    (glyph) => holdsMiddleOf(page, shownBoxOf(glyph)) && (mayBeTextLayer || !glyph.isInvisible),
  );
  if (withoutSpaces(shown).length < withoutSpaces(glyphs).length) draft.leaveOut("hidden text");
  return shown;
}

export async function readPage(page: PdfPage, number: number, layout: Layout, draft: Draft): Promise<void> {
  const drawing = readDrawing(page);
  const annotations = readAnnotations(page, draft);
  const { readable, lost } = cleanGlyphs(readGlyphs(page, draft));
  const glyphs = keepShown(readable, drawing, page.box, draft);
  turnVerticalText(glyphs);
  const printed = withoutSpaces(glyphs);
  const isScanned = isScan(printed, lost, drawing, page.box);
  const scanned = isScanned ? await recognise(page, number, glyphs, draft) : [];
  if (!isScanned) {
    if (printed.length + annotations.length === 0) draft.notePage(number, noText);
    if (lost > 3) draft.notePage(number, lostText);
    if (drawing.pictures.some((box) => Math.min(widthOf(box), heightOf(box)) >= SMALLEST_PICTURE))
      draft.leaveOut("pictures");
  }
  // Text that runs in another direction, such as a watermark or a note up the margin, is read after the rest.
  const byAngle = Map.groupBy(glyphs, ({ angle }) => angle);
  if (isScanned || glyphs.length === 0) byAngle.set(0, byAngle.get(0) ?? []);
  const weigh = ([angle, some]: [number, Glyph[]]): number =>
    angle === 0 && scanned.length > 0 ? Infinity : some.length;
  for (const [at, [angle, some]] of [...byAngle].sort((a, b) => weigh(b) - weigh(a)).entries()) {
    const turn = (box: Box): Box => moveBox(levelling(angle), box);
    const rules = at === 0 ? drawing.rules.map(turn) : [];
    const onTop =
      at === 0 ? annotations.map((one) => ({ ...one, box: turn(one.box), lines: one.lines?.map(turn) })) : [];
    const recognised = angle === 0 ? scanned : [];
    markStruckOut(withoutSpaces(some), rules);
    const unplaced = markPassages([...withoutSpaces(some), ...recognised], onTop);
    const words = [...makeWords(some), ...recognised];
    layout.write({ words: [...words, ...placeAnnotations(words, unplaced)], rules });
  }
}
