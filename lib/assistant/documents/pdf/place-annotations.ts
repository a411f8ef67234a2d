// Puts what lies on top of a page among the printed words that it is about.
import { type Box, boxAround, grow, heightOf, indexBoxes, middleY, overlap, widthOf } from "../layout/geometry";
import { bestOf, median } from "../layout/lists";
import { isRightToLeft } from "../layout/order-for-reading";
import { placeText, type Word } from "../layout/page";
import { aside } from "../markdown";
import type { Annotation } from "./read-annotations";
import { BLANK } from "./read-field";

type Find = (box: Box) => Word[];

const USUAL_SIZE = 10;
const ACROSS_PAGE = 10_000;

function addRemark(word: Word, remark: string): void {
  word.remark = word.remark ? `${word.remark} ${remark}` : remark;
}

/** The word of a line that is read last. */
function findLast(line: Word[]): Word | undefined {
  const fromRight = line.some(({ text }) => isRightToLeft(text));
  return bestOf(line, (word) => (fromRight ? -word.left : word.right));
}

/** Marks the glyphs under links, highlights and strike-outs. Gives the annotations that are still to be placed. */
export function markPassages(glyphs: Word[], annotations: Annotation[]): Annotation[] {
  if (!annotations.some(({ kind }) => kind === "passage")) return annotations;
  const find = indexBoxes(glyphs);
  return annotations.flatMap((annotation): Annotation | [] => {
    const { kind, lines = [], address, isStruck, text } = annotation;
    if (kind !== "passage") return annotation;
    const covered = lines.map(find).filter(({ length }) => length > 0);
    for (const glyph of covered.flat()) {
      glyph.address ??= address;
      if (isStruck) glyph.isStruck = true;
    }
    const last = findLast(covered.at(-1) ?? []);
    if (last && text) addRemark(last, text);
    const rest = address ? aside("Link", address) : text;
    return !last && rest ? { ...annotation, kind: "note", text: rest } : [];
  });
}

/** A line that is drawn through the middle of some text, and no further, strikes it out. */
export function markStruckOut(glyphs: Word[], rules: Box[]): void {
  const level = rules.filter((rule) => widthOf(rule) > heightOf(rule));
  if (level.length === 0) return;
  const find = indexBoxes(glyphs);
  for (const rule of level) {
    const crossed = find(grow(rule, 0, 4)).filter(
      (glyph) => Math.abs(middleY(glyph) - middleY(rule)) < 0.14 * glyph.size,
    );
    const [first] = crossed;
    if (!first || Math.abs(widthOf(rule) - widthOf(boxAround(crossed))) > first.size * 0.6) continue;
    for (const glyph of crossed) glyph.isStruck = true;
  }
}

/** The words of the printed line that is just above or below a field, if it starts within the field's width. */
function findCaption(box: Box, size: number, find: Find): Word[] {
  const above = find({ ...grow(box, size, 0), top: box.top - 3 * size, bottom: box.top + 0.3 * size });
  const below = find({ ...grow(box, size, 0), top: box.bottom, bottom: box.bottom + 1.3 * size });
  const nearest = bestOf(above, middleY) ?? bestOf(below, (word) => -middleY(word));
  if (!nearest) return [];
  const line = find({ left: box.left - size, right: ACROSS_PAGE, top: nearest.top, bottom: nearest.bottom }).sort(
    (a, b) => a.left - b.left,
  );
  const end = line.findIndex((word, at) => word.left > box.right && word.left - (line[at - 1]?.right ?? 0) > size);
  return end < 0 ? line : line.slice(0, end);
}

/** Gives the words to add to the page. An annotation that belongs after a printed word becomes that word's remark. */
export function placeAnnotations(words: Word[], annotations: Annotation[]): Word[] {
  if (annotations.length === 0) return [];
  const find = indexBoxes(words);
  const fields = annotations.filter(({ kind }) => kind === "answer" || kind === "box").map(({ box }) => box);
  const findFields = indexBoxes(fields);
  const size = median(words.map((word) => word.size)) || USUAL_SIZE;
  return annotations.flatMap(({ kind, box, text, name }): Word | [] => {
    const level = find(grow(box, ACROSS_PAGE, 0.2 * size));
    const distanceTo = (word: Word): number =>
      Math.max(box.left - word.right, word.left - box.right, 0) / 4 +
      Math.abs(middleY(word) - Math.min(middleY(box), box.top + size));
    const beside = bestOf(level, (word) => -distanceTo(word));
    const place = (shown: string): Word => {
      const [baseline, ownSize] = [
        beside?.baseline ?? Math.min(middleY(box) + 0.3 * size, box.top + 1.3 * size),
        beside?.size ?? size,
      ];
      const right = Math.min(box.right, box.left + shown.length * ownSize);
      return { ...placeText(shown, box.left, right, baseline, ownSize), isAdded: true };
    };
    if (kind === "note") {
      const line = beside ? level.filter((word) => Math.abs(word.baseline - beside.baseline) < size / 3) : [];
      const last = findLast(line);
      if (!last) return place(text);
      addRemark(last, text);
      return [];
    }
    const isQuestion = (word: Word): boolean =>
      isRightToLeft(word.text) ? word.right > box.right : word.left < box.left;
    if (kind === "typed" || (kind === "box" ? beside : level.some(isQuestion))) return place(text);
    // Fields that are stacked with nothing between them are the cells of a table, under its headings.
    const next = [-1, 1].flatMap((step) =>
      findFields({ ...box, top: box.top + step * heightOf(box), bottom: box.bottom + step * heightOf(box) }),
    );
    const isStacked = next.some(
      (other) =>
        other !== box && overlap(other, box) && Math.abs(middleY(other) - middleY(box)) < heightOf(box) + size / 2,
    );
    const inside = find(box).filter((word) => !word.text.includes("__"));
    const caption = findLast(inside.length > 0 ? inside : findCaption(box, size, find));
    if (isStacked && inside.length === 0 && findFields(grow(box, ACROSS_PAGE, 0)).length > 1) return place(text);
    if (caption && !caption.remark) {
      addRemark(caption, text);
      return [];
    }
    if (beside) return place(text);
    return text === BLANK ? [] : place(name ? `${name}: ${text}` : text);
  });
}
