import { describe, expect, test } from "vitest";
import { readPptx } from "@/lib/assistant/documents/slides/read-pptx";
import { drawnText, makeArchive, PIE_CHART, relate } from "@/tests/support/office-parts";
import { readWith } from "@/tests/support/read-with";

const slide = (shapes: string, attributes = "", after = "") =>
  `<p:sld ${attributes}><p:cSld><p:spTree>${shapes}</p:spTree></p:cSld>${after}</p:sld>`;

/** `order` has the numbers of the slides' parts, in the order in which they are shown. */
function readDeck(parts: Record<string, string>, order = [1]) {
  const entries = order.map((number) => `<p:sldId r:id="${number}"/>`).join("");
  const slides = order.map((number): [string, string, string] => ["slide", `slide${number}.xml`, `${number}`]);
  const archive = makeArchive({
    "ppt/presentation.xml": `<p:presentation><p:sldIdLst>${entries}</p:sldIdLst></p:presentation>`,
    ...relate("ppt/presentation.xml", ...slides, ["authors", "authors.xml"], ["commentAuthors", "old-authors.xml"]),
    ...parts,
  });
  return readWith((draft) => readPptx(archive, draft));
}

async function read(shapes: string, parts: Record<string, string> = {}) {
  const { pieces, note } = await readDeck({ "ppt/slide1.xml": slide(shapes), ...parts });
  return { lines: pieces[0]?.text.split(/\n+/), note };
}

const at = (x: number, y: number, width: number, height: number) =>
  `<a:xfrm><a:off x="${x}" y="${y}"/><a:ext cx="${width}" cy="${height}"/></a:xfrm>`;
const shape = (paragraphs: string, place = "", placeholder = "", identity = "") =>
  `<p:sp><p:nvSpPr><p:cNvPr ${identity}/><p:nvPr>${placeholder && `<p:ph ${placeholder}/>`}</p:nvPr></p:nvSpPr>
   <p:spPr>${place}</p:spPr><p:txBody>${paragraphs}</p:txBody></p:sp>`;
const box = (text: string, place = "", placeholder = "") => shape(drawnText(text), place, placeholder);
const frame = (content: string) =>
  `<p:graphicFrame><a:graphic><a:graphicData>${content}</a:graphicData></a:graphic></p:graphicFrame>`;

test("slides come in the order in which they are shown, and a hidden one keeps its number", async () => {
  const parts = {
    "ppt/slide1.xml": slide(box("Last")),
    "ppt/slide2.xml": slide(box("Spare"), 'show="0"'),
    "ppt/slide3.xml": slide(box("First") + shape(drawnText("Answer"), "", "", 'hidden="1"')),
  };
  expect(await readDeck(parts, [3, 2, 1])).toMatchObject({
    text: "[Slide 1]\nFirst\n\n[Slide 3]\nLast",
    note: "Left out: hidden shapes and hidden slides.",
  });
});

describe("the order of shapes", () => {
  test("has the title first, and each column's heading with its text", async () => {
    const columns = [
      ...[box("Costs more", at(520, 140, 400, 300)), box("Against", at(520, 95, 400, 40))],
      ...[box("For", at(40, 100, 400, 40)), box("Lasts longer", at(40, 145, 400, 300))],
    ];
    const backdrop = shape("", at(0, 0, 960, 540));
    const { lines } = await read(backdrop + columns.join("") + box("Steel", at(40, 480, 880, 40), 'type="title"'));
    expect(lines).toEqual(["# Steel", "For", "Lasts longer", "Against", "Costs more"]);
  });

  test("goes along the rows of an agenda, however far apart its columns are", async () => {
    const times = ["9:00", "10:00", "11:00"].map((time, row) => box(time, at(40, row * 50, 100, 45)));
    const topics = ["Welcome", "Budget", "Close"].map((topic, row) => box(topic, at(400, row * 50, 300, 45)));
    expect((await read([...topics, ...times].join(""))).lines?.join(" ")).toBe("9:00 Welcome 10:00 Budget 11:00 Close");
  });

  test("keeps a group together, at its own place", async () => {
    const inside = box("c", at(0, 900, 10, 10)) + box("b", at(0, 0, 10, 10));
    const group = `<p:grpSp><p:grpSpPr>${at(0, 100, 50, 50)}</p:grpSpPr>${inside}</p:grpSp>`;
    expect((await read(box("d", at(0, 200, 50, 50)) + group + box("a", at(0, 20, 50, 50)))).lines).toEqual([..."abcd"]);
  });
});

