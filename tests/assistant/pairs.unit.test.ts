import { strToU8, zipSync } from "fflate";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { Draft } from "@/lib/assistant/documents/draft";
import { readTables } from "@/lib/assistant/documents/tables/read-tables";
import type { Choice } from "@/lib/assistant/pairs/find-columns";
import { listPairs } from "@/lib/assistant/pairs/list-pairs";
import { inEnglish } from "@/lib/core/infra/say-phrase";
import { makeDocx } from "../support/documents";
import { readWith } from "../support/read-with";

function read(file: string | Uint8Array, choice: Choice = {}) {
  const draft = new Draft({ maxCharacters: 100_000, maxViews: 0 });
  return listPairs(readTables(Buffer.from(file), "faq.csv", draft), choice);
}

function makeXlsx(sheets: Record<string, string[][]>) {
  const toRow = (cells: string[]) =>
    `<row>${cells.map((text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`).join("")}</row>`;
  const parts = Object.values(sheets).map((rows, at) => [
    `xl/worksheets/sheet${at + 1}.xml`,
    strToU8(`<worksheet><sheetData>${rows.map(toRow).join("")}</sheetData></worksheet>`),
  ]);
  const names = Object.keys(sheets).map((name) => `<sheet name="${name}"/>`);
  const workbook = strToU8(`<workbook><sheets>${names.join("")}</sheets></workbook>`);
  return zipSync({ "xl/workbook.xml": workbook, ...Object.fromEntries(parts) });
}

const [Q1, A1, Q2, A2] = ["Is the café open?", "Yes, daily, from nine.", "Can I park?", "Behind it, for free."];
const PAIRS = [
  { question: Q1, answer: A1 },
  { question: Q2, answer: A2 },
];
const COMMAS = `${Q1},"${A1}"\n${Q2},"${A2}"\n`;
const SEMICOLONS = `${Q1};${A1}\r\n${Q2};${A2}\r\n`;

test.each(
  Object.entries({
    headings: `Question,Answer\n${COMMAS}`,
    "no headings": COMMAS,
    "semicolons, with more commas than those": SEMICOLONS,
    "a named separator": `sep=;\r\nFrage;Antwort\r\n${SEMICOLONS}`,
    "a space after the comma": `Q, A\n${Q1}, "${A1}"\n${Q2}, "${A2}"`,
    "tabs in UTF-16": iconv.encode(`\ufeff質問\t回答\n${SEMICOLONS.replaceAll(";", "\t")}`, "utf-16le"),
    "a code page": iconv.encode(`Question;Réponse\n${SEMICOLONS}`, "windows-1252"),
    "the answer first": `Ответ;Вопрос\n${A1};${Q1}\n${A2};${Q2}`,
    "the answer first, without headings": `${A1};${Q1}\n${A2};${Q2}`,
    "headings in a language that is not listed": `Cwestiwn;Ateb\n${SEMICOLONS}`,
    "other columns": `Question ID;Topic;Question text;Answer (EN);Link\n1;Hours;${Q1};${A1};\n2;Cars;${Q2};${A2};`,
    "other columns, without headings": `1;${Q1};https://example.com/help/opening-hours;${A1}\n2;${Q2};;${A2}`,
    "blank rows": `\n;\nQuestion;Answer\n\n${SEMICOLONS};\n\n`,
    "two sheets": makeXlsx({
      One: [
        ["Q", "A"],
        [Q1, A1],
      ],
      Two: [
        ["Answer", "Question"],
        [A2, Q2],
      ],
    }),
  }),
)("a file with %s gives its pairs", (_, file) => {
  expect(read(file)).toMatchObject({ pairs: PAIRS, skipped: [] });
});

test("a cell keeps its line breaks, pipes, quotation marks and Markdown", () => {
  const answer = '| Size | Price |\n| --- | --- |\n\n**5"** <br> a\\|b';
  const pairs = [{ question: "Prices?", answer }];
  expect(read(`Question,Answer\nPrices?,"${answer.replaceAll('"', '""')}"`).pairs).toEqual(pairs);
  expect(read(makeXlsx({ One: [["Prices?", answer.replace("<", "&lt;")]] })).pairs).toEqual(pairs);
  expect(read('Size?,A 5" disk').pairs).toEqual([{ question: "Size?", answer: 'A 5" disk' }]);
});

test("each row that is skipped is named as a spreadsheet numbers it, with the reason", () => {
  const rows = [
    "Our FAQ",
    "Question,Answer",
    'Open?,"Yes.\nDaily."',
    "",
    "Dogs?,",
    ",No.",
    "Open?,No.",
    "Cats?,Yes, all.",
  ];
  const { pairs, skipped } = read([...rows, "Question,Answer", `${"Why ".repeat(300)},So.`].join("\n"));
  expect(pairs).toEqual([{ question: "Open?", answer: "Yes.\nDaily." }]);
  expect(skipped.map(({ row, reason }) => `${row} ${inEnglish(reason)}`)).toEqual([
    "1 It stands above the headings.",
    "5 It has no answer.",
    "6 It has no question.",
    "7 Its question has another answer in row 3.",
    expect.stringMatching(/^8 It has more cells than the table has columns/),
    "9 It repeats the headings.",
    "10 Its question is longer than 1,000 characters.",
  ]);
});

test("a sheet of other things is left out with a note, and a guess can be overruled", () => {
  const book = makeXlsx({
    Staff: [["Ann", "Sales"]],
    FAQ: [
      ["Question", "Answer"],
      [Q1, A1],
    ],
  });
  const { pairs, notes } = read(book);
  expect(pairs).toEqual([PAIRS[0]]);
  expect(notes.map(inEnglish)).toEqual([expect.stringContaining("Staff was left out")]);

  expect(read("Answer,Updated\nIn the yard.,2027-03-04").sheets).toEqual([]);

  const file = "Text,Subject\nIn the yard,Parking";
  expect(read(file).sheets).toMatchObject([{ isGuessed: true, hasHeadings: false }]);
  expect(read(file, { questionColumn: 2, answerColumn: 1, hasHeadings: true }).pairs).toEqual([
    { question: "Parking", answer: "In the yard" },
  ]);
});

test.each([
  ['Q,A\nOpen?,"Yes\nDogs?,No', "in row 2 is never closed"],
  ['Q,A\nOpen?,"Yes\nDogs?,"No"\nCats?,No', "in row 2 is never closed"],
  ["a,b\n".repeat(10_001), "more than 10,000 rows"],
  ["a,".repeat(201), "more than 200 columns"],
  [makeDocx(""), "Save it as CSV or XLSX"],
  ["%PDF-1.7", "Save it as CSV or XLSX"],
])("a file that cannot be imported says why (%#)", async (file, reason) => {
  await expect(readWith(() => read(file))).rejects.toThrow(reason);
});
