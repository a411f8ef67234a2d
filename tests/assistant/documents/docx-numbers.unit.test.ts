import { expect, test } from "vitest";
import { formatNumber } from "@/lib/assistant/documents/office/format-number";
import { cell, paragraph, part, readWord, row, run, set, style, table } from "../../support/word";

const level = (depth: number, pattern: string, format = "decimal", more = "") =>
  `<w:lvl w:ilvl="${depth}">${set("start", 1)}${set("numFmt", format)}${more}${set("lvlText", pattern)}</w:lvl>`;
const definition = (id: number, content: string) => `<w:abstractNum w:abstractNumId="${id}">${content}</w:abstractNum>`;
const list = (id: number, of: number, overrides = "") =>
  `<w:num w:numId="${id}">${set("abstractNumId", of)}${overrides}</w:num>`;
const inList = (id: number, depth = 0) => `<w:numPr>${set("ilvl", depth)}${set("numId", id)}</w:numPr>`;
const item = (id: number, depth: number, text = "x") => paragraph(text, inList(id, depth));
const CLAUSES = definition(0, level(0, "%1.") + level(1, "%1.%2") + level(2, "(%3)", "lowerLetter")) + list(1, 0);

async function readLines(body: string[], numbering: string, styles = ""): Promise<string[]> {
  const parts = { "numbering.xml": part("w:numbering", numbering), "styles.xml": part("w:styles", styles) };
  return (await readWord(body.join(""), parts)).text.split(/\n+/);
}

test.each([
  [28, "lowerLetter", "bb"],
  [28, "lowerAlphabetic", "ab"],
  [1994, "upperRoman", "MCMXCIV"],
  [7, "decimalZero", "07"],
  [112, "ordinal", "112th"],
  [22, "ordinal", "22nd"],
  [121, "cardinalText", "One hundred twenty-one"],
  [40, "ordinalText", "Fortieth"],
  [6, "chicago", "††"],
  [12, "chineseCounting", "十二"],
  [1010, "chineseCountingThousand", "一千〇一十"],
  [110, "japaneseCounting", "百十"],
  [3, "decimalEnclosedCircle", "③"],
  [21, "decimalEnclosedCircle", "21"],
  [10, "russianLower", "к"],
  [15, "hebrew1", "טו"],
  [3, "arabicAbjad", "ج"],
  [0, "upperRoman", "0"],
  [2e9, "upperRoman", "2000000000"],
  [5, "constructor", "5"],
])("%d in the format %s is %s", (value, format, shown) => {
  expect(formatNumber(value, format)).toBe(shown);
});

test("a list goes on after other paragraphs and inside tables, also where an item has no text", async () => {
  const rows = table(row(cell(item(1, 1, "")), cell("Rent")));
  const body = [
    item(1, 0),
    item(1, 1),
    item(1, 2),
    paragraph("Aside"),
    item(1, 2),
    rows,
    item(1, 2),
    item(1, 0),
    item(1, 1),
  ];
  expect(await readLines(body, CLAUSES)).toEqual([
    ...["1. x", "  1.1 x", "    (a) x", "Aside", "    (b) x"],
    ...["| 1.2 | Rent |", "| --- | --- |", "    (a) x", "2. x", "  2.1 x"],
  ]);
});

test("lists of one definition share their count, until one of them starts again or changes the format", async () => {
  const restart = `<w:lvlOverride w:ilvl="0">${set("startOverride", 7)}</w:lvlOverride>`;
  const roman = `<w:lvlOverride w:ilvl="0">${level(0, "%1)", "upperRoman")}</w:lvlOverride>`;
  const numbering = CLAUSES + list(2, 0) + list(3, 0, restart) + list(4, 0, roman);
  const body = [1, 2, 3, 3, 4].map((id) => item(id, 0));
  expect(await readLines(body, numbering)).toEqual(["1. x", "2. x", "7. x", "8. x", "IX) x"]);
});

test("a level may be in digits under Roman numerals, may never start again, and may be skipped", async () => {
  const sections = level(1, "Section %1.%2", "decimalZero", `<w:isLgl/>${set("lvlRestart", 0)}`);
  const numbering = definition(0, level(0, "Article %1", "upperRoman") + sections) + list(1, 0);
  expect(await readLines([item(1, 1), item(1, 0), item(1, 1)], numbering)).toEqual([
    "  Section 1.01 x",
    "Article II x",
    "  Section 2.02 x",
  ]);
});

