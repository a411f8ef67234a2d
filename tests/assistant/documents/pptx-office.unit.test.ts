import { expect, test } from "vitest";
import { Archive } from "@/lib/assistant/documents/office/archive";
import { readPptx } from "@/lib/assistant/documents/slides/read-pptx";
import { saveWithOffice } from "@/tests/support/office";
import { flatDocument } from "@/tests/support/office-parts";
import { readWith } from "@/tests/support/read-with";

const STYLES = `
  <style:style style:name="hidden" style:family="drawing-page"><style:drawing-page-properties presentation:visibility="hidden"/></style:style>
  <style:style style:name="raised" style:family="text"><style:text-properties style:text-position="super 58%"/></style:style>
  <text:list-style style:name="steps"><text:list-level-style-number text:level="1" style:num-format="1" style:num-suffix="."/></text:list-style>`;

const frame = (top: number, content: string, attributes = "") =>
  `<draw:frame svg:x="2cm" svg:y="${top}cm" svg:width="20cm" svg:height="2cm" ${attributes}>${content}</draw:frame>`;
const box = (top: number, text: string, role = "") =>
  frame(
    top,
    `<draw:text-box>${text}</draw:text-box>`,
    role && `presentation:class="${role}" presentation:style-name="${role}"`,
  );
const line = (text: string) => `<text:p>${text}</text:p>`;
const row = (...texts: string[]) =>
  `<table:table-row>${texts.map((text) => `<table:table-cell>${line(text)}</table:table-cell>`).join("")}</table:table-row>`;

test("a deck that LibreOffice saved is read as it is shown", async () => {
  const steps = ["Measure", "Order"].map((step) => `<text:list-item>${line(step)}</text:list-item>`).join("");
  const slides = `<draw:page>
      ${box(10, `<text:list text:style-name="steps">${steps}</text:list>`)}
      ${box(5, line('Area: 40 m<text:span text:style-name="raised">2</text:span>'))}
      ${box(1, line("New floor"), "title")}
      <presentation:notes>${box(14, line("Show the sample"), "notes")}</presentation:notes>
    </draw:page>
    <draw:page draw:style-name="hidden">${box(1, line("Spare"))}</draw:page>
    <draw:page>${frame(3, `<table:table>${"<table:table-column/>".repeat(3)}${row("Wood", "Net", "Gross")}${row("Oak", "", "96")}</table:table>`)}</draw:page>`;
  const saved = await saveWithOffice({ "floor.fodp": flatDocument("presentation", STYLES, slides) }, "pptx");
  const { text, note } = await readWith((draft) => readPptx(new Archive(saved["floor.fodp"]), draft));
  expect(text.split(/\n+/)).toEqual([
    ...["[Slide 1]", "# New floor", "Area: 40 m^(2)", "1. Measure", "2. Order", "[Speaker notes: Show the sample]"],
    ...["[Slide 3]", "| Wood | Net | Gross |", "| --- | --- | --- |", "| Oak |  | 96 |"],
  ]);
  expect(note).toBe("Left out: hidden slides.");
}, 60_000);
