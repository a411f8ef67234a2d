import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readOfficeFile } from "@/lib/assistant/documents/read-office-file";
import { readXlsx } from "@/lib/assistant/documents/sheets/read-xlsx";
import { drawnText, makeArchive, PIE_CHART, relate } from "@/tests/support/office-parts";
import { readWith } from "@/tests/support/read-with";

type Extras = { before?: string; after?: string; book?: string; parts?: Record<string, string>; limit?: number };

/** Reads a workbook of one sheet. `text` is without the line that names the sheet. */
async function read(rows: string, { before = "", after = "", book = "", parts, limit = 400_000 }: Extras = {}) {
  const archive = makeArchive({
    "xl/workbook.xml": `<workbook>${book}<sheets><sheet name="Data" r:id="worksheet"/></sheets></workbook>`,
    "xl/sheet.xml": `<worksheet>${before}<sheetData>${rows}</sheetData>${after}</worksheet>`,
    "xl/people.xml": '<personList><person id="7" displayName="Finance"/></personList>',
    ...relate("xl/workbook.xml", ["worksheet", "sheet.xml"], ["person", "people.xml"]),
    ...parts,
  });
  const { pieces, note } = await readWith((draft) => readXlsx(archive, draft), { maxCharacters: limit });
  return { text: pieces[0]?.text, note };
}

const cell = (text: string, at = "") => `<c ${at && `r="${at}"`} t="inlineStr"><is><t>${text}</t></is></c>`;
const row = (...texts: string[]) => `<row>${texts.map((text) => cell(text)).join("")}</row>`;

/** `format` is a code, or the number of a built-in one. */
async function show(stored: string, format: string | number, type = "n", book = "") {
  const own = typeof format === "string" ? `<numFmt numFmtId="164" formatCode='${format}'/>` : "";
  const styles = `<styleSheet><numFmts>${own}</numFmts><cellXfs><xf numFmtId="${own ? 164 : format}"/></cellXfs></styleSheet>`;
  return (await read(`<row><c t="${type}"><v>${stored}</v></c></row>`, { book, parts: { "xl/styles.xml": styles } }))
    .text;
}

describe("a value", () => {
  test.each([
    ["46450", 14, "2027-03-04"],
    ["46450.75", 22, "2027-03-04 18:00"],
    ["46450", "dd/mm/yy", "2027-03-04"],
    ["46450", "dd.mm.", "4 Mar"],
    ["46450.500003", "dd/mm/yyyy hh:mm:ss.00", "2027-03-04 12:00:00.26"],
    ["2.5", 'd "days" h:mm', "2 days 12:00"],
    ["46450", "yy-mm-dd", "2027-03-04"],
    ["46450", "[$-407]d. mmmm yyyy", "4. März 2027"],
    ["0.5625", 18, "1:30 PM"],
    ["1.5", "[h]:mm", "36:00"],
    ["0.125", 10, "12.50%"],
    ["1250.5", "#,##0.00 [$€-407]", "1,250.50 €"],
    ["1250.5", 44, "1,250.50"],
    ["-4", "0.00;[Red]0.00", "-4.00"],
    ["-4", "0.00_);[Red](0.00)", "(4.00)"],
    ["501", "00000", "00501"],
    ["1.005", 2, "1.01"],
    ["0.30000000000000004", 0, "0.3"],
    ["1234567890123456789", 0, "1234567890123456789"],
    ["4.006381333931E+12", 0, "4006381333931"],
    ["7", "[no such format", "7"],
    ["7", ";;;", ""],
  ])("%s in the format %s is %s", async (stored, format, shown) => {
    expect(await show(stored, format)).toBe(shown);
  });

  test.each([
    ["b", "1", 0, "TRUE"],
    ["e", "#DIV/0!", 2, "#DIV/0!"],
    ["str", "007", 2, "007"],
    ["str", "12", '"No. "@', "No. 12"],
    ["d", "2027-03-04T09:30:00Z", 22, "2027-03-04 09:30"],
    ["d", "2027-03-04", 0, "2027-03-04"],
    ["d", "09:30:00", 20, "9:30"],
  ])("of the type %s stored as %s in the format %s is %s", async (type, stored, format, shown) => {
    expect(await show(stored, format, type)).toBe(shown);
  });

  test("counts days from 1904 if the workbook does, but not those of a duration", async () => {
    const book = '<workbookPr date1904="1"/>';
    expect(await show("44988", 14, "n", book)).toBe("2027-03-04");
    expect(await show("1.5", 46, "n", book)).toBe("36:00:00");
  });

  test("of a formula is its saved result, which may be empty", async () => {
    const rows = '<row><c><f>1+1</f><v>2</v></c></row><row><c t="str"><f>""</f><v/></c></row>';
    expect(await read(rows)).toEqual({ text: "2", note: "" });
  });

  test.each([
    ["", ""],
    ["<v>0</v>", '<calcPr fullCalcOnLoad="1"/>'],
  ])("that was never calculated (%j) is given as its formula, with a note", async (value, book) => {
    const { text, note } = await read(`<row><c><f>SUM(B:B)</f>${value}</c></row>`, { book });
    expect(text).toBe("[Formula: =SUM(B:B)]");
    expect(note).toContain("no saved result");
  });

  test("keeps the marks of its runs and its cell, without the readings of Japanese words", async () => {
    const strings = `<sst><si><r><t>40</t></r><r><rPr/><t> 35 m</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>2</t></r></si>
      <si><t>東京_x000D_\n_x005F_x0041_</t><rPh><t>トウキョウ</t></rPh></si><si><t>ü</t></si></sst>`;
    const styles = `<styleSheet><fonts><font/><font><strike/></font><font><name val="Wingdings"/></font></fonts>
      <cellXfs><xf fontId="0"/><xf fontId="1"/><xf fontId="2"/></cellXfs></styleSheet>`;
    const cells = '<row><c t="s"><v>1</v></c><c t="s" s="1"><v>0</v></c><c t="s" s="2"><v>2</v></c></row>';
    const { text } = await read(cells, { parts: { "xl/sharedStrings.xml": strings, "xl/styles.xml": styles } });
    expect(text).toContain("| 東京<br>_x0041_ | ~~40~~ 35 m^(2) | ✓ |");
  });
});

