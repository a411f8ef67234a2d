import type { Pixels } from "../reading";
import type { PdfPage } from "./open-pdf";

const DOTS_PER_POINT = 300 / 72;
const LONGEST_SIDE = 3300;
const WHITE = 0xffffffff;
const WITH_ANNOTATIONS = 0x01;
const AS_RGBA = 0x10;

/** How many pixels a point is in the drawn page. */
export const scaleOf = ({ box }: PdfPage): number =>
  Math.min(DOTS_PER_POINT, LONGEST_SIDE / Math.max(box.right, box.bottom));

export function drawPage(page: PdfPage): Pixels {
  const { pdfium, handle, form, box } = page;
  const [width, height] = [box.right, box.bottom].map((side) => Math.max(Math.round(side * scaleOf(page)), 1)) as [
    number,
    number,
  ];
  const bitmap = pdfium.FPDFBitmap_Create(width, height, 1);
  if (!bitmap) throw new RangeError("PDFium is out of memory.");
  pdfium.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, WHITE);
  pdfium.FPDF_RenderPageBitmap(bitmap, handle, 0, 0, width, height, 0, WITH_ANNOTATIONS | AS_RGBA);
  pdfium.FPDF_FFLDraw(form, bitmap, handle, 0, 0, width, height, 0, AS_RGBA);
  const data = pdfium.memory.copyOut(pdfium.FPDFBitmap_GetBuffer(bitmap), width * height * 4);
  pdfium.FPDFBitmap_Destroy(bitmap);
  return { data, width, height };
}
