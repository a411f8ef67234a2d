import { beforeAll, expect, test } from "vitest";
import { table } from "@/lib/assistant/documents/markdown";
import { saveWithOffice } from "../../support/office";
import { read } from "./build-pdf";

const LONG = "Transfer from the savings account that is held at another bank, as was agreed by telephone last week";
const ROWS = [
  ["Date", "Detail", "Out", "In"],
  ["1 May", "Paper", "4.50", ""],
  ["2 May", LONG, "", "1,900.00"],
  ["3 May", "Courier", "118.00", ""],
];
const RIGHT_TO_LEFT = [
  "لا تزيد الأسعار على 1,250 درهم (مع الضريبة) في Big Shop اليوم.",
  "המחיר (כולל מס) הוא 250 שקלים, הנחה 15%.",
];
const PROSE = "column goes on for long enough to wrap several times, since a reader has to follow it down to its end. ";

const toRow = (cells: string[]): string =>
  `<tr>${cells.map((cell, at) => `<td width="${at === 1 ? 40 : 20}%" align="${at > 1 ? "right" : "left"}">${cell}</td>`).join("")}</tr>`;
const toTable = (border: number): string =>
  `<table width="100%" cellpadding="4" border="${border}">${ROWS.map(toRow).join("")}</table>`;

const SOURCE = `<html><head><meta charset="utf-8"></head><body><p>Start</p><h1>Report</h1>
  <p>It is $250<sup>1</sup> for H<sub>2</sub>O, not <s>$500</s>. Read <a href="https://a.test/terms">the office terms</a>.</p>
  <p>With rules:</p>${toTable(1)}<h2>Without rules</h2>${toTable(0)}
  ${RIGHT_TO_LEFT.map((text) => `<p dir="rtl">${text}</p>`).join("")}
  <multicol cols="2" gutter="30"><p>One ${PROSE.repeat(3)}</p><p>Two ${PROSE.repeat(3)}</p></multicol></body></html>`;

let text: string;

beforeAll(async () => {
  const saved = await saveWithOffice({ "report.html": SOURCE }, "pdf");
  ({ text } = await read(saved["report.html"]));
}, 120_000);

test("headings, shifted and struck-out text and links are marked", () => {
  expect(text).toContain("# Report\n");
  expect(text).toContain("It is $250^(1) for H_(2)O, not ~~$500~~. Read [the office terms](https://a.test/terms).");
});

test("a table keeps its empty and wrapped cells, with rules and without", () => {
  expect(text).toContain(`With rules:\n\n${table(ROWS)}`);
  expect(text).toContain(`Without rules\n\n${table(ROWS)}`);
});

test.each(RIGHT_TO_LEFT)("right-to-left text is read as it was typed: %s", (sentence) => {
  expect(text).toContain(sentence);
});

test("two columns are read one after the other", () => {
  expect(text.replace(/\s+/g, " ")).toContain(`One ${PROSE.repeat(3)}Two ${PROSE.repeat(3).trim()}`);
});

test("a file that needs a password is refused", async () => {
  const lock = {
    EncryptFile: { type: "boolean", value: "true" },
    DocumentOpenPassword: { type: "string", value: "secret" },
  };
  const saved = await saveWithOffice({ "locked.txt": "Private" }, `pdf:writer_pdf_Export:${JSON.stringify(lock)}`);
  await expect(read(saved["locked.txt"])).rejects.toThrow(
    "This PDF is locked with a password. Save a copy without one.",
  );
}, 120_000);
