// What the reader is asked for, and what it gives.
import type { Encoding, Guess } from "./schema";

export type Place = { page: number } | { slide: number } | { sheet: string };

/** Markdown-like text, with its place if the format has places. */
export type Piece = { text: string; place?: Place };

export type Picture = { mediaType: string; content: Uint8Array };

/** Four bytes a pixel: red, green, blue and alpha. */
export type Pixels = { data: Uint8Array; width: number; height: number };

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
  /** Without this, the text of scans is not recognised. */
  ocr?: {
    /** The files of the languages that are read beside English. */
    languages: string[];
    /** No further page is begun after this time, in milliseconds since 1970. */
    until: number;
  };
};