describe("a sheet", () => {
  test("has its title above the table, and each value under its heading", async () => {
    const rows = `${row("Prices")}${row("Item", "Net", "Gross")}<row r="3">${cell("Pen", "A3")}${cell("6", "C3")}</row>`;
    expect(await read(rows)).toEqual({
      text: "Prices\n\n| Item | Net | Gross |\n| --- | --- | --- |\n| Pen |  | 6 |",
      note: "",
    });
  });

  test("keeps a lone heading over its column", async () => {
    expect((await read(row("", "2027") + row("Rent", "900"))).text).toBe("|  | 2027 |\n| --- | --- |\n| Rent | 900 |");
  });

  test("gives one empty row and column for all that lie before a stray cell", async () => {
    const { text } = await read(
      `${row("a", "b")}<row r="9" s="1"><c s="1"/></row><row r="1048576">${cell("z", "XFD1048576")}</row>`,
    );
    expect(text).toBe("| a | b |  |  |\n| --- | --- | --- | --- |\n|  |  |  |  |\n|  |  |  | z |");
  });

  test("does not show what a merged cell covers", async () => {
    const after = '<mergeCells><mergeCell ref="B2:XFD1048576"/></mergeCells>';
    const { text } = await read(row("a", "b", "c") + row("d", "merged", "old") + row("e", "older"), { after });
    expect(text).toContain("| d | merged |  |\n| e |  |  |");
  });

  test("leaves out hidden rows and columns, and says so", async () => {
    const rows = `${row("Item", "Cost", "Price")}<row hidden="1">${cell("Old")}</row>${row("Pen", "1", "6")}`;
    expect(await read(rows, { before: '<cols><col min="2" max="2" hidden="1"/></cols>' })).toEqual({
      text: "| Item | Price |\n| --- | --- |\n| Pen | 6 |",
      note: "Left out: hidden columns and hidden rows.",
    });
  });

  test("has links and comments in their cells, and each thread once", async () => {
    const note = (at: string, text: string) =>
      `<comment ref="${at}" authorId="0"><text><r><t>${text}</t></r></text></comment>`;
    const reply = (text: string) => `<threadedComment ref="B1" personId="7"><text>${text}</text></threadedComment>`;
    const parts = {
      ...relate(
        "xl/sheet.xml",
        ["hyperlink", "https://example.com/"],
        ["comments", "notes.xml"],
        ["threadedComment", "threads.xml"],
      ),
      "xl/notes.xml": `<comments><authors><author>Legal</author></authors><commentList>${note("A1", "Legal:\nSigned")}${note("B1", "For older programs")}</commentList></comments>`,
      "xl/threads.xml": `<ThreadedComments>${reply("Net?")}${reply("Yes")}</ThreadedComments>`,
    };
    const cells = `<row>${cell("Terms")}${cell("90")}<c t="str"><f>HYPERLINK("https://example.org/pay","Pay")</f><v>Pay</v></c></row>`;
    const { text } = await read(cells, {
      parts,
      after: '<hyperlinks><hyperlink ref="A1" r:id="hyperlink"/></hyperlinks>',
    });
    expect(text?.split("\n")[0]?.split(" | ")).toEqual([
      "| [Terms](https://example.com/) [Comment by Legal: Signed]",
      "90 [Comment by Finance: Net?] [Comment by Finance: Yes]",
      "[Pay](https://example.org/pay) |",
    ]);
  });

  test("has its checkboxes in their cells, and then its text boxes and charts from top to bottom", async () => {
    const corner = (top: number) => `<xdr:col>0</xdr:col><xdr:row>${top}</xdr:row>`;
    const anchor = (top: number, shape: string) =>
      `<xdr:twoCellAnchor><xdr:from>${corner(top)}</xdr:from>${shape}</xdr:twoCellAnchor>`;
    const box = (text: string, identity = "<xdr:cNvPr/>") =>
      `<xdr:sp><xdr:nvSpPr>${identity}</xdr:nvSpPr><xdr:txBody>${drawnText(text)}</xdr:txBody></xdr:sp>`;
    const shapes = [
      anchor(
        9,
        '<xdr:graphicFrame><a:graphic><a:graphicData><c:chart r:id="chart"/></a:graphicData></a:graphic></xdr:graphicFrame>',
      ),
      anchor(3, box("Draft")),
      anchor(5, "<xdr:pic/>"),
      anchor(0, box("Paid", '<xdr:cNvPr id="1025" hidden="1"><a14:compatExt/></xdr:cNvPr>')),
    ];
    const parts = {
      ...relate("xl/sheet.xml", ["drawing", "drawing.xml"], ["ctrlProp", "control.xml"]),
      ...relate("xl/drawing.xml", ["chart", "chart.xml"]),
      "xl/drawing.xml": `<xdr:wsDr>${shapes.join("")}</xdr:wsDr>`,
      "xl/chart.xml": PIE_CHART,
      "xl/control.xml": '<formControlPr objectType="CheckBox" checked="Checked"/>',
    };
    const after = `<control shapeId="1025" r:id="ctrlProp"><controlPr><anchor><from>${corner(0)}</from></anchor></controlPr></control>`;
    expect(await read("", { parts, after })).toEqual({
      text: "☒ Paid\n\nDraft\n\n[Pie chart]\n\n|  | Visits |\n| --- | --- |\n| Web | 80 |",
      note: "Left out: pictures.",
    });
  });

  test("ends with the words that are printed on each page", async () => {
    const footer = '&L&"Arial,Bold"&12R&&D only&RPage &P of &N'.replaceAll("&", "&amp;");
    const { text } = await read(row("a"), { after: `<headerFooter><oddFooter>${footer}</oddFooter></headerFooter>` });
    expect(text).toBe("a\n\n[Footer: R&D only]");
  });

  test("is refused at the limit, before the damage further down is reached", async () => {
    const rows = `${row("some", "words").repeat(500)}<row><c t="s"><v>1</v></c></row>`;
    await expect(read(rows, { limit: 1000 })).rejects.toThrow("more than 1,000 characters");
    await expect(read(rows)).rejects.toThrow("missing from the workbook");
  });
});

