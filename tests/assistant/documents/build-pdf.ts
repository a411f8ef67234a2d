import { PDFDocument, PDFName, type PDFPage, PDFString } from "pdf-lib";
import { readPdf } from "@/lib/assistant/documents/pdf/read-pdf";
import type { ReadOptions } from "@/lib/assistant/documents/reading";
import { readWith } from "../../support/read-with";

type Draw = (page: PDFPage, pdf: PDFDocument) => unknown;
type Entries = Parameters<PDFDocument["context"]["stream"]>[1];

export const HELVETICA = { Type: "Font", Subtype: "Type1", BaseFont: "Helvetica", Encoding: "WinAnsiEncoding" };

/** An A4 page for each function, with ten-point text. */
export async function buildPdf(...pages: Draw[]): Promise<Uint8Array> {
  const pdf = await PDFDocument.create();
  for (const draw of pages) {
    const page = pdf.addPage();
    page.setFontSize(10);
    await draw(page, pdf);
  }
  return pdf.save();
}

export const read = (bytes: Uint8Array, options?: Partial<ReadOptions>) =>
  readWith((draft) => readPdf(bytes, draft), options);

export const readPages = async (...pages: Draw[]) => read(await buildPdf(...pages));

/** Draws with the format's own operators, in which the font is called F. */
export function operate(page: PDFPage, operators: string, font: Entries = HELVETICA): void {
  const { context } = page.doc;
  page.node.setFontDictionary(PDFName.of("F"), context.register(context.obj({ ...font })));
  page.node.addContentStream(context.register(context.stream(operators)));
}

/** Draws each item as one shape, from left to right, in a font that maps its codes, from 0x30 on, to these items. */
export function drawShapes(page: PDFPage, shapes: string[], moves?: string): void {
  const { context } = page.doc;
  const hexOf = (text: string): string => Buffer.from(text, "utf16le").swap16().toString("hex");
  const codes = shapes.map((_, at) => (0x30 + at).toString(16));
  const map = shapes.map((shape, at) => `<${codes[at]}> <${hexOf(shape)}>`).join("\n");
  const ToUnicode = context.register(context.stream(`begincmap ${shapes.length} beginbfchar ${map} endbfchar endcmap`));
  operate(page, `BT /F 10 Tf ${moves ?? `50 700 Td <${codes.join("")}> Tj`} ET`, {
    ...HELVETICA,
    BaseFont: "Courier",
    ToUnicode,
  });
}

/** `texts` are the entries that hold text, and `entries` the others. */
export function annotate(page: PDFPage, entries: Entries, texts: Record<string, string> = {}): void {
  const { context } = page.doc;
  const strings = Object.entries(texts).map(([key, text]) => [key, PDFString.of(text)]);
  page.node.addAnnot(context.register(context.obj({ Type: "Annot", ...entries, ...Object.fromEntries(strings) })));
}

/** Cells from `top` downwards. A negative place is that of a column's right edge, for digits of Helvetica's width. */
export function drawRows(page: PDFPage, places: number[], rows: string[][], top = 700): void {
  for (const [row, cells] of rows.entries()) {
    for (const [column, text] of cells.entries()) {
      const place = places[column] ?? 0;
      if (text) page.drawText(text, { x: place < 0 ? -place - 5.56 * text.length : place, y: top - 14 * row });
    }
  }
}
