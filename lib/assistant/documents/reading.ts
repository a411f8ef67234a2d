// What the reader is asked for, and what it gives.
import type { Encoding, Guess } from "./schema";

export type Place = { page: number } | { slide: number } | { sheet: string };

/** Markdown-like text, with its place if the format has places. */
export type Piece = { text: string; place?: Place };

export type Picture = { mediaType: string; content: Uint8Array };

export type Reading = {
  pieces: Piece[];
  /** Set if the file is itself an image: the whole of it, fitted for a model. */
  image?: Picture;
  /** What a model that can see is shown: the pages of a scan, or the slices of a long image. */
  views: Picture[];
  /** Sentences for the person, on what was left out or may have been misread. */
  notes: string[];
  guess?: Guess;
};

export type ReadOptions = {
  /** Reading stops, and the file is refused, as soon as its text is longer. */
  maxCharacters: number;
  maxViews: number;
  /** The code page of a text file, if the person has named it. */
  encoding?: Encoding;
  /** How scanned pages are read. Without this their text is not recognised. */
  ocr?: { languages: string[]; folder?: string; maxPages: number; seconds: number };
};
