import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { isHtml, readHtml } from "@/lib/assistant/documents/html/read-html";
import { readWith } from "@/tests/support/read-with";

const read = (page: string | Buffer) => readWith((draft) => readHtml(Buffer.from(page), draft));

test.each([
  ["<!DOCTYPE html><p>a", "file", true],
  ['\ufeff<?xml version="1.0"?>\n<!-- saved -->\n<HTML lang="en">', "notes.txt", true],
  ["<!doctype html><p>a", "index.php", true],
  ["Hello <b>you</b>", "part.htm", true],
  ["<table><tr><td>1", "export.xls", true],
  ["<p>a</p>", "file", false],
  ["No tags here", "note.html", false],
  ['<p align="center">Logo</p>\n\n# Title', "README.md", false],
  ["Begin with `<html>`.", "file", false],
  ["<template><div>{{ a }}</div></template>", "card.vue", false],
  ["<!doctype html><p><?php echo $a ?>", "index.php", false],
  ['<?xml version="1.0"?><body><limb/></body>', "model.xml", false],
])("%j named %s is a page: %s", (source, name, expected) => {
  expect(isHtml(Buffer.from(source), name)).toBe(expected);
});

test.each([
  [
    "title and headings",
    "<title>Shop</title><h2>Our\n hours</h2>a<br>b<p>c &amp;&nbsp;d",
    "# Shop\n\n## Our hours\n\na\nb\n\nc & d",
  ],
  ["a title that is also the heading", "<title>Shop</title><h1>Shop</h1>", "# Shop"],
  [
    "code and comments",
    "<script>a('<p>')</script><style>p{}</style><template>b</template><svg><title>c</title></svg><!--d-->e",
    "e",
  ],
  ["XHTML", '<script src="a.js"/><p>a</p>', "a"],
  [
    "numbers",
    "<ol start=3><li>a<ol type=i><li>b<li value=9>c</ol><li><p>d<li>e</ol>",
    "3. a\n  i. b\n  ix. c\n4. d\n5. e",
  ],
  ["a countdown", "<ol reversed style='list-style-type: upper-alpha'><li>a<li>b</ol>", "B. a\nA. b"],
  ["a list beside its item", "<ul><li>a</li><ul><li>b</li></ul></ul>", "- a\n  - b"],
  [
    "links",
    '<a href="https://example.com/a?b&amp;c">Book</a> <a href=#>up</a> <a href=" JavaScript:x()">go</a>',
    "[Book](https://example.com/a?b&c) up go",
  ],
  ["a link around a card", '<a href="/a"><h3>Tea</h3><p>Green</p></a>', "### [Tea](/a)\n\nGreen"],
  ["raised and struck text", "$250<sup>1</sup> H<sub>2</sub>O <del>$9</del>", "$250^(1) H_(2)O ~~$9~~"],
  [
    "marks by class",
    "<style>.a{vertical-align: super}.b{text-decoration:line-through}</style>10<span class=a>6</span> <b class=b>9</b>",
    "10^(6) ~~9~~",
  ],
  ["pre", "<pre>\nif a:\n    <b>b</b> &lt; 1\n</pre>", "```\nif a:\n    b < 1\n```"],
  ["quotations", "<blockquote><p>a<blockquote>b</blockquote></blockquote>", "> a\n>\n> > b"],
  ["formulas", "<math><mfrac><mi>a</mi><msup><mi>b</mi><mn>2</mn></msup></mfrac></math>", "(a)/(b^(2))"],
  [
    "fields",
    "<input type=checkbox checked>Yes<input type=radio>No<input value=Ann><input type=hidden value=x><input type=password value=y><select><option>S<option selected>M</select><textarea>Soon</textarea>",
    "☒ Yes ☐ No Ann M Soon",
  ],
  [
    "merged cells",
    "<table><caption>Sales</caption><tfoot><tr><td colspan=2>All<td>9</tfoot><tbody><tr><th>Area<th>May<th>June<tr><td rowspan=2><p>North<td><td>4<tr><td>2<td>3</table>",
    "Sales\n\n| Area | May | June |\n| --- | --- | --- |\n| North |  | 4 |\n|  | 2 | 3 |\n| All |  | 9 |",
  ],
  [
    "tables for layout",
    "<table><tr><td><h1>News</h1><td>Menu<tr><td><table role=presentation><tr><td>Tea<td>$3<tr><td>Jam<td>$4</table></table>",
    "# News\n\nMenu\n\nTea\t$3\n\nJam\t$4",
  ],
  ["tags that are never closed", "<p><font size=2><span>a".repeat(600), Array(600).fill("a").join("\n\n")],
  [
    "Word's lists",
    `<p style='mso-list:l0 level1 lfo1'><![if !supportLists]><span>1.<span>&nbsp;&nbsp; </span></span><![endif]>Scope<o:p></o:p></p>
     <p style='mso-list:l0 level2 lfo1'><![if !supportLists]><span>o<span>&nbsp; </span></span><![endif]>Logo</p>
     <!--[if gte mso 9]><xml><o:Author>x</o:Author></xml><![endif]-->`,
    "1. Scope\n\n  - Logo",
  ],
  [
    "Excel's row of column widths",
    "<table><col width=64><tr><td>a<td>b<tr><td>&nbsp;<td x:num=0.5>50%<![if supportMisalignedColumns]><tr height=0 style='display:none'><td><td></tr><![endif]></table>",
    "| a | b |\n| --- | --- |\n|  | 50% |",
  ],
])("%s", async (_, page, text) => {
  expect(await read(page)).toMatchObject({ text, note: "" });
});

