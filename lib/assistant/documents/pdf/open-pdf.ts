import { phrase } from "@/lib/core/infra/phrase";
import type { Box } from "../layout/geometry";
import { Refusal } from "../refusal";
import type { Matrix } from "./matrix";
import { type Pdfium, startPdfium } from "./pdfium";

export type Pdf = { pdfium: Pdfium; document: number; form: number };

/** `toShown` leads from the file's coordinates to those of the page as it is shown: cropped, turned and in points. */
export type PdfPage = Pdf & { handle: number; box: Box; toShown: Matrix };

const WRONG_PASSWORD = 4;
const UNKNOWN_ENCRYPTION = 5;

export async function openPdf(bytes: Uint8Array): Promise<Pdf> {
  const pdfium = await startPdfium();
  const document = pdfium.FPDF_LoadMemDocument(pdfium.memory.copyIn(bytes), bytes.length, "");
  if (!document) {
    const error = pdfium.FPDF_GetLastError();
    if (error === WRONG_PASSWORD) throw new Refusal(phrase("files.errors.reasons.lockedPdf"), "removePassword");
    if (error === UNKNOWN_ENCRYPTION)
      throw new Refusal(phrase("files.errors.reasons.protectedPdf"), "removeProtection");
    throw new Error(`PDFium could not open the file (error ${error}).`);
  }
  return {
    pdfium,
    document,
    form: pdfium.PDFiumExt_InitFormFillEnvironment(document, pdfium.PDFiumExt_OpenFormFillInfo()),
  };
}

function findToShown(pdfium: Pdfium, handle: number): Matrix {
  const { memory } = pdfium;
  pdfium.FPDF_GetPageBoundingBox(handle, memory.scratch);
  const [left, top, right, bottom] = [memory.float(0), memory.float(1), memory.float(2), memory.float(3)];
  const byQuarterTurns: Matrix[] = [
    [1, 0, 0, -1, -left, top],
    [0, 1, 1, 0, -bottom, -left],
    [-1, 0, 0, 1, right, -bottom],
    [0, -1, -1, 0, top, right],
  ];
  return byQuarterTurns[pdfium.FPDFPage_GetRotation(handle)] as Matrix;
}

/** Undefined if the page is damaged. `index` counts from 0. */
export function openPage(pdf: Pdf, index: number): PdfPage | undefined {
  const { pdfium } = pdf;
  const handle = pdfium.FPDF_LoadPage(pdf.document, index);
  if (!handle) return undefined;
  const box = { left: 0, top: 0, right: pdfium.FPDF_GetPageWidthF(handle), bottom: pdfium.FPDF_GetPageHeightF(handle) };
  return { ...pdf, handle, box, toShown: findToShown(pdfium, handle) };
}
