import type { PDFPage } from "pdf-lib";
import { describe, expect, test } from "vitest";
import { writeScannedWords } from "@/lib/assistant/documents/layout/scanned-words";
import { table } from "@/lib/assistant/documents/markdown";
import { readWith } from "../../support/read-with";
import { drawRows, readPages } from "./build-pdf";

const HEAD = ["Date", "Detail", "Out", "In"];
const PLACES = [50, 120, -380, -460];

describe("tables without rules", () => {
  test("empty cells keep their columns, also under headings that are not over the figures", async () => {
    const rows = [
      ["1 May", "Paper", "4.50", ""],
      ["2 May", "Refund", "", "1900.00"],
    ];
    const { text } = await readPages((page) => {
      drawRows(page, [50, 120, 310, 390], [HEAD], 714);
      drawRows(page, PLACES, rows);
    });
    expect(text).toBe(table([HEAD, ...rows]));
  });

  test("a wrapped cell stays in its row, but a payment without a date has its own", async () => {
    const lines = [
      HEAD,
      ["1 May", "Payment to the printer for", "80.00"],
      ["", "two hundred posters"],
      ["", "Stamps", "3.10"],
    ];
    expect((await readPages((page) => drawRows(page, PLACES, lines))).text).toBe(
      table([HEAD, ["1 May", "Payment to the printer for two hundred posters", "80.00"], ["", "Stamps", "3.10"]]),
    );
  });

  test("a statement keeps its headings and its empty column on the next page", async () => {
    const later = [
      ["8 May", "Refund", "", "20.00"],
      ["9 May", "Interest", "", "0.40"],
    ];
    const { pieces } = await readPages(
      (page) => drawRows(page, PLACES, [HEAD, ["1 May", "Paper", "4.50"], ["2 May", "Fee", "", "75.00"]]),
      (page) => drawRows(page, PLACES, later),
    );
    expect(pieces[1]?.text).toBe(table([HEAD, ...later]));
  });

  test("a table that is drawn column by column is still read by rows", async () => {
    const rows = [
      ["Item", "Maker", "Price"],
      ["Pen", "Acme", "2"],
      ["Ink", "Bolt", "14"],
      ["Pad", "Acme", "5"],
    ];
    const { text } = await readPages((page) => {
      for (const column of [0, 1, 2])
        drawRows(
          page,
          [50 + 100 * column],
          rows.map((cells) => cells.slice(column, column + 1)),
        );
    });
    expect(text).toBe(table(rows));
  });

  test("a row with only its name, and a total that spans columns, stay in the table", async () => {
    const rows = [HEAD, ["1 May", "Paper", "4.50"], ["2 May"], ["3 May", "Fee", "", "75.00"], ["4 May"]];
    const total = ["Total for the month of May", "", "4.50", "75.00"];
    const { text } = await readPages((page) => {
      drawRows(page, PLACES, rows);
      drawRows(page, PLACES, [total], 620);
    });
    expect(text).toBe(table([...rows, total]));
  });

  test("a cell that wraps upwards, as in a spreadsheet, stays in its row", async () => {
    const { text } = await readPages((page) => {
      drawRows(page, PLACES, [HEAD, ["1 May", "Paper", "4.50"]]);
      drawRows(page, PLACES, [["2 May"]], 658);
      drawRows(
        page,
        PLACES,
        [
          ["", "Refund from"],
          ["", "Acme", "", "9.00"],
        ],
        672,
      );
    });
    expect(text).toBe(table([HEAD, ["1 May", "Paper", "4.50"], ["2 May", "Refund from Acme", "", "9.00"]]));
  });

  test("a list is no table", async () => {
    const { text } = await readPages((page) =>
      drawRows(
        page,
        [50, 75],
        [
          ["1.", "Sign"],
          ["2.", "Pay"],
          ["•", "Wait"],
        ],
      ),
    );
    expect(text).toBe("1. Sign\n2. Pay\n- Wait");
  });

  test("the words of a scan are laid out as real text is", async () => {
    const rows = [
      ["Item", "Debit", "Credit"],
      ["Rent", "400.00", ""],
      ["Sale", "", "950.00"],
    ];
    const words = rows.flatMap((cells, row) =>
      cells.map((text, column) => ({
        text,
        left: 400 * column,
        right: 400 * column + 20 * text.length,
        top: 60 * row,
        bottom: 60 * row + 40,
      })),
    );
    const { text } = await readWith((draft) =>
      writeScannedWords(
        draft,
        words.filter((word) => word.text),
      ),
    );
    expect(text).toBe(table(rows));
  });
});

describe("running text", () => {
  const LEFT = [
    "The first column tells how the shop was",
    "opened in spring and how it found its first",
    "customers among the people who walked",
    "past it.",
  ];
  const RIGHT = [
    "The second column goes on to the winter,",
    "when trade was slow and the owners spent",
    "their days painting the walls and mending",
    "the roof.",
  ];
  const drawColumn = (page: PDFPage, x: number, lines: string[]): void =>
    drawRows(
      page,
      [x],
      lines.map((line) => [line]),
    );

  test.each([
    ["one after the other", (page: PDFPage) => [drawColumn(page, 50, LEFT), drawColumn(page, 260, RIGHT)]],
    [
      "line by line",
      (page: PDFPage) =>
        drawRows(
          page,
          [50, 260],
          LEFT.map((line, at) => [line, RIGHT[at] ?? ""]),
        ),
    ],
  ])("two columns that are drawn %s are each read to the end", async (_, draw) => {
    const { text } = await readPages((page) => {
      page.drawText("A year in the shop", { x: 50, y: 740, size: 20 });
      draw(page);
    });
    expect(text).toBe(`# A year in the shop\n\n${LEFT.join(" ")}\n\n${RIGHT.join(" ")}`);
  });

  test("a hyphen at the end of a line is dropped only from a word that is known without it", async () => {
    const lines = [
      "Each agreement runs for a year, and this agree-",
      "ment may be ended by either side with a well-",
      "founded notice.",
    ];
    expect((await readPages((page) => drawColumn(page, 50, lines))).text).toBe(
      "Each agreement runs for a year, and this agreement may be ended by either side with a well-founded notice.",
    );
  });
});
