import { parse } from "csv-parse/sync";
import type { Token, Tokens } from "marked";
import { expect, test } from "vitest";
import { readMarkdown, splitBlocks } from "@/components/core/markdown/read-markdown";
import { childrenOf, type Piece, readProse } from "@/components/core/markdown/tokens";
import { writeHtml } from "@/components/core/markdown/write-html";
import { writeTableCopy, writeTableCsv } from "@/components/core/markdown/write-table";
import { writeText } from "@/components/core/markdown/write-text";

const listMaths = (tokens: Token[]): string[] =>
  (tokens as Piece[]).flatMap((token) => (token.type === "maths" ? token.tex : listMaths(childrenOf(token))));

test.each([
  ["It costs $5 to $10.", []],
  ["Between $5-$10, or ($3) and ($4).", []],
  ["5$ or 10$, US$5 or A$", []],
  ["Use $HOME/$USER.", []],
  ["`\\(x\\)` and `$a$`", []],
  ["```sh\necho $a$ \\(b\\)\n```", []],
  ["See \\[1\\] and \\[2\\] there.", []],
  ["Mid ($$) or high ($$$), $$$ or $$", []],
  ["So \\(a\n=b\\).", ["a\n=b"]],
  ["So \\(x^2\\) grows.", ["x^2"]],
  ["Let $x$ cost $5, and $a + b$.", ["x", "a + b"]],
  ["*Area $a*b$ here*", ["a*b"]],
  ["Then\n\\[\na\n=\nb\n\\]\ndone", ["a\n=\nb"]],
  ["1. So:\n   $$\n   a\n   - b\n   $$", ["a\n- b"]],
])("the maths in %j is %j", (text, maths) => {
  expect(listMaths(readMarkdown(text))).toEqual(maths);
});

test.each(["\\[ x + y \\]", "$$x + y$$", "$$x +\n- y$$"])("%j under a line of text is a block of maths", (maths) => {
  const { blocks } = splitBlocks(`Then:\n${maths}\ndone`, false);
  expect(blocks.flatMap((block) => readMarkdown(block))).toMatchObject([{}, { isDisplay: true }, { text: "done" }]);
});

test.each([
  ["&Uuml;&yuml;&frac12;&omega;&Omega; &no;", "Üÿ½ωΩ &no;", "<p>Üÿ½ωΩ &#38;no;</p>"],
  ["a [1]\n\n[1]: Handbook", "a [1]\n\n[1]: Handbook", "<p>a [1]</p><p>[1]: Handbook</p>"],
  ["（https://a.test）を", "（https://a.test）を", '<p>（<a href="https://a.test">https://a.test</a>）を</p>'],
  ["[![a](https://a.test/b.png)](https://a.test)", "a (https://a.test)", '<p><a href="https://a.test">a</a></p>'],
  ["<b>**a**</b> &copy;", "<b>a</b> ©", "<p>&#60;b&#62;<strong>a</strong>&#60;/b&#62; ©</p>"],
  ["[a](javascript:alert(1))", "a", "<p>a</p>"],
  ["![a](https://a.test/b.png)", "a (https://a.test/b.png)", '<p><a href="https://a.test/b.png">a</a></p>'],
  ["~5 to ~6<br>[^a-z]", "~5 to ~6\n[^a-z]", "<p>~5 to ~6<br>[^a-z]</p>"],
  ["a[^N]\n[^n]: *b*", "a[n]\n\n[n] b", "<p>a<sup>[n]</sup></p><p>[n] <em>b</em></p>"],
  ["3. a\n   - [x] b", "3. a\n   ☑ b", '<ol start="3"><li>a<ul><li>☑ b</li></ul></li></ol>'],
  ["は**「9時」**から", "は「9時」から", "<p>は<strong>「9時」</strong>から</p>"],
])("%j is copied as %j and as clean HTML", (markdown, text, html) => {
  const tokens = readMarkdown(markdown);
  expect([writeText(tokens), writeHtml(tokens)]).toEqual([text, html]);
});

test("only the last block of a growing text has its marks closed, and blocks share their links", () => {
  expect(splitBlocks("2 *a\n\nSo **bo", true).blocks).toEqual(["2 *a", "So **bo**"]);
  expect(splitBlocks("```\n**a", true).blocks).toEqual(["```\n**a"]);
  const { blocks, links } = splitBlocks("[a][b]\n\n[b]: https://a.test", false);
  expect(writeText(readMarkdown(blocks[0] ?? "", links))).toBe("a (https://a.test)");
});

test.each([
  "## **Name:** a *b*, `c`, ~~d~~ and ***e***\n\n- __f__\n* g",
  "これは**重要**で、**「9時」**から**注意：**です",
  "| a |\n|-|\n| **b** |",
])("no mark of %j shows while it is written", (text) => {
  for (let length = 1; length <= text.length; length++) {
    const { blocks } = splitBlocks(text.slice(0, length), true);
    expect(blocks.map((block) => readProse(readMarkdown(block))).join("")).not.toMatch(/[*_~`]/);
  }
});

test("text that nests without end stays text", () => {
  const text = `${">".repeat(200)} a\nb`;
  expect(writeText(readMarkdown(text))).toBe(text);
  expect(writeHtml(readMarkdown(text))).toContain("a<br>b");
});

test("in a spreadsheet, a table's formulas stay text and its negative numbers stay numbers", () => {
  const cells = ["=1+1", "-1+A1", "@a", "+49 30 1", "-1,200.50", "−3", "-$4", "+5%", '"a", **b**<br>c'];
  const table = readMarkdown(`| Größe |\n|-|\n${cells.map((cell) => `| ${cell} |`).join("\n")}`)[0] as Tokens.Table;
  const kept = ["Größe", "'=1+1", "'-1+A1", "'@a", "'+49 30 1", "-1,200.50", "-3", "-$4", "+5%"];
  const csv = writeTableCsv(table);
  expect(csv[0]).toBe("\ufeff");
  expect(parse(csv, { bom: true }).flat()).toEqual([...kept, '"a", b\nc']);
  expect(writeTableCopy(table).text.split("\n")).toEqual([...kept, '"""a"", b c"']);
  expect(writeTableCopy(table).html).toContain("<td>'=1+1</td>");
});
