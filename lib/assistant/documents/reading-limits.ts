/** Anthropic's bound when a request holds many images, and as much as any model looks at. */
export const MAX_IMAGE_SIDE = 2000;
/** A letter-size page at 300 dpi. Text is recognised no better in a larger picture. */
export const MAX_SCAN_SIDE = 3300;
/** For reading one file. */
export const MAX_MEMORY_MB = 512;
/** Of a PDF or a TIFF. */
export const MAX_PAGES = 1000;
/** Of a file that is read as rows, to be imported. */
export const MAX_TABLE_ROWS = 10_000;
export const MAX_TABLE_COLUMNS = 200;

/** The code pages that a text file can be read in, for when the guess is wrong. */
export const ENCODINGS = [
  "windows-1252",
  "windows-1250",
  "windows-1251",
  "windows-1253",
  "windows-1254",
  "windows-1255",
  "windows-1256",
  "windows-1257",
  "windows-1258",
  "windows-874",
  "iso-8859-2",
  "iso-8859-15",
  "koi8-r",
  "koi8-u",
  "ibm866",
  "ibm850",
  "macintosh",
  "shift_jis",
  "euc-jp",
  "euc-kr",
  "gb18030",
  "big5",
] as const;
export type Encoding = (typeof ENCODINGS)[number];