test("placeholders take their places and bullets from the layout and the master, whose own words come once", async () => {
  const noBullets = "<a:lstStyle><a:lvl1pPr><a:buNone/></a:lvl1pPr></a:lstStyle>";
  const bullets = '<p:txStyles><p:bodyStyle><a:lvl1pPr><a:buChar char="•"/></a:lvl1pPr></p:bodyStyle></p:txStyles>';
  const { text } = await readDeck(
    {
      "ppt/slide1.xml": slide(box("Point", "", 'idx="1"') + box("Lead", "", 'idx="2"') + box("1", "", 'type="sldNum"')),
      "ppt/layout.xml": slide(box("Click to edit", "", 'idx="1"') + shape(noBullets, at(0, 50, 900, 40), 'idx="2"')),
      "ppt/master.xml": slide(shape("", at(0, 100, 900, 400), 'type="body"') + box("Confidential"), "", bullets),
      ...relate("ppt/slide1.xml", ["slideLayout", "layout.xml"]),
      ...relate("ppt/layout.xml", ["slideMaster", "master.xml"]),
    },
    [1, 1],
  );
  expect(text).toBe("[Slide 1]\nLead\n\n- Point\n\n[Slide background: Confidential]\n\n[Slide 2]\nLead\n\n- Point");
});

test("automatic numbers go on past a deeper level, and begin anew after a plain paragraph", async () => {
  const item = (text: string, level: number, scheme: string) =>
    drawnText(text, `<a:pPr lvl="${level}"><a:buAutoNum ${scheme}/></a:pPr>`);
  const [outer, inner] = ['type="arabicPeriod" startAt="3"', 'type="alphaLcParenR"'];
  const items = [
    item("a", 0, outer),
    item("b", 1, inner),
    item("c", 1, inner),
    item("d", 0, outer),
    item("e", 1, inner),
  ];
  const { lines } = await read(shape(items.join("") + drawnText("f") + item("g", 0, outer)));
  expect(lines).toEqual(["3. a", "  a) b", "  b) c", "4. d", "  a) e", "f", "3. g"]);
});

test("runs keep their marks, links, symbols and equations", async () => {
  const run = (text: string, attributes = "", inside = "") =>
    `<a:r><a:rPr ${attributes}>${inside}</a:rPr><a:t>${text}</a:t></a:r>`;
  const click = '<a:hlinkClick r:id="hyperlink"/>';
  const runs = [
    ...[run("$250"), run("1", 'baseline="30000"'), run(" was "), run("$300", 'strike="sngStrike"'), "<a:br/>"],
    ...[run("\uf0e0 ", "", '<a:sym typeface="Wingdings"/>'), run("Book ", "", click), run("now", 'err="1"', click)],
  ];
  const fraction = "<m:f><m:num><m:r><m:t>a</m:t></m:r></m:num><m:den><m:r><m:t>b</m:t></m:r></m:den></m:f>";
  const equation = `<mc:AlternateContent><mc:Choice>${shape(`<a:p><a14:m><m:oMath>${fraction}</m:oMath></a14:m></a:p>`)}</mc:Choice>
    <mc:Fallback><p:pic/></mc:Fallback></mc:AlternateContent>`;
  const parts = relate("ppt/slide1.xml", ["hyperlink", "https://example.com/book"]);
  expect(await read(shape(`<a:p>${runs.join("")}</a:p>`) + equation, parts)).toEqual({
    lines: ["$250^(1) was ~~$300~~", "→ [Book now](https://example.com/book)", "(a)/(b)"],
    note: "",
  });
});

