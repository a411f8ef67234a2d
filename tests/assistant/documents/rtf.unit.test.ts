import { describe, expect, test } from "vitest";
import { readRtf } from "@/lib/assistant/documents/rtf/read-rtf";
import { readWith } from "@/tests/support/read-with";

const rtf = String.raw;

const readFile = (file: string, maxCharacters = 400_000) =>
  readWith((draft) => readRtf(Buffer.from(file, "latin1"), draft), { maxCharacters });
const read = (body: string) => readFile(`{\\rtf1\\ansi${body}}`);
const textOf = async (body: string) => (await read(body)).text;

describe("letters", () => {
  const font = (charset: number, name = "Any") => rtf`\deff0{\fonttbl{\f0\fcharset${charset}{\*\panose 0202}${name};}}`;

  test.each([
    ["Western", rtf` \'93caf\'e9\'94 \'805`, "“café” €5"],
    ["the document's code page", rtf`\ansicpg1251\deff0{\fonttbl\f0\fnil Arial;}\'c4\'e0`, "Да"],
    [
      "each font's code page",
      rtf`\ansicpg1252{\fonttbl\f1\fcharset238 A;\f2\fcharset161 B;}{\f1\'a3}{\f2\'d9}\'a3`,
      "ŁΩ£",
    ],
    ["an old Macintosh", rtf`\mac caf\'8e`, "café"],
    [
      "Japanese with a second byte that is written plainly",
      rtf`${font(128)}\'83e\'83\\${"\r\n"}\'82${"\n"}\'a0`,
      "テソあ",
    ],
    ["Korean beyond the first standard", rtf`${font(129)}\'8c\'63`, "똠"],
    ["Unicode with its stand-ins", rtf` \u8364?{\uc2\u26085\'93\'fa}\u233\'e9s{\uc0\u233 s}\u8212\emdash`, "€日ésés—"],
    ["a surrogate pair", rtf` \u-10179?\u-8704?`, "😀"],
    ["a text given twice", rtf`{\upr{?}{\*\ud{\u937?}}}`, "Ω"],
    ["the Symbol font", rtf`${font(2, "Symbol")}\'b1\u-3999?`, "±α"],
    ["escapes", rtf` \{a\\b\}\~c\_d\-e\tab f\line g`, "{a\\b} c-de\tf\ng"],
    ["TextEdit's line ends", " a\\\nb\\uc0\\u8232 c", "a\n\nb\nc"],
  ])("are read for %s", async (_, body, text) => {
    expect(await read(body)).toMatchObject({ text, note: "" });
  });

  test("of an unknown code page come with a note", async () => {
    expect((await read(rtf`\ansicpg4711 \'e9`)).note).toContain("code page 4711");
  });
});

test("what is no text is skipped, even binary data with braces in it", async () => {
  const body = rtf`{\info{\title Old}}{\*\unknown x}{\xe index}a{\pict\bin3 }\{00ff}b{\*\shppict{\pict{\*\picprop{\sp{\sn wzDescription}{\sv Logo}}}ff}}{\nonshppict{\pict ff}}`;
  expect(await read(body)).toMatchObject({ text: "ab[Picture: Logo]", note: "Left out: pictures." });
});

test("raised, struck, changed and hidden text are told apart", async () => {
  const body = rtf` $250{\super 1}{\super ,2} H\sub 2\nosupersub O {\strike old} {\deleted thirty}{\revised ninety}{\v  or less}`;
  expect(await read(body)).toMatchObject({
    text: "$250^(1,2) H_(2)O ~~old~~ [Deleted: thirty][Inserted: ninety]",
    note: "Tracked changes are marked as inserted or deleted. Left out: hidden text.",
  });
});

test("headings and items have the numbers that are written out", async () => {
  const body = rtf`{\stylesheet{Normal;}{\s2 heading 2;}}{\listtext 2.1\tab}\pard\s2 Rates\par
    {\listtext (a)\tab}\pard Day\par{\listtext o\tab}\pard\ilvl1 Half\par\pard{\pntext 7.\tab}{\*\pn\pndec{\pntxta .}}Night\par`;
  expect(await textOf(body)).toBe("## 2.1 Rates\n\n(a) Day\n  - Half\n7. Night");
});

test("items whose numbers are not written out are counted", async () => {
  const levels = rtf`{\listlevel\levelnfc0\levelstartat4{\leveltext\'02\'00.;}}{\listlevel\levelnfc4{\leveltext\'03\'00\'01);}}`;
  const tables = rtf`{\*\listtable{\list${levels}\listid9}}{\*\listoverridetable{\listoverride\listid9\ls1}}`;
  expect(await textOf(rtf`${tables}\ls1 a\par\ilvl1 b\par c\par\ilvl0 d\par\ilvl1 e\par`)).toBe(
    "4. a\n  4a) b\n  4b) c\n5. d\n  5a) e",
  );
});

