import { phrase } from "@/lib/core/infra/phrase";
import type { Draft } from "../draft";
import { aside, link } from "../markdown";
import { markRuns } from "../office/mark-runs";
import { readSymbols } from "../office/read-symbols";
import { childOf, isOn, textOf, type XmlElement } from "../office/xml";
import { type RichText, readRichText, unescapeText } from "./read-strings";
import type { Style } from "./read-styles";
import type { Workbook } from "./workbook";

const NO_RESULTS = phrase("files.errors.notes.noResults");

/** The strict form of the format stores a date as 2027-03-04T09:30:00. This is the number that it otherwise has. */
function toSerial(stored: string, is1904: boolean): number {
  const dayZero = is1904 ? "1904-01-01" : "1899-12-30";
  const dated = /^\d{4}-/.test(stored) ? stored : `${dayZero}T${stored.replace(/^T/, "")}`;
  const withoutZone = dated.replace(/(Z|[+-]\d\d:\d\d)$/, "");
  return (Date.parse(dated.includes("T") ? `${withoutZone}Z` : withoutZone) - Date.parse(dayZero)) / 86_400_000;
}

function readValue(cell: XmlElement, stored: string, style: Style, workbook: Workbook): RichText {
  const showText = (text: RichText): RichText => (typeof text === "string" ? style.showText(text) : text);
  switch (cell.attributes.t) {
    case "s": {
      const shared = stored ? workbook.findString(Number(stored)) : "";
      if (shared === undefined) throw new Error("A cell's text is missing from the workbook.");
      return showText(shared);
    }
    case "inlineStr":
      return showText(readRichText(childOf(cell, "is")) || stored);
    case "str":
      return showText(unescapeText(stored));
    case "b":
      return stored && (isOn(stored) ? "TRUE" : "FALSE");
    case "d": {
      const serial = toSerial(stored, workbook.is1904);
      return style.isDate && !Number.isNaN(serial) ? style.showNumber(`${serial}`) : stored;
    }
    default:
      return style.showNumber(stored);
  }
}

/** Programs that cannot calculate store no result for a formula, or store 0 and ask Excel to calculate on opening. */
function lacksResult(cell: XmlElement, stored: string, workbook: Workbook): boolean {
  if (stored !== "") return stored === "0" && workbook.awaitsCalculation;
  return !childOf(cell, "is") && !(cell.attributes.t === "str" && childOf(cell, "v"));
}

/** The text that a cell shows. */
export function readCell(cell: XmlElement, workbook: Workbook, draft: Draft): string {
  if (cell.children.length === 0) return "";
  const stored = textOf(childOf(cell, "v"));
  const formula = childOf(cell, "f");
  if (formula && lacksResult(cell, stored, workbook)) {
    draft.note(NO_RESULTS);
    // A formula that was filled down is spelt out only in its first cell.
    return aside("Formula", textOf(formula) ? `=${textOf(formula)}` : "no result");
  }
  // A picture in a cell is stored as an error with a reference to the picture.
  if (cell.attributes.vm && stored === "#VALUE!") {
    draft.leaveOut("pictures");
    return "";
  }
  const style = workbook.findStyle(Number(cell.attributes.s ?? 0));
  const value = readValue(cell, stored, style, workbook);
  const runs = typeof value === "string" ? [{ text: value }] : value;
  const text = markRuns(
    runs.map(({ text, font = style.font }) => ({ ...font, text: readSymbols(text, font.name) })),
  ).trim();
  const address = /^HYPERLINK\("([^"#][^"]*)"[,)]/i.exec(textOf(formula))?.[1];
  return address ? link(text, address) : text;
}