test("a table keeps its columns past merged cells", async () => {
  const cell = (text: string, attributes = "") => `<a:tc ${attributes}><a:txBody>${drawnText(text)}</a:txBody></a:tc>`;
  const rows = `<a:tr>${cell("Plan", 'gridSpan="2"')}${cell("old", 'hMerge="1"')}${cell("Fee")}</a:tr><a:tr>${cell("a")}${cell("b")}${cell("9")}</a:tr>`;
  expect((await read(frame(`<a:tbl>${rows}</a:tbl>`))).lines).toEqual([
    "| Plan |  | Fee |",
    "| --- | --- | --- |",
    "| a | b | 9 |",
  ]);
});

test("charts and diagrams are read, and pictures and other programs' objects are noted", async () => {
  const picture = (text: string) => `<p:pic><p:nvPicPr><p:cNvPr descr="${text}"/></p:nvPicPr></p:pic>`;
  const frames = ['<c:chart r:id="chart"/>', '<dgm:relIds r:dm="diagramData"/>', "<p:oleObj/>"].map(frame).join("");
  const { lines, note } = await read(frames + picture("The shop") + picture("C:\\Photos\\shop.jpg"), {
    ...relate("ppt/slide1.xml", ["chart", "chart.xml"], ["diagramData", "data.xml"]),
    "ppt/chart.xml": PIE_CHART,
    "ppt/data.xml": `<dgm:dataModel><dgm:ptLst><dgm:pt modelId="1"><dgm:t>${drawnText("Plan")}</dgm:t></dgm:pt></dgm:ptLst></dgm:dataModel>`,
  });
  expect(lines?.slice(-3)).toEqual(["| Web | 80 |", "- Plan", "[Picture: The shop]"]);
  expect(note).toBe("Left out: embedded objects and pictures.");
});

test("speaker notes and both kinds of comment follow the slide", async () => {
  const body = (text: string) => `<p188:txBody>${drawnText(text)}</p188:txBody>`;
  const { lines } = await read(box("Offer"), {
    ...relate(
      "ppt/slide1.xml",
      ["notesSlide", "notes.xml"],
      ["comments", "old.xml", "1"],
      ["comments", "new.xml", "2"],
    ),
    "ppt/notes.xml": slide(box("Pause here", "", 'type="body"') + box("1", "", 'type="sldNum"')),
    "ppt/old-authors.xml": '<p:cmAuthorLst><p:cmAuthor id="0" name="Legal"/></p:cmAuthorLst>',
    "ppt/authors.xml": '<p188:authorLst><p188:author id="{A}" name="Sales"/></p188:authorLst>',
    "ppt/old.xml": '<p:cmLst><p:cm authorId="0"><p:text>Too firm</p:text></p:cm></p:cmLst>',
    "ppt/new.xml": `<p188:cmLst><p188:cm authorId="{A}"><p188:replyLst><p188:reply>${body("Yes")}</p188:reply></p188:replyLst>${body("Keep?")}</p188:cm></p188:cmLst>`,
  });
  expect(lines).toEqual([
    "Offer",
    "[Speaker notes: Pause here]",
    "[Comment by Legal: Too firm]",
    "[Comment by Sales: Keep?]",
    "[Comment: Yes]",
  ]);
});

test("a deck of too many slides is refused", async () => {
  await expect(readDeck({}, Array(2001).fill(1))).rejects.toThrow("more than 2,000 slides");
});

test("a presentation that has lost its list of parts is read by their usual names", async () => {
  const parts = { "ppt/_rels/presentation.xml.rels": "", "ppt/slides/slide1.xml": slide(box("Found")) };
  expect(await readDeck(parts)).toMatchObject({ text: "[Slide 1]\nFound", note: "" });
});
