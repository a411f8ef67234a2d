// Known faults: white text on white and switched-off layers are read. A chart's labels may come out as a table, stacked
// fractions are scrambled, and a very tight table in a scan may lose its columns. Page numbers, headers and footers stay.
import { phrase } from "@/lib/core/infra/phrase";
import type { Draft } from "../draft";
import { Layout } from "../layout/layout";
import { overLimit } from "../refusal";
import { MAX_PAGES } from "../schema";
import { openPage, openPdf } from "./open-pdf";
import { readPage } from "./read-page";

/** A form that only Adobe's programs can show. Its pages are a message that says so. */
const XFA_ONLY = 2;

export async function readPdf(bytes: Uint8Array, draft: Draft): Promise<void> {
  const pdf = await openPdf(bytes);
  const { pdfium, document } = pdf;
  const pages = pdfium.FPDF_GetPageCount(document);
  if (pages > MAX_PAGES) throw overLimit(MAX_PAGES, "pages");
  if (pdfium.FPDFDoc_GetAttachmentCount(document) > 0) draft.leaveOut("embeddedFiles");
  if (pdfium.FPDF_GetFormType(document) === XFA_ONLY) draft.note(phrase("files.errors.notes.xfaForm"));
  const layout = new Layout(draft);
  let opened = 0;
  for (let number = 1; number <= pages; number++) {
    draft.moveTo({ page: number });
    const page = openPage(pdf, number - 1);
    if (!page) {
      draft.notePage(number, "damaged");
      continue;
    }
    await readPage(page, number, layout, draft);
    pdfium.FPDF_ClosePage(page.handle);
    opened++;
  }
  if (opened === 0) throw new Error("The PDF has no page that can be opened.");
}
