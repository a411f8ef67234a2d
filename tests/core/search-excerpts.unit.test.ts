import { expect, test } from "vitest";
import { cutExcerpt } from "@/lib/core/text/cut-excerpt";
import { findMatches } from "@/lib/core/text/find-search-term";
import { listSearchTerms } from "@/lib/core/text/fold-for-search";
import { toPlainText } from "@/lib/core/text/to-plain-text";

test.each([
  ["## Plan\n\nSome **bold**, _slanted_ and ~~gone~~ `code`.", "Plan Some bold, slanted and gone code."],
  ["> - [x] done\n> - [ ] [open](https://a.test)\n\n---\n\n1. ![A cat](c.png)", "done open A cat"],
  ["| Item | Cost |\n| --- | --: |\n| **Tea** | 3 |", "Item Cost Tea 3"],
  ["Item | Cost\n--- | ---\nTea | 3", "Item Cost Tea 3"],
  ["```js\nconst a = b ** 2;\n```\nAfter", "const a = b ** 2; After"],
  [
    "snake_case_name, 2 * 3, $5 to $10, \\*star, <b>x</b> & C#",
    "snake_case_name, 2 * 3, $5 to $10, *star, <b>x</b> & C#",
  ],
  ["So \\(x^2\\) and $$y$$", "So x^2 and y"],
  ["20~25 or 30~35<br>days", "20~25 or 30~35 days"],
  ["これは**「重要」**です", "これは「重要」です"],
])("%j is read as plain text", (markdown, plain) => {
  expect(toPlainText(markdown)).toBe(plain);
});

test("an excerpt is cut between words, around its match", () => {
  const filler = "**Extraordinarily** long-winded sentences. ".repeat(100);
  const excerpt = cutExcerpt(`${filler}Then *Łódź* came. ${filler}`, "lodz");
  expect(excerpt).toMatch(/^…long-winded sentences\. Then Łódź came\. Extra.*(Extraordinarily|winded|sentences\.)…$/);
  expect(excerpt).not.toContain("*");
  expect(cutExcerpt("Short and *whole*.", "whole")).toBe("Short and whole.");
});

test("a script without spaces is cut between words, and no grapheme is split", () => {
  const sentence = "図書館でコンピューターを使います";
  const word = "(図書館|で|コンピューター|を|使い|ます)";
  const family = "👨‍👩‍👧‍👦";
  for (let shift = 0; shift < 12; shift++) {
    const term = "x".repeat(shift + 1);
    const around = (text: string): string => cutExcerpt(text.repeat(30) + term + text.repeat(30), term.slice(-1));
    expect(around(sentence)).toMatch(new RegExp(`^…${word}+x+${word}+…$`));
    expect(around(family)).toMatch(new RegExp(`^…(${family})+x+(${family})+…$`, "u"));
  }
});

test("an excerpt from deep in a table or a block of code has no marks, and a link's address is shown if it matched", () => {
  expect(cutExcerpt(`| a | b |\n|---|---|\n${"| tea | 3 |\n".repeat(200)}| cake | 4 |`, "cake")).toMatch(/3 cake 4$/);
  expect(cutExcerpt(`\`\`\`\n${"a = 1\n".repeat(200)}\`\`\`\nA **cake**`, "cake")).toMatch(/1 A cake$/);
  expect(cutExcerpt("See [the map](https://maps.test/a).", "maps.test")).toBe("See the map (https://maps.test/a).");
});

test.each([
  ["Z Łodzi do Łódź", "lodz", ["Łodz", "Łódź"]],
  ["Die Hauptstraße 5", "5 hauptstrasse", ["Hauptstraße", "5"]],
  ["🎉 Cafe\u0301 oﬃce", "cafe fice", ["Cafe\u0301", "ﬃce"]],
  ["قال أَحْمَد", "احمد", ["أَحْمَد"]],
  ["都市ｶﾞｽ料金", "ガス", ["ｶﾞｽ"]],
  ["the client’s shop, a shop", '"client\'s shop" ent', ["client’s shop"]],
  ["Nothing", "else", []],
])("in %j, a search for %j marks %j", (text, search, marked) => {
  expect(findMatches(text, listSearchTerms(search)).map(({ start, end }) => text.slice(start, end))).toEqual(marked);
});
