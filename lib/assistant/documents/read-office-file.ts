import { phrase } from "@/lib/core/infra/phrase";
import type { Draft } from "./draft";
import { readOdt } from "./odt/read-odt";
import { Archive } from "./office/archive";
import { findMainPart } from "./office/find-main-part";
import { Refusal } from "./refusal";
import { readXlsx } from "./sheets/read-xlsx";
import { readPptx } from "./slides/read-pptx";
import { readDocx } from "./word/read-docx";

const OPEN_DOCUMENT = "application/vnd.oasis.opendocument.";

/**
 * Office files are ZIP archives, which are told apart by their parts. We read their XML ourselves, because mammoth,
 * officeparser and read-excel-file lose numbering, form fields or number formats.
 */
export function readOfficeFile(bytes: Buffer, draft: Draft): void {
  const archive = new Archive(bytes);
  const type = new TextDecoder().decode(archive.bytesOf("mimetype"));
  const main = findMainPart(archive);
  if (type.startsWith(`${OPEN_DOCUMENT}spreadsheet`) || main.endsWith(".bin"))
    throw new Refusal(phrase("files.errors.reasons.spreadsheet"), "saveAsXlsx");
  if (type.startsWith(`${OPEN_DOCUMENT}presentation`))
    throw new Refusal(phrase("files.errors.reasons.presentation"), "saveAsPptx");

  if (type ? type.startsWith(`${OPEN_DOCUMENT}text`) : archive.bytesOf("content.xml")) readOdt(archive, draft);
  else if (main.startsWith("word/")) readDocx(archive, draft);
  else if (main.startsWith("xl/")) readXlsx(archive, draft);
  else if (main.startsWith("ppt/")) readPptx(archive, draft);
  else throw new Refusal(phrase("files.errors.reasons.archive"), "unpack");
}
