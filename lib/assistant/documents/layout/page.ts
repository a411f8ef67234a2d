// What the layout is given, and what it makes of that on the way to text. Distances are mostly measured in font sizes.
import type { Box } from "./geometry";

/** Text that stands at some place. Its box is that of its line, whatever its letters. */
export type Placed = Box & { text: string; baseline: number; size: number };

/** A word, or the part of one that is set in one way and runs in one direction. */
export type Word = Placed & {
  /** A space is known to be on its left. Without this, the gap there decides. */
  isSpaced?: boolean;
  /** The gap on its left is known not to be a space, so it may be the edge of a cell however narrow it is. */
  isSetApart?: boolean;
  /** It is not printed text but a finished remark or answer, which is neither raised nor reordered. */
  isAdded?: boolean;
  isStruck?: boolean;
  address?: string;
  /** What is written after it, such as a comment on it. */
  remark?: string;
};

export type Page = {
  /** In the order in which they are drawn, which helps to tell columns of text from those of a table. */
  words: Word[];
  /** The level and upright lines that are drawn. */
  rules: Box[];
};

/** Words with no more than a space between them. `text` has its marks, and `order` says when it was drawn. */
export type Phrase = Placed & { order: number; isGrid?: boolean };

/** The phrases that stand side by side. */
export type Line = Placed & { phrases: [Phrase, ...Phrase[]] };

export const placeText = (text: string, left: number, right: number, baseline: number, size: number): Placed => ({
  text,
  left,
  top: baseline - 0.8 * size,
  right,
  bottom: baseline + 0.2 * size,
  baseline,
  size,
});
