import { expect, test } from "vitest";
import { Archive } from "@/lib/assistant/documents/office/archive";
import { readXlsx } from "@/lib/assistant/documents/sheets/read-xlsx";
import { saveWithOffice } from "@/tests/support/office";
import { flatDocument } from "@/tests/support/office-parts";
import { readWith } from "@/tests/support/read-with";

const digits = (places: number) =>
  `<number:number number:decimal-places="${places}" number:min-decimal-places="${places}" number:min-integer-digits="1" number:grouping="true"/>`;
const slash = "<number:text>/</number:text>";
const STYLES = `
  <number:percentage-style style:name="share">${digits(1)}<number:text>%</number:text></number:percentage-style>
  <number:currency-style style:name="money"><number:currency-symbol number:language="en" number:country="GB">£</number:currency-symbol>${digits(2)}</number:currency-style>
  <number:date-style style:name="day"><number:day/>${slash}<number:month/>${slash}<number:year/></number:date-style>
  ${["share", "money", "day"].map((name) => `<style:style style:name="${name}-cell" style:family="table-cell" style:data-style-name="${name}"/>`).join("")}
  <style:style style:name="hidden" style:family="table"><style:table-properties table:display="false"/></style:style>`;

const words = (text: string, attributes = "", before = "") =>
  `<table:table-cell office:value-type="string" ${attributes}>${before}<text:p>${text}</text:p></table:table-cell>`;
const number = (value: number, style: string) =>
  `<table:table-cell table:style-name="${style}-cell" office:value-type="float" office:value="${value}"/>`;
const row = (...cells: string[]) => `<table:table-row>${cells.join("")}</table:table-row>`;

test("a workbook that LibreOffice saved is read as it is shown", async () => {
  const comment = "<office:annotation><dc:creator>Finance</dc:creator><text:p>Reprint</text:p></office:annotation>";
  const sheets = `<table:table table:name="Spring">
      ${row(words("Print costs", 'table:number-columns-spanned="4"'))}
      ${row(...["Item", "Due", "Share", "Cost"].map((name) => words(name)))}
      ${row(words("Flyers", "", comment), number(46450, "day"), number(0.125, "share"), number(1250.5, "money"))}
      <table:table-row table:visibility="collapse">${words("Dropped")}</table:table-row>
      ${row(words("Twice"), '<table:table-cell table:number-columns-repeated="2"/><table:table-cell table:style-name="money-cell" table:formula="of:=[.D3]*2"/>')}
    </table:table>
    <table:table table:name="Margins" table:style-name="hidden">${row(words("Private"))}</table:table>
    <table:table table:name="Links">${row(words('<text:a xlink:href="https://example.com/print">Printer</text:a>'))}</table:table>`;
  const saved = await saveWithOffice({ "costs.fods": flatDocument("spreadsheet", STYLES, sheets) }, "xlsx");
  const { text, note } = await readWith((draft) => readXlsx(new Archive(saved["costs.fods"]), draft));
  expect(text.split(/\n+/)).toEqual([
    "[Sheet: Spring]",
    "Print costs",
    "| Item | Due | Share | Cost |",
    "| --- | --- | --- | --- |",
    expect.stringMatching(/^\| Flyers \[Comment.*: Reprint\] \| 2027-03-04 \| 12\.5% \| £1,250\.50 \|$/),
    "| Twice |  |  | £2,501.00 |",
    "[Sheet: Links]",
    "[Printer](https://example.com/print)",
  ]);
  expect(note).toBe("Left out: hidden rows and hidden sheets.");
}, 60_000);
