import { degrees, type PDFDocument, PDFName, type PDFPage, PDFString } from "pdf-lib";
import sharp from "sharp";
import { describe, expect, test } from "vitest";
import { Refusal } from "@/lib/assistant/documents/refusal";
import { makeJapanesePdf } from "../../support/documents";
import { buildPdf, drawShapes, HELVETICA, operate, read, readPages } from "./build-pdf";

const textOf = async (operators: string): Promise<string> => (await readPages((page) => operate(page, operators))).text;

describe("characters", () => {
  test.each([
    ["a text rise", "/F 10 Tf ($250) Tj 4 Ts (1) Tj 0 Ts ( a month) Tj", "$250^(1) a month"],
    ["a smaller font", "/F 10 Tf (40 m) Tj /F 6 Tf 23 4 Td (2) Tj", "40 m^(2)"],
    ["a fall", "/F 10 Tf (H) Tj /F 7 Tf -2 Ts (2) Tj /F 10 Tf 0 Ts (O) Tj", "H_(2)O"],
    ["a footnote's start", "/F 6 Tf (12) Tj /F 9 Tf 9 -3 Td (30 days net) Tj", "^(12) 30 days net"],
  ])("text that is shifted by %s is kept apart", async (_, operators, expected) => {
    expect(await textOf(`BT 50 700 Td ${operators} ET`)).toBe(expected);
  });

  test("text that is drawn twice for bold is read once", async () => {
    const draw = (x: number): string => `BT /F 10 Tf ${x} 700 Td (Total 1100) Tj ET`;
    expect(await textOf(`${draw(50)} ${draw(51)}`)).toBe("Total 1100");
  });

  test("a point that is drawn later into its gap is read there", async () => {
    expect(await textOf("BT /F 10 Tf 50 700 Td (53 7) Tj 11.12 0 Td (.) Tj ET")).toBe("53.7");
  });

  test("Japanese that runs down the page is read from the right", async () => {
    const columns = ["春はあけぼの", "夏は夜"].flatMap((column, x) => [...column].map((text, y) => ({ text, x, y })));
    const moves = columns.map(
      ({ x, y }, at) => `1 0 0 1 ${300 - 15 * x} ${700 - 10 * y} Tm <${(0x30 + at).toString(16)}> Tj`,
    );
    const { text } = await readPages((page) =>
      drawShapes(
        page,
        columns.map((one) => one.text),
        moves.join(" "),
      ),
    );
    expect(text).toBe("春はあけぼの\n夏は夜");
  });

  test("spaced-out letters are words, and gaps are spaces", async () => {
    expect(await textOf("BT /F 10 Tf 50 700 Td 3 Tc (TERMS APPLY) Tj ET")).toBe("TERMS APPLY");
    expect(await textOf("BT /F 10 Tf 50 700 Td [(1) -250 (2) -250 (3) -250 (4)] TJ ET")).toBe("1 2 3 4");
  });

  test("a line through a price strikes it out, and one under it does not", async () => {
    const lines = "50 703 m 72 703 l S 75 698.5 m 97 698.5 l S";
    expect(await textOf(`BT /F 10 Tf 50 700 Td ($500 $400) Tj ET ${lines}`)).toBe("~~$500~~ $400");
  });

  const fromRight = (text: string): string[] => [...text].reverse();
  test.each([
    ["a ligature", ["o", "ﬃ", "c", "e"], "office"],
    ["presentation forms", ["ﻡ", "ﻼ", "ﺳ"], "سلام"],
    ["lam-alef as two letters", ["م", "لا", "س"], "سلام"],
    ["another Arabic ligature", ["ل", "ي", "جم"], "جميل"],
    ["a number in Hebrew", [...fromRight("שקל"), ..." 1,250.50 ", ...fromRight("מחיר")], "מחיר 1,250.50 שקל"],
    ["Latin in Hebrew", [...fromRight("היום"), ..." Big Co ", ...fromRight("שלום")], "שלום Big Co היום"],
    ["brackets as they look", [..."(", ...fromRight("חדש"), ...") ", ...fromRight("ספר")], "ספר (חדש)"],
    ["brackets as they were typed", [...")", ...fromRight("חדש"), ..."( ", ...fromRight("ספר")], "ספר (חדש)"],
    ["Hebrew in English", [..."We say ", ...fromRight("בוקר טוב"), ..." to all"], "We say בוקר טוב to all"],
  ])("%s is read as it was typed", async (_, shapes, expected) => {
    expect((await readPages((page) => drawShapes(page, shapes))).text).toBe(expected);
  });

  test("Japanese is read in a font that is not embedded", async () => {
    expect((await read(await makeJapanesePdf())).text).toBe("Invoice\n\n請求書");
  });

  test("text that nobody sees is left out and named", async () => {
    const hidden = "BT /F 10 Tf 50 700 Td (Shown) Tj 0 900 Td (Off the page) Tj 3 Tr 0 -950 Td (Invisible) Tj ET";
    expect(await readPages((page) => operate(page, hidden))).toMatchObject({
      text: "Shown",
      note: "Left out: hidden text.",
    });
  });
});

