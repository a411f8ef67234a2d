import type { Draft } from "../draft";
import { Layout } from "../layout/layout";
import { overLimit } from "../refusal";
import { MAX_PAGES } from "../schema";
import { openPage, openPdf } from "./open-pdf";
import { readPage } from "./read-page";

/** A form that only Adobe's programs can show. Its pages are a message that says so. */
const XFA_ONLY = 2;

const damaged = (pages: string): string => `The file is damaged at ${pages}, which could not be read.`;

export async function readPdf(bytes: Uint8Array, draft: Draft): Promise<void> {
  const pdf = await openPdf(bytes);
  const { pdfium, document } = pdf;
  const pages = pdfium.FPDF_GetPageCount(document);
  if (pages > MAX_PAGES) throw overLimit(MAX_PAGES, "pages");
  if (pdfium.FPDFDoc_GetAttachmentCount(document) > 0) draft.leaveOut("embedded files");
  if (pdfium.FPDF_GetFormType(document) === XFA_ONLY)
    draft.note(
      "This is an XFA form, whose questions and answers could not be read. Print it to a new PDF and use that.",
    );
  const layout = new Layout(draft);
  let opened = 0;
  for (let number = 1; number <= pages; number++) {
    draft.moveTo({ page: number });
    const page = openPage(pdf, number - 1);
    if (!page) {
      draft.notePage(number, damaged);
      continue;
    }
    await readPage(page, number, layout, draft);
    pdfium.FPDF_ClosePage(page.handle);
    opened++;
  }
  if (opened === 0) throw new Error("The PDF has no page that can be opened.");
}
