// What the reader is asked for, and what it gives.
import type { Phrase } from "@/lib/core/infra/phrase";
import type { Encoding, Guess } from "./schema";

export type Place = { page: number } | { slide: number } | { sheet: string };

/** Markdown-like text, with its place if the format has places. */
export type Piece = { text: string; place?: Place };

export type Picture = { mediaType: string; content: Uint8Array; size?: { width: number; height: number } };

/** Four bytes a pixel: red, green, blue and alpha. */
export type Pixels = { data: Uint8Array; width: number; height: number };

/** What a page of a website says besides its main text. Addresses are absolute. */
export type WebPage = {
  title: string;
  /** The text of its header, footer and sidebars, without their menus. */
  margins: string;
  links: string[];
  canonical?: string;
  /** Where it sends a browser at once. */
  redirect?: string;
  /** Its meta elements, as pairs of name and content. */
  metas: [string, string][];
  /** Why a visitor without JavaScript or an account sees next to nothing. */
  obstacle?: "script" | "sign-in";
};

/** `number` is the one that a spreadsheet shows beside it. */
export type Row = { number: number; cells: string[] };
/** The rows of a CSV file or of a sheet, without the empty ones. */
export type Table = { sheet?: string; rows: Row[] };

export type Reading = {
  pieces: Piece[];
  /** Set if the file is itself an image: the whole of it, fitted for a model. */
  image?: Picture;
  /** What a model that can see is shown: the pages of a scan, or the slices of a long image. */
  views: Picture[];
  /** Sentences for the person, on what was left out or may have been misread. */
  notes: Phrase[];
  guess?: Guess;
  webPage?: WebPage;
  /** In place of `pieces`, if `asTables` was asked for. */
  tables?: Table[];
};

export type ReadOptions = {
  /** Reading stops, and the file is refused, as soon as its text is longer. */
  maxCharacters: number;
  maxViews: number;
  /** The code page of a text file, if the person has named it. */
  encoding?: Encoding;
  /** Set for HTML that a website served. Only its main text is then written, and the rest is given as `webPage`. */
  served?: { url: string; charset?: string };
  /** Gives the cells of a CSV or XLSX file, and refuses any other. */
  asTables?: boolean;
  /** Gives the text of a photo or a screenshot in place of the image. It needs `ocr`. */
  asTextOnly?: boolean;
  /** Without this, the text of scans is not recognised. */
  ocr?: {
    /** The files of the languages that are read beside English. */
    languages: string[];
    /** No further page is begun after this time, in milliseconds since 1970. */
    until: number;
  };
};