test("headings get their levels and numbers through styles in any language, and through a list style", async () => {
  const levels = level(0, "%1") + level(1, "%1.%2", "decimal", set("pStyle", "Unter"));
  const numbering = definition(0, levels) + definition(1, set("numStyleLink", "Gliederung")) + list(1, 0) + list(2, 1);
  const numbered = (depth: number) => `<w:pPr><w:numPr>${set("numId", 2)}</w:numPr>${set("outlineLvl", depth)}</w:pPr>`;
  const styles = [
    style("Gliederung", `<w:pPr>${inList(1)}</w:pPr>`),
    style("Kapitel", numbered(0)),
    style("Unter", numbered(1)),
    style("Eigen", set("basedOn", "Unter")),
    style("Kreis", set("basedOn", "Kreis")),
  ];
  const body = ["Kapitel", "Unter", "Eigen", "Kreis"].map((id) => paragraph(id, set("pStyle", id)));
  expect(
    await readLines([...body, paragraph("Anhang", set("pStyle", "Kapitel") + inList(0))], numbering, styles.join("")),
  ).toEqual([...["# 1 Kapitel", "## 1.1 Unter", "## 1.2 Eigen", "Kreis", "# Anhang"]]);
});

test("a bullet is a dash, and that of a checklist keeps its box", async () => {
  const font = '<w:rPr><w:rFonts w:ascii="Wingdings"/></w:rPr>';
  const numbering = definition(0, level(0, "\uf0a7", "bullet", font) + level(1, "\uf0a8", "bullet", font)) + list(1, 0);
  expect(await readLines([item(1, 0), item(1, 0, ""), item(1, 1)], numbering)).toEqual(["- x", "  - ☐ x"]);
});

test("a deleted item takes no number", async () => {
  const deleted = paragraph(`<w:del>${run("old")}</w:del>`, `${inList(1)}<w:rPr><w:del/></w:rPr>`);
  expect(await readLines([item(1, 0), deleted, item(1, 0)], CLAUSES)).toEqual(["1. x", "[Deleted: old]", "2. x"]);
});

const cite = (kind: string, id: number) => `<w:r><w:${kind}Reference w:id="${id}"/></w:r>`;
const notes = (kind: string, contents: string[]) =>
  part(
    `w:${kind}s`,
    contents.map((content, id) => `<w:${kind} w:id="${id}">${paragraph(content)}</w:${kind}>`).join(""),
  );

test("notes are numbered in the order of their references, and follow the paragraph that cites them", async () => {
  const starred = '<w:r><w:footnoteReference w:customMarkFollows="1" w:id="2"/><w:t>*</w:t></w:r>';
  const body =
    paragraph(run("$250") + starred + cite("footnote", 1) + cite("footnote", 0) + cite("endnote", 0)) +
    paragraph("Next");
  const parts = {
    "footnotes.xml": notes("footnote", ["Yearly", "Net", "Estimate"]),
    "endnotes.xml": notes("endnote", ["Source"]),
  };
  expect((await readWord(body, parts)).text.split("\n\n")).toEqual([
    "$250*^(1)^(2)^(i)",
    ...["[Footnote *: Estimate]", "[Footnote 1: Net]", "[Footnote 2: Yearly]", "[Endnote i: Source]", "Next"],
  ]);
});

test("each section numbers its notes by its own rules", async () => {
  const section = (rules: string) => `<w:sectPr><w:footnotePr>${rules}</w:footnotePr></w:sectPr>`;
  const first = paragraph(cite("footnote", 0) + cite("footnote", 1), section(set("numStart", 5)));
  const second = paragraph(cite("footnote", 2)) + section(set("numFmt", "upperLetter") + set("numRestart", "eachSect"));
  expect((await readWord(first + second)).text).toBe("^(5)^(6)\n\n^(A)");
});

test("a note that cites itself is read once", async () => {
  const parts = { "footnotes.xml": notes("footnote", [run("Again") + cite("footnote", 0)]) };
  expect((await readWord(paragraph(cite("footnote", 0)), parts)).text).toBe("^(1)\n\n[Footnote 1: Again^(2)]");
});

test("a style has the level that is tied to it, though it inherits its list from another", async () => {
  const tied = (depth: number, pattern: string) => level(depth, pattern, "decimal", set("pStyle", `Part${depth}`));
  const styles =
    style("Part0", `<w:pPr><w:numPr>${set("numId", 1)}</w:numPr></w:pPr>`) + style("Part1", set("basedOn", "Part0"));
  const body = ["Part0", "Part1", "Part0"].map((id) => paragraph("x", set("pStyle", id)));
  const numbering = definition(0, tied(0, "%1") + tied(1, "%1.%2")) + list(1, 0);
  expect(await readLines(body, numbering, styles)).toEqual(["1 x", "  1.1 x", "2 x"]);
});

test("Word's second list style is indented under its first", async () => {
  const styles = style("Inner", `${set("name", "List Number 2")}<w:pPr>${inList(2)}</w:pPr>`);
  const numbering = definition(1, level(0, "%1.")) + CLAUSES + list(2, 1);
  const body = [item(1, 0), paragraph("x", set("pStyle", "Inner")), item(1, 0)];
  expect(await readLines(body, numbering, styles)).toEqual(["1. x", "  1. x", "2. x"]);
});
