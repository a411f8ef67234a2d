import { expect, test } from "vitest";
import { buildDocx, cell, paragraph, part, readWord, row, run, set, style, table } from "../../support/word";

const textOf = async (...given: Parameters<typeof readWord>) => (await readWord(...given)).text;
const fieldEdge = (type: string, form = "") => `<w:r><w:fldChar w:fldCharType="${type}">${form}</w:fldChar></w:r>`;
const code = (text: string) => `<w:r><w:instrText>${text}</w:instrText></w:r>`;
const field = (inside: string, result: string) =>
  fieldEdge("begin") + inside + fieldEdge("separate") + result + fieldEdge("end");
const formField = (form: string) =>
  fieldEdge("begin", `<w:ffData>${form}</w:ffData>`) + code("FORMCHECKBOX") + fieldEdge("end");
const control = (properties: string, content: string) =>
  `<w:sdt><w:sdtPr>${properties}</w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;
const drawing = (content: string) => `<w:r><w:drawing><wp:inline>${content}</wp:inline></w:drawing></w:r>`;
const RAISED = set("vertAlign", "superscript");

test("runs are joined before they are marked, and a plain document gives no note", async () => {
  const power =
    run("10") + run("1", RAISED) + run("2", `${RAISED}<w:b/>`) + run(" H") + run("2", set("vertAlign", "subscript"));
  const price = run("O $") + run("5", "<w:strike/>") + run("00", "<w:dstrike/>") + run("400");
  const signs = "<w:r><w:tab/><w:t>A</w:t><w:noBreakHyphen/><w:softHyphen/><w:t>1</w:t><w:br/></w:r>";
  const ruby = `<w:r><w:ruby><w:rt>${run("かん")}</w:rt><w:rubyBase>${run("漢")}</w:rubyBase></w:ruby></w:r>`;
  const body =
    paragraph(run("D"), '<w:framePr w:dropCap="drop"/>') +
    paragraph(run("ear ") + power + price + signs + ruby, "<w:tabs><w:tab/></w:tabs>");
  expect(await readWord(body)).toMatchObject({ text: "Dear 10^(12) H_(2)O $~~500~~400\tA-1\n漢(かん)", notes: [] });
});

test("a document in Strict Open XML is read, whatever its prefix", async () => {
  const body = '<body><p><r><t>Shown</t></r><r><rPr><vanish x:val="true"/></rPr><t>Not</t></r></p></body>';
  const namespace = "http://purl.oclc.org/ooxml/wordprocessingml/main";
  expect(
    await textOf("", { "document.xml": `<document xmlns="${namespace}" xmlns:x="${namespace}">${body}</document>` }),
  ).toBe("Shown");
});

test.each([
  ["a control's checkbox", control('<w14:checkbox><w14:checked w14:val="1"/></w14:checkbox>', run("●")), "☒"],
  ["a form's checkbox that is ticked", formField(`<w:checkBox>${set("default", 0)}<w:checked/></w:checkBox>`), "☒"],
  [
    "a form's checkbox that is cleared",
    formField(`<w:checkBox>${set("default", 1)}${set("checked", 0)}</w:checkBox>`),
    "☐",
  ],
  ["a symbol", '<w:r><w:sym w:font="Wingdings" w:char="F0FD"/></w:r>', "☒"],
  ["letters in a symbol font", run("m", '<w:rFonts w:ascii="Symbol"/>'), "μ"],
  [
    "a form's drop-down",
    formField(`<w:ddList>${set("result", 1)}${set("listEntry", "Post")}${set("listEntry", "Courier")}</w:ddList>`),
    "Courier",
  ],
  [
    "a control's drop-down",
    control('<w:dropDownList><w:listItem w:value="Post"/></w:dropDownList>', run("Courier")),
    "Courier",
  ],
  [
    "an unfilled drop-down",
    control("<w:showingPlcHdr/><w:dropDownList/>", run("Pick") + run(" one")),
    "[Not filled in]",
  ],
  [
    "an author's prompt",
    control(`<w:placeholder>${set("docPart", "A1")}</w:placeholder><w:showingPlcHdr/>`, run("Town")),
    "[Not filled in: Town]",
  ],
  [
    "a field inside a field's code",
    field(code("IF ") + field(code("REF a"), run("7")) + code(" = 7"), run("Yes")),
    "Yes",
  ],
  [
    "a field that is a link",
    field(code('HYPERLINK "https://example.com" ') + code('\\l "top"'), run("Home")),
    "[Home](https://example.com#top)",
  ],
  ["a link inside the document", field(code('HYPERLINK \\l "_Toc1"'), run("Scope")), "Scope"],
  [
    "a link",
    `<w:hyperlink r:id="site">${run("Our ")}${run("terms")}</w:hyperlink>`,
    "[Our terms](https://example.com/terms)",
  ],
  ["a simple field", `<w:fldSimple w:instr="DATE">${run("4 May")}</w:fldSimple>`, "4 May"],
])("%s is read as it is shown", async (_, content, shown) => {
  expect(await textOf(paragraph(content))).toBe(shown);
});

test("equations are written on a line", async () => {
  const m = (name: string, ...content: string[]) => `<m:${name}>${content.join("")}</m:${name}>`;
  const term = (name: string, text: string) => m(name, m("r", m("t", text)));
  const equations = [
    m("f", term("num", "a+b"), m("den", m("rad", m("deg"), term("e", "𝑥")))),
    m("sSup", m("e", m("d", term("e", "1+r"))), term("sup", "n")),
    m("nary", m("naryPr", '<m:chr m:val="∑"/>'), term("sub", "i=1"), term("sup", "n"), term("e", "i")),
    m("m", m("mr", term("e", "1"), term("e", "0")), m("mr", term("e", "0"), term("e", "1"))),
  ];
  const body = m("oMathPara", ...equations.map((equation) => m("oMath", equation)));
  expect(await textOf(body)).toBe("(a+b)/(√(x))\n(1+r)^(n)\n∑_(i=1)^(n) (i)\n[1, 0; 0, 1]");
});

test("hidden text is left out and noted, however it was hidden", async () => {
  const styles = style("Secret", "<w:rPr><w:vanish/></w:rPr>") + style("Aside", set("basedOn", "Secret"));
  const body = [
    paragraph(run("Offer") + run(" direct", "<w:vanish/>") + run(" styled", set("rStyle", "Aside"))),
    paragraph(run("whole ") + run("Shown", set("vanish", 0)), set("pStyle", "Aside")),
    table(row(cell(paragraph(run("a", "<w:vanish/>"))), cell(paragraph(run("b", "<w:vanish/>"))))),
  ];
  expect(await readWord(body.join(""), { "styles.xml": part("w:styles", styles) })).toMatchObject({
    text: "Offer\n\nShown",
    note: "Left out: hidden text.",
  });
});

test("tracked changes are marked: words, moves, paragraph marks and rows", async () => {
  const deleted = (text: string) => `<w:del><w:r><w:delText>${text}</w:delText></w:r></w:del>`;
  const body = [
    paragraph(`${run("In ") + deleted("te") + deleted("n")}<w:ins>${run("six")}${deleted("ty")}</w:ins>`),
    paragraph(`<w:moveFrom>${run("here")}</w:moveFrom>${run(" to ")}<w:moveTo>${run("here")}</w:moveTo>`),
    paragraph("One", "<w:rPr><w:del/></w:rPr>") + paragraph("Two"),
    table(row(cell("Item"), cell("Cost")), row("<w:trPr><w:del/></w:trPr>", cell("Van"), cell("90"))),
  ];
  const { text, note } = await readWord(body.join(""));
  expect(text.split("\n\n")).toEqual([
    "In [Deleted: ten][Inserted: six][Deleted: ty]",
    "[Deleted: here] to [Inserted: here]",
    "One[Deleted: ¶]Two",
    "| Item | Cost |\n| --- | --- |\n| [Deleted: Van] | [Deleted: 90] |",
  ]);
  expect(note).toBe("Tracked changes are marked as inserted or deleted.");
});

test("a comment has its author, its state and the text that it is on, across paragraphs", async () => {
  const comment = (id: number, author: string, text: string) =>
    `<w:comment w:id="${id}" w:author="${author}"><w:p w14:paraId="P${id}">${run(text)}</w:p></w:comment>`;
  const parts = {
    "comments.xml": part("w:comments", comment(1, "Legal", "Too short.") + comment(2, "Sales", "Agreed.")),
    "commentsExtended.xml":
      '<x><w15:commentEx w15:paraId="P1" w15:done="1"/><w15:commentEx w15:paraId="P2" w15:paraIdParent="P1"/></x>',
  };
  const ends = '<w:commentRangeEnd w:id="1"/><w:r><w:commentReference w:id="1"/><w:commentReference w:id="2"/></w:r>';
  const body =
    paragraph(`${run("Within ")}<w:commentRangeStart w:id="1"/>${run("10")}${run("2", RAISED)}`) +
    paragraph(run("days") + ends + run("."));
  expect(await textOf(body, parts)).toBe(
    'Within 10^(2)\n\ndays.\n\n[Resolved comment by Legal on "10^(2) days": Too short.]\n\n[Reply by Sales: Agreed.]',
  );
});

test("the headers and footers that are shown are given once, with their watermark", async () => {
  const refer = (kind: string, type: string, name: string) =>
    `<w:${kind}Reference w:type="${type}" r:id="${name}.xml"/>`;
  const watermark = '<w:r><w:pict><v:shape><v:textpath string="DRAFT"/></v:shape></w:pict></w:r>';
  const parts = {
    "usual.xml": part("w:hdr", paragraph(run("Quote 7") + watermark)),
    "first.xml": part("w:hdr", paragraph("Cover")),
    "even.xml": part("w:hdr", paragraph("Switched off")),
    "number.xml": part("w:ftr", paragraph(field(code("PAGE"), run("4")))),
    "foot.xml": part("w:ftr", paragraph(run("Page ") + field(code("PAGE"), run("4")))),
  };
  const first =
    refer("header", "default", "usual") +
    refer("header", "first", "first") +
    refer("header", "even", "even") +
    refer("footer", "default", "number");
  const body = `${paragraph("Body", `<w:sectPr>${first}</w:sectPr>`)}<w:sectPr>${refer("footer", "default", "foot")}<w:titlePg/></w:sectPr>`;
  expect(await textOf(body, parts)).toBe(
    "[Header: Quote 7\n\n[Watermark: DRAFT]]\n\n[Header: Cover]\n\nBody\n\n[Footer: Page #]",
  );
});

test("each value stays in its column, around merged, missing, wrapped and nested cells", async () => {
  const body = table(
    row(cell("Client"), cell("Q1"), cell("Q2")),
    row(cell("Mill", set("vMerge", "restart")), control("", cell("10")), cell("20")),
    control("", row(cell("covered", "<w:vMerge/>"), cell(""), cell("40"))),
    row(`<w:trPr>${set("gridBefore", 2)}</w:trPr>`, cell(table(row(cell("a"), cell("b"))))),
    row(cell("Total", set("gridSpan", 2)), cell(paragraph("60") + paragraph("net"))),
  );
  expect((await textOf(body + table(row(cell("Framed"))))).split("\n")).toEqual([
    ...["| Client | Q1 | Q2 |", "| --- | --- | --- |", "| Mill | 10 | 20 |", "|  |  | 40 |"],
    ...["|  |  | \\| a \\| b \\|<br>\\| --- \\| --- \\| |", "| Total |  | 60<br>net |", "", "Framed"],
  ]);
});

test("a text box is read once, and what cannot be read is noted", async () => {
  const box = `<w:txbxContent>${paragraph("Boxed")}</w:txbxContent>`;
  const twice = `<w:r><mc:AlternateContent><mc:Choice Requires="wps"><w:drawing>${box}</w:drawing></mc:Choice><mc:Fallback><w:pict>${box}</w:pict></mc:Fallback></mc:AlternateContent></w:r>`;
  const others = `${drawing('<wp:docPr descr="A red van"/><pic:pic/>') + drawing('<c:chart r:id="gone"/>')}<w:r><w:object/></w:r>`;
  expect(
    await readWord(`${paragraph(run("Be") + twice + run("fore ") + others)}<w:altChunk r:id="gone"/>`),
  ).toMatchObject({
    text: "Before [Picture: A red van]\n\nBoxed",
    note: "Left out: pictures, charts, embedded objects and inserted documents.",
  });
});

test.each([
  ["page.html", "<html><body><p>Café</p></body></html>"],
  [
    "page.mht",
    'Content-Type: multipart/related; boundary="b"\n\n--b\nContent-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n<p>Ca=\nf=C3=A9</p>\n--b--',
  ],
  ["letter.rtf", "{\\rtf1\\ansi Caf\\'e9}"],
  ["plain.txt", "Café"],
  ["inner.docx", buildDocx(paragraph("Café"))],
])("an inserted %s is read in its place", async (name, content) => {
  expect(
    await textOf(`${paragraph("Above")}<w:altChunk r:id="${name}"/>${paragraph("Below")}`, { [name]: content }),
  ).toBe("Above\n\nCafé\n\nBelow");
});

test("pages are given where Word's records add up to its own count, and otherwise not", async () => {
  const onNewPage = (text: string) => paragraph(`<w:r><w:lastRenderedPageBreak/><w:t>${text}</w:t></w:r>`);
  const rows = table(row(cell("a"), cell("b")), row(cell(onNewPage("c")), cell(onNewPage("d"))));
  const body = `${paragraph("One")}${paragraph('<w:r><w:br w:type="page"/></w:r>')}${onNewPage("Two")}${rows}`;
  const readStating = (pages: number) =>
    textOf(body, { "../docProps/app.xml": `<Properties><Pages>${pages}</Pages></Properties>` });
  expect(await readStating(3)).toBe(
    "[Page 1]\nOne\n\n[Page 2]\nTwo\n\n| a | b |\n| --- | --- |\n\n[Page 3]\n| c | d |",
  );
  expect(await readStating(5)).not.toContain("[Page");
});

test.each([
  ["paragraphs", paragraph("Ten chars.").repeat(1500)],
  ["the rows of one table", `<w:tbl>${row(cell("Ten chars.")).repeat(1500)}`],
])("reading stops at the limit in %s, before it reaches the damaged end", async (_, body) => {
  const parts = { "document.xml": `<w:document><w:body>${body}` };
  await expect(readWord("", parts, { maxCharacters: 1000 })).rejects.toThrow("more than 1,000 characters");
  await expect(readWord("", parts)).rejects.toThrow("cut short");
});

test("a fraction stays apart from the terms beside it", async () => {
  const term = (text: string) => `<m:r><m:t>${text}</m:t></m:r>`;
  const half = `<m:f><m:num>${term("1")}</m:num><m:den>${term("2")}</m:den></m:f>`;
  const body = paragraph(`<m:oMath>${term("2")}${half}${term("+")}${half}${term("mv")}</m:oMath>`);
  expect(await textOf(body)).toBe("2 1/2+((1)/(2))mv");
});
