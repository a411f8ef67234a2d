import { aside, checkbox } from "../markdown";
import type { PdfPage } from "./open-pdf";
import { countTo } from "./pdfium";

type Field = { kind: "box" | "answer"; text: string; name: string };
type TextCall = (form: number, widget: number, buffer: number, length: number) => number;

const TYPE = { button: 1, checkbox: 2, radio: 3, dropDown: 4, list: 5, signature: 7 };
const PASSWORD_FLAG = 1 << 13;
export const BLANK = "[blank]";

/** The labels that are shown for what was chosen. The field's value may be a code. */
function readChoices({ pdfium, form }: PdfPage, widget: number): string {
  return countTo(pdfium.FPDFAnnot_GetOptionCount(form, widget))
    .filter((at) => pdfium.FPDFAnnot_IsOptionSelected(form, widget, at))
    .map((at) =>
      pdfium.memory.readText((buffer, length) => pdfium.FPDFAnnot_GetOptionLabel(form, widget, at, buffer, length)),
    )
    .join(", ");
}

/** Undefined for a button. `readShown` gives the text that the field is drawn with. */
export function readField(page: PdfPage, widget: number, readShown: () => string): Field | undefined {
  const { pdfium, form } = page;
  const read = (call: TextCall): string =>
    pdfium.memory.readText((buffer, length) => call(form, widget, buffer, length));
  const readOwn = (key: string): string =>
    pdfium.memory.readText((buffer, length) => pdfium.FPDFAnnot_GetStringValue(widget, key, buffer, length));
  const type = pdfium.FPDFAnnot_GetFormFieldType(form, widget);
  const name =
    read(pdfium.FPDFAnnot_GetFormFieldAlternateName) || read(pdfium.FPDFAnnot_GetFormFieldName) || readOwn("T");
  if (type === TYPE.button) return undefined;
  // A file that was merged from others often has fields that its form no longer lists, and so have no type here.
  if (type === TYPE.checkbox || type === TYPE.radio || (type < 0 && readOwn("AS"))) {
    const state = readOwn("AS");
    const text = checkbox(state ? state !== "Off" : pdfium.FPDFAnnot_IsChecked(form, widget));
    const option = type === TYPE.radio ? read(pdfium.FPDFAnnot_GetFormFieldExportValue) : "";
    return { kind: "box", text, name: `${name} ${option}`.trim() };
  }
  if (type === TYPE.signature) {
    const isSigned = pdfium.FPDFAnnot_HasKey(widget, "V");
    return { kind: "answer", text: aside("Signature", readShown() || (isSigned ? "signed" : "")) || BLANK, name };
  }
  if (type > 0 && pdfium.FPDFAnnot_GetFormFieldFlags(form, widget) & PASSWORD_FLAG)
    return { kind: "answer", text: "[hidden]", name };
  const chosen = type === TYPE.dropDown || type === TYPE.list ? readChoices(page, widget) : "";
  const value = chosen || read(pdfium.FPDFAnnot_GetFormFieldValue) || readOwn("V");
  return { kind: "answer", text: value || BLANK, name };
}
