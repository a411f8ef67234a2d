import { readFile } from "node:fs/promises";
import { beforeAll, expect, test } from "vitest";
import { readOdt } from "@/lib/assistant/documents/odt/read-odt";
import { Archive } from "@/lib/assistant/documents/office/archive";
import { readDocx } from "@/lib/assistant/documents/word/read-docx";
import { saveWithOffice } from "../../support/office";
import { readWith } from "../../support/read-with";

let saved: Record<"docx" | "odt", Buffer>;

// The ODT is saved from the DOCX, since LibreOffice loses a chart's categories on the direct way.
beforeAll(async () => {
  const source = await readFile(new URL("../../support/files/quote.fodt", import.meta.url));
  const docx = (await saveWithOffice({ "quote.fodt": source }, "docx"))["quote.fodt"];
  saved = { docx, odt: (await saveWithOffice({ "quote.docx": docx }, "odt"))["quote.docx"] };
}, 120_000);

test.each([
  ["docx", readDocx, "Bar chart"],
  ["odt", readOdt, "Chart"],
] as const)("a document that LibreOffice saved as %s reads as it is shown", async (format, read, chart) => {
  const { text, notes } = await readWith((draft) => read(new Archive(saved[format]), draft));
  expect(text.split("\n\n")).toEqual([
    "[Header: Quote 88]",
    "# 1 Work",
    "## 1.1 Prices",
    "A wall of 9 m^(2) costs ~~300~~ 250^(1).",
    "[Footnote 1: Paint is extra.]",
    "It takes [Deleted: five][Inserted: eight] days from Monday.",
    '[Comment by Sales on "Monday": Ask first.]',
    "IV. Access\n  (a) Keys",
    "See the [floor plan](https://example.com/plan).",
    "Mind the step",
    "  (b) Parking\nV. Waste",
    "# 2 Figures",
    "| Room | Walls | Doors |\n| --- | --- | --- |\n| Hall | 4 | 2 |\n|  |  | 1 |",
    "☒ Primer ☐ Wax, finish: Gloss",
    "Tins: (area)/(r^(2))",
    `[${chart}: Effort]`,
    "|  | Hours |\n| --- | --- |\n| Sanding | 12 |\n| Painting | 30 |",
    "[Footer: Page #]",
  ]);
  expect(notes).toEqual(["Tracked changes are marked as inserted or deleted.", "Left out: hidden text."]);
});
