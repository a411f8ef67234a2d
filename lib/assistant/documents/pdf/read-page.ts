import type { Draft } from "../draft";
import { type Box, grow, heightOf, holdsMiddleOf, indexBoxes, widthOf } from "../layout/geometry";
import type { Layout } from "../layout/layout";
import { bestOf, sumOf } from "../layout/lists";
import type { Page, Word } from "../layout/page";
import { placeScannedWords } from "../layout/scanned-words";
import { readScan } from "../scans/read-scan";
import { cleanGlyphs } from "./clean-glyphs";
import { drawPage, scaleOf } from "./draw-page";
import { makeWords } from "./make-words";
import { levelling, moveBox } from "./matrix";
import type { PdfPage } from "./open-pdf";
import { markPassages, markStruckOut, placeAnnotations } from "./place-annotations";
import { type Annotation, readAnnotations } from "./read-annotations";
import { type Drawing, readDrawing } from "./read-drawing";
import { type Glyph, isSpace, readGlyphs } from "./read-glyphs";
import { turnVerticalText } from "./turn-vertical-text";

/** A scan may carry so many characters of real text: a stamp, a page number or the line that a fax adds. */
const MAX_STAMPED = 500;
const ONE_LINE = 80;
/** How much of the page its pictures cover. Beside one line of text, less will do: a receipt is small. */
const SCAN_COVERAGE = 0.4;
const SMALL_SCAN_COVERAGE = 0.15;
/** About two letters, and about a paragraph, drawn as outlines. */
const FEW_CURVES = 20;
const MANY_CURVES = 3000;
/** In points. Smaller pictures are bullets and borders. */
const SMALLEST_PICTURE = 16;

/** The border of a field is often recognised as one of these. */
const EDGE_OF_FIELD = /^[[|]|[\]|]$/g;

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
  const enough = glyphs.length <= ONE_LINE ? SMALL_SCAN_COVERAGE : SCAN_COVERAGE;
  return coverageOf(pictures, page) > enough || curves > MANY_CURVES;
}

/** Drops what was recognised of the page's real text and of what was typed onto it, since both are drawn with the scan. */
function dropKnown(words: Word[], glyphs: Glyph[], annotations: Annotation[]): Word[] {
  const findReal = indexBoxes(glyphs.map((glyph) => ({ ...shownBoxOf(glyph), text: glyph.text })));
  const isReal = (word: Word): boolean =>
    findReal(grow(word, 1, 2)).filter(({ text }) => word.text.includes(text)).length > word.text.length / 2;
  const findScanned = indexBoxes(words);
  const typed = new Set(
    annotations
      .filter(({ kind }) => kind !== "passage")
      .flatMap(({ box, text }) =>
        findScanned(box).filter((word) => text.includes(word.text.replace(EDGE_OF_FIELD, ""))),
      ),
  );
  return words.filter((word) => !isReal(word) && !typed.has(word));
}

async function recognise(page: PdfPage, number: number, draft: Draft): Promise<Word[]> {
  const scale = 1 / scaleOf(page);
  const scanned = await readScan(draft, number, () => drawPage(page));
  return placeScannedWords(scanned.map((word) => ({ text: word.text, ...moveBox([scale, 0, 0, scale, 0, 0], word) })));
}

/** Invisible text over a picture is what OCR found in it. Other invisible text, and text off the page, nobody sees. */
function keepShown(glyphs: Glyph[], { pictures, curves }: Drawing, page: Box, draft: Draft): Glyph[] {
  const mayBeTextLayer = pictures.length > 0 || curves > MANY_CURVES;
  const shown = glyphs.filter(
    (glyph) => holdsMiddleOf(page, shownBoxOf(glyph)) && (mayBeTextLayer || !glyph.isInvisible),
  );
  if (withoutSpaces(shown).length < withoutSpaces(glyphs).length) draft.leaveOut("hiddenText");
  return shown;
}

/** Text that runs in another direction than most, such as a watermark or a note up the margin, is read after it. */
function toPages(glyphs: Glyph[], scanned: Word[], annotations: Annotation[], rules: Box[]): Page[] {
  const byAngle = Map.groupBy(glyphs, ({ angle }) => angle);
  const [commonest = 0] = bestOf(byAngle, ([, { length }]) => length) ?? [];
  const angle = scanned.length > 0 ? 0 : commonest;
  const main = byAngle.get(angle) ?? [];
  byAngle.delete(angle);
  const turn = (box: Box): Box => moveBox(levelling(angle), box);
  const turned = annotations.map((one) => ({ ...one, box: turn(one.box), lines: one.lines?.map(turn) }));
  const turnedRules = rules.map(turn);
  markStruckOut(withoutSpaces(main), turnedRules);
  const unplaced = markPassages([...withoutSpaces(main), ...scanned], turned);
  const words = [...makeWords(main), ...scanned];
  const others = Array.from(byAngle.values(), (some) => ({ words: makeWords(some), rules: [] }));
  return [{ words: [...words, ...placeAnnotations(words, unplaced)], rules: turnedRules }, ...others];
}

export async function readPage(page: PdfPage, number: number, layout: Layout, draft: Draft): Promise<void> {
  const drawing = readDrawing(page);
  const annotations = readAnnotations(page, draft);
  const { readable, lost } = cleanGlyphs(readGlyphs(page, draft));
  const glyphs = keepShown(readable, drawing, page.box, draft);
  turnVerticalText(glyphs);
  const printed = withoutSpaces(glyphs);
  const isScanned = isScan(printed, lost, drawing, page.box);
  const scanned = isScanned ? dropKnown(await recognise(page, number, draft), printed, annotations) : [];
  if (!isScanned) {
    if (printed.length + annotations.length === 0) draft.notePage(number, "noText");
    if (lost > 3) draft.notePage(number, "lostText");
    if (drawing.pictures.some((box) => Math.min(widthOf(box), heightOf(box)) >= SMALLEST_PICTURE))
      draft.leaveOut("pictures");
  }
  for (const part of toPages(glyphs, scanned, annotations, drawing.rules)) layout.write(part);
}