test.each([
  "<div style='DISPLAY: none'>Preview</div>",
  "<span style='max-height:0px;overflow:hidden'>Preview</span>",
  "<p hidden>Preview</p>",
  "<style>.pre{display:none!important}</style><div class=pre>Preview</div>",
])("hidden text is left out and noted: %s", async (hidden) => {
  expect(await read(`${hidden}<p>Hello`)).toMatchObject({ text: "Hello", note: "Left out: hidden text." });
});

test.each([
  "<details><summary>Delivery</summary>Two days</details>",
  "<h3>How long?</h3><div style='display:none'>Two days</div>",
  "<div class=accordion><div hidden>Two days</div></div>",
  "<a aria-controls=a>Delivery</a><hr><div id=a hidden>Two days</div>",
  "<style>.off{display:none}@media (min-width:40em){.md\\:on{display:block}}</style><p class='off md:on'>Two days",
  "<style>@media print{.web{display:none}}</style><p class=web>Two days",
])("text that is a click away, or on a wider screen, is kept: %s", async (page) => {
  expect(await read(page)).toMatchObject({ text: expect.stringContaining("Two days"), note: "" });
});

test("pictures and frames are noted, but not spacers", async () => {
  expect(await read('<img src="data:image/png;base64,AAAA" alt="Our shop"><iframe src="a"></iframe>')).toMatchObject({
    text: "[Picture: Our shop]",
    note: "Left out: embedded objects and pictures.",
  });
  expect((await read("<img src=a width=1 height=1><img src=b alt=''>a")).note).toBe("");
});

test("the charset comes from the mark or the meta tag before it is guessed", async () => {
  const declared = iconv.encode('<meta http-equiv=Content-Type content="text/html; charset=windows-1250">Ł', "cp1250");
  expect(await read(declared)).toMatchObject({ text: "Ł", guess: undefined });
  const marked = iconv.encode("<html><meta charset=windows-1252>Ł", "utf16le", { addBOM: true });
  expect(isHtml(marked, "file")).toBe(true);
  expect((await read(marked)).text).toBe("Ł");
  expect(await read(iconv.encode("<meta charset=utf-8><p>Добрый день</p>", "cp1251"))).toMatchObject({
    text: "Добрый день",
    guess: { encoding: "windows-1251", sample: "Добрый день" },
  });
});

test("the limit is on the text, not the markup", async () => {
  expect((await read(`<script>${"a();".repeat(200_000)}</script>Hello`)).text).toBe("Hello");
  await expect(read("<p>Some words".repeat(50_000))).rejects.toThrow("more than 400,000 characters");
});

test("nesting and columns have limits", async () => {
  expect((await read(`${"<ul><li>".repeat(250)}a`)).text).toMatch(/- a$/);
  await expect(read("<div>".repeat(501))).rejects.toThrow("more than 500 levels of nesting");
  await expect(read(`<table><tr>${"<td colspan=99999>a".repeat(3)}`)).rejects.toThrow("more than 2,000 columns");
});

test("text that is hidden by its id, or drawn in SVG, is left out and noted", async () => {
  const page = "<style>#floor{display:none}</style><p id=floor>3,000<p>4,000<svg><text><tspan>Q1</tspan></text></svg>";
  expect(await read(page)).toMatchObject({ text: "4,000", note: "Left out: hidden text and text in drawings." });
});

test("a fraction in MathML stays apart from the terms beside it", async () => {
  const half = "<mfrac><mn>1</mn><mn>2</mn></mfrac>";
  const page = `<math><mn>2</mn>${half}</math> and <math><mrow>${half}</mrow><mi>m</mi></math>`;
  expect((await read(page)).text).toBe("2 1/2 and ((1)/(2))m");
});

test("an end tag that has no start, or whose start is outside the table, ends nothing", async () => {
  const page = `<div>${"<span>".repeat(400)}<table><tr><td>a${"</div></x>".repeat(1000)}b</table>`;
  expect((await read(page)).text).toBe("ab");
});

test("the children of a flex box stay apart", async () => {
  const styles = "<style>.old{text-decoration:line-through}.old{display:flex}</style>";
  expect((await read(`${styles}<p class=old><span>3</span><span>50</span>`)).text).toBe("~~3 50~~");
});

test("a value keeps its column in a table that is taken for layout", async () => {
  const page = "<table role=presentation><tr><td>Item<td>Debit<td>Credit<tr><td>Refund<td><td>9</table>";
  expect((await read(page)).text).toBe("Item\tDebit\tCredit\n\nRefund\t\t9");
});
