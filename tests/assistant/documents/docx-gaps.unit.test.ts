// Documents from programs that write less than Word does.
import { expect, test } from "vitest";
import { paragraph, part, readWord, run, set } from "../../support/word";

test("a comment that is not cited comes after the text, unless it is cited from hidden text", async () => {
  const comments = ["Too low", "Ask sales", "Our floor"].map(
    (text, id) => `<w:comment w:id="${id}">${paragraph(text)}</w:comment>`,
  );
  const hidden = '<w:r><w:rPr><w:vanish/></w:rPr><w:commentReference w:id="2"/></w:r>';
  const body = paragraph(`<w:commentRangeStart w:id="0"/>${run("4,000")}<w:commentRangeEnd w:id="0"/>${hidden}`);
  const { text } = await readWord(body, { "comments.xml": part("w:comments", comments.join("")) });
  expect(text).toBe('4,000\n\n[Comment on "4,000": Too low]\n\n[Comment: Ask sales]');
});

test("a footnote that the file lacks is noted", async () => {
  const body = paragraph(`${run("Fee")}<w:r><w:footnoteReference w:id="4"/></w:r>`);
  expect(await readWord(body)).toMatchObject({ text: "Fee^(1)", note: "Left out: damaged footnotes." });
});

test.each([
  ["Draft", "Left out: hidden headers."],
  ["1", ""],
])("a header that is switched off and says %j gives the note %j", async (words, note) => {
  const section = '<w:sectPr><w:headerReference w:type="first" r:id="first"/></w:sectPr>';
  const parts = {
    "_rels/document.xml.rels": '<Relationships><Relationship Id="first" Type="header" Target="h.xml"/></Relationships>',
    "h.xml": part("w:hdr", paragraph(words)),
  };
  expect(await readWord(paragraph("Body") + section, parts)).toMatchObject({ text: "Body", note });
});

test("a label inside a checkbox's control is kept", async () => {
  const properties = '<w:sdtPr><w14:checkbox><w14:checked w14:val="1"/></w14:checkbox></w:sdtPr>';
  const control = `<w:sdt>${properties}<w:sdtContent>${run("✔ Hosting")}</w:sdtContent></w:sdt>`;
  expect((await readWord(paragraph(control))).text).toBe("☒ Hosting");
});

test("text that is moved up by hand is raised, unless it is only lined up", async () => {
  const body = paragraph(run("10") + run("2", set("position", 8)) + run(" m", set("position", 2)));
  const wholeLine = paragraph(run("Total ", set("position", 8)) + run("500", set("position", 8)));
  expect((await readWord(body + wholeLine)).text).toBe("10^(2) m\n\nTotal 500");
});