describe("a table", () => {
  const full = rtf`\trowd\cellx100\cellx200\cellx300\pard\intbl a\cell b\cell c\par d\cell\row`;

  test.each([
    ["one wide cell", rtf`\trowd\cellx205\cellx300\intbl Sum\cell 9\cell\row`, "| Sum |  | 9 |"],
    ["edges that follow the cells", rtf`\intbl Sum\cell 9\cell{\trowd\cellx200\cellx300\row}`, "| Sum |  | 9 |"],
    ["merged cells", rtf`\trowd\clmgf\cellx100\clmrg\cellx200\cellx300 Sum\cell old\cell 9\cell\row`, "| Sum |  | 9 |"],
    ["a row that begins further right", rtf`\trowd\trleft200\cellx300 9\cell\row`, "|  |  | 9 |"],
    [
      "a table in a cell",
      rtf`\itap2 x\nestcell y\nestcell{\*\nesttableprops\trowd\cellx9\nestrow}{\nonesttables\par}\cell b\cell 9\cell\row`,
      "| x \\| y \\| | b | 9 |",
    ],
  ])("keeps its columns with %s", async (_, row, line) => {
    expect(await textOf(rtf` Before\par${full}${row}\pard After`)).toBe(
      `Before\n\n| a | b | c<br>d |\n| --- | --- | --- |\n${line}\n\nAfter`,
    );
  });
});

test("fields give their results, links and answers", async () => {
  const field = (instruction: string, result = "") => rtf`{\field{\*\fldinst ${instruction}}{\fldrslt ${result}}}`;
  const fields = [
    field(rtf`{\super\v HYPERLINK "https://example.com/terms"}`, "Terms"),
    field(rtf`HYPERLINK \\l "_Toc1"`, "Scope"),
    field(rtf`FORMCHECKBOX{\*\formfield{\fftype1\ffres25\ffdefres1}}`),
    field(rtf`FORMCHECKBOX{\*\formfield{\fftype1\ffres0\ffdefres1}}`),
    field(rtf`FORMDROPDOWN{\*\formfield{\fftype2\ffres1{\*\ffl Low}{\*\ffl High}}}`),
    field(rtf`FORMTEXT{\*\formfield{\fftype0}}`, "Typed"),
    field(rtf`SYMBOL 97 \\f "Symbol"`),
  ];
  expect(await textOf(fields.join(" "))).toBe("[Terms](https://example.com/terms) Scope ☒ ☐ High Typed α");
});

test("notes, comments, and the headers and footers that are turned on have their places", async () => {
  const note = (text: string, kind = "") => rtf`{\super\chftn}{\footnote${kind}\pard{\super\chftn} ${text}}`;
  const body = rtf`\ftnstart3{\headerf Unused}{\header Draft}{\footer Thanks}Fee${note("Net")}${note("Source", "\\ftnalt")}\sect{\header Draft}{\*\atrfstart 7}End{\*\atrfend 7}{\*\atnauthor Legal}\chatn{\*\annotation{\*\atnref 7}Why?}`;
  expect((await textOf(body)).split(/\n+/)).toEqual([
    "[Header: Draft]",
    "Fee^(3)^(i)",
    "[Footnote 3: Net]",
    "[Endnote i: Source]",
    "End",
    '[Comment by Legal on "End": Why?]',
    "[Footer: Thanks]",
  ]);
});

test("a text box follows its paragraph, once", async () => {
  expect(await textOf(rtf` a{\shp{\*\shpinst{\shptxt Box\par}}{\shprslt Box}}b\par c`)).toBe("ab\n\nBox\n\nc");
});

test("an equation is read, and not its picture", async () => {
  const body = rtf`{\mmath{\*\moMath{\mf{\mnum{\mr a}}{\mden{\f1\mr b}}}{\md{\mdPr{\mbegChr [}{\mendChr ]}}{\me{\mr c}}}}{\mmathPict{\pict ff}}}`;
  expect(await read(body)).toMatchObject({ text: "((a)/(b))[c]", note: "" });
});

test("a file that is cut short gives what it has, with a note", async () => {
  expect(await readFile(rtf`{\rtf1 Dear {\b all`)).toMatchObject({
    text: "Dear all",
    note: expect.stringContaining("cut short"),
  });
});

test.each([rtf`words `, rtf`words\par`, rtf`words\cell\row`, rtf`{\footnote words}\par`])(
  "reading %s stops at the limit on text, before the limit on nesting is reached",
  async (repeated) => {
    const file = `{\\rtf1 ${`${repeated} `.repeat(300)}${"{".repeat(101)}`;
    await expect(readFile(file, 1000)).rejects.toThrow("more than 1,000 characters");
    await expect(readFile(file)).rejects.toThrow("more than 100 levels of nesting");
  },
);