test("a binary workbook is refused with what to do", async () => {
  const parts = Object.entries(relate("", ["officeDocument", "xl/workbook.bin"]));
  const bytes = Buffer.from(zipSync(Object.fromEntries(parts.map(([name, xml]) => [name, strToU8(xml)]))));
  await expect(readWith((draft) => readOfficeFile(bytes, draft))).rejects.toThrow("Save it as XLSX");
});

test("a printed line keeps its words beside a page number, and the first page's is read if it is switched on", async () => {
  const lines = `<oddFooter>&amp;LQuote 77, page &amp;P&amp;RPage &amp;P of &amp;N</oddFooter>
    <evenHeader>Old</evenHeader><firstHeader>&amp;CDraft</firstHeader>`;
  const { text } = await read("", { after: `<headerFooter differentFirst="1">${lines}</headerFooter>` });
  expect(text).toBe("[Header: Draft]\n[Footer: Quote 77, page #]");
});

test("a workbook that has lost its list of parts is read by their usual names", async () => {
  const sheet = `<worksheet><sheetData>${row("Found")}</sheetData></worksheet>`;
  const parts = { "xl/_rels/workbook.xml.rels": "", "xl/worksheets/sheet1.xml": sheet };
  expect(await read("", { parts })).toEqual({ text: "Found", note: "" });
});