describe("pages", () => {
  test.each([0, 90, 180, 270])("a page that is turned by %i degrees reads the same", async (angle) => {
    const { text } = await readPages((page) => {
      operate(page, "BT /F 10 Tf 50 700 Td (First) Tj 0 -12 Td (Second) Tj ET");
      page.setRotation(degrees(angle));
    });
    expect(text).toBe("First\nSecond");
  });

  test("a watermark does not break into the lines that it crosses", async () => {
    const text = await textOf("BT /F 10 Tf 50 700 Td (Payment is due) Tj 3 3 -3 3 60 680 Tm (DRAFT) Tj ET");
    expect(text).toMatch(/^Payment is due\n\n.*DRAFT$/);
  });

  test("a blank page has its piece and a note, and is no scan", async () => {
    const reading = await readPages(
      (page) => page.drawText("One"),
      (page) => operate(page, "1 g 0 0 595 842 re f"),
    );
    expect(reading.pieces.map(({ place }) => place)).toEqual([{ page: 1 }, { page: 2 }]);
    expect(reading).toMatchObject({ note: "No text was found on page 2.", views: [] });
  });

  test("more than 1,000 pages are refused before one is read", async () => {
    const bytes = await buildPdf((page) => page.drawText("Too long"), ...Array(1000).fill(() => {}));
    await expect(read(bytes, { maxCharacters: 1 })).rejects.toThrow("more than 1,000 pages");
  });

  test("reading stops at the limit on characters", async () => {
    const bytes = await buildPdf(...Array(5).fill((page: PDFPage) => page.drawText("Twenty letters a page")));
    await expect(read(bytes, { maxCharacters: 50 })).rejects.toThrow("more than 50 characters");
  });

  test("a damaged file is an error, not a refusal", async () => {
    const error = await read(Buffer.from("%PDF-1.7\nnothing else")).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(Error);
    expect(error).not.toBeInstanceOf(Refusal);
  });

  test("attached files and an XFA form are named", async () => {
    const { note } = await readPages(async (page, pdf) => {
      page.drawText("Please wait");
      await pdf.attach(new Uint8Array([1]), "figures.xlsx");
      pdf.catalog.set(PDFName.of("NeedsRendering"), pdf.context.obj(true));
      pdf.catalog.set(PDFName.of("AcroForm"), pdf.context.obj({ Fields: [], XFA: [PDFString.of("template")] }));
    });
    expect(note).toMatch(/XFA form.*Left out: embedded files\./);
  });
});

describe("scans", () => {
  async function drawPicture(page: PDFPage, pdf: PDFDocument, side: number): Promise<void> {
    const red = sharp({ create: { width: 8, height: 8, channels: 3, background: "red" } });
    page.drawImage(await pdf.embedPng(await red.png().toBuffer()), { width: side, height: side });
  }

  test("a picture with a stamped line is a scan, drawn upright, and keeps its line", async () => {
    const { text, views } = await readPages(async (page, pdf) => {
      page.setSize(100, 200);
      page.setRotation(degrees(90));
      await drawPicture(page, pdf, 100);
      page.drawText("Received", { x: 10, y: 150 });
    });
    const { data, info } = await sharp(views[0]?.content).raw().toBuffer({ resolveWithObject: true });
    expect(text).toBe("Received");
    expect(info.width / info.height).toBeCloseTo(2, 1);
    expect([...data.subarray(0, 3)].map((value) => value > 128)).toEqual([true, false, false]);
  });

  test("a scan's own layer of recognised text is used", async () => {
    const line = "This line was recognised by the scanner when the page was made";
    const reading = await readPages(async (page, pdf) => {
      await drawPicture(page, pdf, 595);
      operate(page, `BT /F 10 Tf 3 Tr 50 400 Td (${line}) Tj ET`);
    });
    expect(reading).toMatchObject({ text: line, views: [] });
  });

  test("a small picture beside text is only named", async () => {
    const reading = await readPages(async (page, pdf) => {
      await drawPicture(page, pdf, 80);
      page.drawText("Our logo", { x: 50, y: 700 });
    });
    expect(reading).toMatchObject({ text: "Our logo", views: [], note: "Left out: pictures." });
  });

  test.each([
    ["outlines", (page: PDFPage) => operate(page, "10 10 m 15 20 20 20 25 10 c f ".repeat(30))],
    ["a font without characters", (page: PDFPage) => drawShapes(page, [..."\ue001\ue002\ue003\ue004"])],
    ["a font of signs", (page: PDFPage) => operate(page, 'BT /F 9 Tf 9 9 Td (!"#$%"&#!*+) Tj ET', HELVETICA)],
  ])("a page of %s is a scan", async (_, draw) => {
    const { text, views } = await readPages((page) => {
      draw(page);
      page.setSize(150, 750);
    });
    expect([text, views.length]).toEqual(["", 1]);
  });
});
