import { PDFDocument } from "pdf-lib";
import sharp from "sharp";
import { loadFonts } from "@/lib/agency/brand/load-fonts";

/** A picture of paper at 150 dpi, with this SVG drawn on it. */
export async function drawPaper(svg: string, height = 500) {
  await loadFonts();
  const paper = `<svg xmlns="http://www.w3.org/2000/svg" width="1240" height="${height}" font-family="Arimo" font-size="26">
    <rect width="100%" height="100%" fill="#fff"/>${svg}</svg>`;
  return sharp(Buffer.from(paper)).removeAlpha().png().toBuffer();
}

export const drawLines = (lines: string[], height?: number) =>
  drawPaper(lines.map((line, at) => `<text x="100" y="${100 + at * 40}">${line}</text>`).join(""), height);

/** Each page is one picture of its lines. */
export async function makeScannedPdf(...pages: string[][]) {
  const pdf = await PDFDocument.create();
  for (const lines of pages) {
    const [width, height] = [595, Math.max(240, 60 + lines.length * 19.2)];
    const picture = await pdf.embedPng(await drawLines(lines, Math.round(height / 0.48)));
    pdf.addPage([width, height]).drawImage(picture, { width, height });
  }
  return Buffer.from(await pdf.save());
}
