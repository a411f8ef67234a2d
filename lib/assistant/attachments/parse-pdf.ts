import { extractText, getDocumentProxy } from "unpdf";
import type { Parsed } from "./worker-messages";

type Field = { fieldName?: string; alternativeText?: string; fieldValue?: string | string[] | null };

const MAX_PAGES = 1000;

/** What was typed into a form is no part of the page's own text. The boxes of one choice all give the same line. */
function listAnswers(fields: Field[]): string[] {
  const lines = fields.flatMap(({ fieldName, alternativeText, fieldValue }) => {
    const value = [fieldValue ?? []].flat().join(", ");
    return /\S/.test(value) ? `[Form field] ${alternativeText || fieldName}: ${value}` : [];
  });
  return [...new Set(lines)];
}

/** unpdf takes the character maps of Chinese, Japanese and Korean fonts from pdfjs-dist, which is installed for that. */
export async function parsePdf(bytes: Uint8Array): Promise<Parsed> {
  const pdf = await getDocumentProxy(bytes, { verbosity: 0 });
  if (pdf.numPages > MAX_PAGES) return { failure: "too_large" };
  const pages: string[] = [];
  for (const text of (await extractText(pdf)).text) {
    const fields: Field[] = await (await pdf.getPage(pages.length + 1)).getAnnotations();
    pages.push([text, ...listAnswers(fields)].join("\n"));
  }
  return { pages };
}
