import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readOdt } from "@/lib/assistant/documents/odt/read-odt";
import { Archive } from "@/lib/assistant/documents/office/archive";
import { Refusal } from "@/lib/assistant/documents/refusal";
import { readWith } from "../../support/read-with";

function read(body: string, styles = "", parts: Record<string, string> = {}): ReturnType<typeof readWith> {
  const content = `<office:document-content><office:automatic-styles>${styles}</office:automatic-styles><office:body><office:text>${body}</office:text></office:body></office:document-content>`;
  const files = Object.entries({ "content.xml": content, ...parts }).map(([name, xml]) => [name, strToU8(xml)]);
  return readWith((draft) => readOdt(new Archive(zipSync(Object.fromEntries(files))), draft));
}

const p = (text: string) => `<text:p>${text}</text:p>`;
const cell = (text: string, attributes = "") => `<table:table-cell ${attributes}>${p(text)}</table:table-cell>`;
const row = (cells: string, attributes = "") => `<table:table-row ${attributes}>${cells}</table:table-row>`;

test("white space is collapsed, unless it is spelt out", async () => {
  const body = p(
    '\n  Soft\u00adware  <text:span> costs</text:span><text:s text:c="3"/>5<text:tab/>6<text:line-break/>7',
  );
  expect(await read(body)).toMatchObject({ text: "Software costs   5\t6\n7", notes: [] });
});

test("a list starts again unless it is said to go on, and only an item's first paragraph has a number", async () => {
  const style =
    '<text:list-style style:name="L"><text:list-level-style-number text:level="1" style:num-format="A" style:num-suffix=")"/></text:list-style>';
  const list = (attributes: string, item = `<text:list-item>${p("x")}</text:list-item>`) =>
    `<text:list text:style-name="L" ${attributes}>${item}</text:list>`;
  const body = [
    list('xml:id="first"'),
    list(
      "",
      `<text:list-header>${p("Head")}</text:list-header><text:list-item text:start-value="5">${p("x")}${p("More")}</text:list-item>`,
    ),
    list('text:continue-numbering="true"'),
    list('text:continue-list="first"'),
  ];
  expect((await read(body.join(""), style)).text.split(/\n+/)).toEqual([
    "A) x",
    "Head",
    "E) x",
    "More",
    "F) x",
    "B) x",
  ]);
});

test("repeated and covered cells keep values in their columns, and empty repeats cost nothing", async () => {
  const rows = [
    row(cell("a") + cell("b", 'table:number-columns-repeated="2"')),
    row(
      `${cell("c", 'table:number-columns-spanned="2"')}<table:covered-table-cell>${p("under")}</table:covered-table-cell>${cell("d")}`,
      'table:number-rows-repeated="2"',
    ),
    row(cell("", 'table:number-columns-repeated="999999999"'), 'table:number-rows-repeated="999999999"'),
  ];
  expect((await read(`<table:table>${rows.join("")}</table:table>`)).text).toBe(
    "| a | b | b |\n| --- | --- | --- |\n| c |  | d |\n| c |  | d |",
  );
});

test("text that is repeated past the limit is refused", async () => {
  const body = `<table:table>${row(cell("a"), 'table:number-rows-repeated="999999999"')}</table:table>`;
  await expect(read(body)).rejects.toThrow("more than 400,000 characters");
});

test("hidden sections, paragraphs and fields are left out and noted", async () => {
  const body = [
    `<text:section text:display="none">${p("one")}</text:section>`,
    p('two<text:hidden-paragraph text:is-hidden="true"/>'),
    `<text:section>${p('Shown<text:hidden-text text:is-hidden="true" text:string-value="three"/>')}</text:section>`,
  ];
  expect(await read(body.join(""))).toMatchObject({ text: "Shown", note: "Left out: hidden text." });
});

test("a form's controls give their answers where they stand", async () => {
  const controls = [
    '<form:checkbox form:id="a" form:label="Print" form:current-state="checked"/>',
    '<form:radio form:id="b" form:label="Web"/>',
    '<form:listbox form:id="c"><form:option form:label="Low" form:selected="true"/><form:option form:label="High" form:current-selected="true"/></form:listbox>',
    '<form:text form:id="d" form:value="Town" form:current-value="Leeds"/>',
  ];
  const shown = [..."abcd"].map((id) => `<draw:control draw:control="${id}"/>`).join(", ");
  const body = `<office:forms><form:form>${controls.join("")}</form:form></office:forms>${p(shown)}`;
  expect((await read(body)).text).toBe("☒ Print, ☐ Web, High, Leeds");
});

test("pages follow the recorded breaks", async () => {
  const meta = '<m><office:meta><meta:document-statistic meta:page-count="2"/></office:meta></m>';
  const { text } = await read(p("One") + p("<text:soft-page-break/>Two"), "", { "meta.xml": meta });
  expect(text).toBe("[Page 1]\nOne\n\n[Page 2]\nTwo");
});

test("an encrypted document is refused for its password", async () => {
  const manifest =
    "<manifest:manifest><manifest:file-entry><manifest:encryption-data/></manifest:file-entry></manifest:manifest>";
  const reading = read("", "", { "META-INF/manifest.xml": manifest });
  await expect(reading).rejects.toThrow(Refusal);
  await expect(reading).rejects.toThrow("password");
});
