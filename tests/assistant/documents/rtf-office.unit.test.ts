import { expect, test } from "vitest";
import { readRtf } from "@/lib/assistant/documents/rtf/read-rtf";
import { saveWithOffice } from "@/tests/support/office";
import { flatDocument } from "@/tests/support/office-parts";
import { readWith } from "@/tests/support/read-with";

const STYLES = `
  <style:style style:name="hidden" style:family="text"><style:text-properties text:display="none"/></style:style>
  <text:list-style style:name="terms"><text:list-level-style-number text:level="1" style:num-format="a" style:num-suffix=")"/></text:list-style>`;

const cell = (text: string, attributes = "") =>
  `<table:table-cell ${attributes}><text:p>${text}</text:p></table:table-cell>`;
const change = (id: string, kind: string, text = "") =>
  `<text:changed-region text:id="${id}"><text:${kind}><office:change-info><dc:creator>Legal</dc:creator><dc:date>2027-01-05T10:00:00</dc:date></office:change-info>${text}</text:${kind}></text:changed-region>`;

test("a document that LibreOffice saved as RTF is read as it is shown", async () => {
  const body = `
    <text:tracked-changes>${change("out", "deletion", "<text:p>ten</text:p>")}${change("in", "insertion")}</text:tracked-changes>
    <text:h text:outline-level="1">Договор 契約 😀</text:h>
    <text:p>Fee: €250<text:note text:note-class="footnote"><text:note-body><text:p>Net</text:p></text:note-body></text:note><text:span text:style-name="hidden"> or less</text:span></text:p>
    <text:p>Within <text:change text:change-id="out"/><text:change-start text:change-id="in"/>five<text:change-end text:change-id="in"/> days</text:p>
    <text:list text:style-name="terms">
      <text:list-item><text:p><text:a xlink:href="https://example.com/terms">Terms</text:a></text:p></text:list-item>
      <text:list-item><text:p>Notice<office:annotation><dc:creator>Sales</dc:creator><text:p>How long?</text:p></office:annotation></text:p></text:list-item>
    </text:list>
    <table:table><table:table-column table:number-columns-repeated="3"/>
      <table:table-row>${cell("Город")}${cell("Срок")}${cell("Цена")}</table:table-row>
      <table:table-row>${cell("Итого", 'table:number-columns-spanned="2"')}<table:covered-table-cell/>${cell("90")}</table:table-row>
    </table:table>`;
  const saved = await saveWithOffice({ "contract.fodt": flatDocument("text", STYLES, body) }, "rtf");
  const { text, note } = await readWith((draft) => readRtf(saved["contract.fodt"], draft));
  expect(text.split(/\n+/)).toEqual([
    "# Договор 契約 😀",
    "Fee: €250^(1)",
    "[Footnote 1: Net]",
    "Within [Deleted: ten][Inserted: five] days",
    "a) [Terms](https://example.com/terms)",
    "b) Notice",
    "[Comment by Sales: How long?]",
    ...["| Город | Срок | Цена |", "| --- | --- | --- |", "| Итого |  | 90 |"],
  ]);
  expect(note).toBe("Tracked changes are marked as inserted or deleted. Left out: hidden text.");
}, 60_000);
