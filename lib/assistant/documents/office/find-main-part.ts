import type { Archive } from "./archive";

const USUAL_MAIN_PARTS = ["word/document.xml", "xl/workbook.xml", "ppt/presentation.xml"];

/** Its folder tells which of Microsoft's programs the file is for. Empty if it is for none. */
export const findMainPart = (archive: Archive): string =>
  archive.findRelated("", "officeDocument") ?? USUAL_MAIN_PARTS.find((part) => archive.bytesOf(part)) ?? "";
