import * as fc from "fast-check";
import { expect, test } from "vitest";
import { table } from "@/lib/assistant/documents/markdown";
import { cutPassages } from "@/lib/assistant/knowledge/index/cut-passages";

const cut = (text: string): string[] => cutPassages([{ text }]).map((passage) => passage.text);
const many = <T>(count: number, make: (n: number) => T): T[] => Array.from({ length: count }, (_, n) => make(n));
const prose = (sentences: number): string => many(sentences, (n) => `Dr. Lee sees patient ${n} at noon.`).join(" ");
const withoutSpaces = (text: string): string => text.replace(/\s/g, "");

test("a short source is one passage, unchanged, and an empty one is none", () => {
  for (const text of [`  # Hours\n\n${prose(15)}\n\n# Prices\n${prose(15)}\n`, "字".repeat(1500)])
    expect(cut(text)).toEqual([text]);
  expect(cut(" \n".repeat(2000))).toEqual([]);
});

test.each([
  ["Dr. Lee comes at 9.30, e.g. on Mondays. ", "Mondays."],
  ["我们九点开门，五点关门。", "关门。"],
  ["「九時に開きます。」", "。」"],
  ["दुकान नौ बजे खुलती है। ", "है।"],
  ["نفتح في التاسعة، ونغلق مساء. ", "مساء."],
  ["ហាងបើកនៅម៉ោងប្រាំបួន។", "។"],
  ["ร้านเปิดเก้าโมง ", "โมง"],
  ["A wrapped line goes\non here. ", "here."],
  ["An item, with no full stop\n\n", "stop"],
])("a run of %j is cut after %j", (sentence, end) => {
  const passages = cut(sentence.repeat(400));
  expect(passages.length).toBeGreaterThan(2);
  expect(passages.filter((passage) => !passage.endsWith(end))).toEqual([]);
});

test.each(["👩‍👩‍👧", "🇩🇪", "e\u0301\u0323", "𠮷"])("%s is never cut in two", (character) => {
  const passages = cut(`x${character.repeat(2000)}`);
  expect(passages.map((passage) => passage.replaceAll(character, "")).join("")).toBe("x");
});

test("a passage of Chinese has fewer characters than one of English", () => {
  expect(cut("字".repeat(6000))[0]).toHaveLength(480);
  expect(cut("a".repeat(6000))[0]).toHaveLength(1200);
});

test("a passage starts at a heading, and repeats those that it stands under", () => {
  const code = "```\n# no heading\n```";
  const passages = cut(`# Guide\n## Visits\n${code}\n${prose(60)}\n\n## Prices\n\n### Adults\n\n${prose(60)}`);
  expect(passages.map((passage) => passage.split(/\s*(?:Dr|```)/)[0])).toEqual([
    "# Guide\n## Visits",
    "# Guide\n## Visits",
    "# Guide\n## Prices\n\n### Adults",
    "# Guide\n## Prices\n### Adults",
  ]);
});

test("a heading in plain text stays with its paragraph", () => {
  const passages = cut(many(6, (n) => `Ward ${n}\n\n${prose(22)}`).join("\n\n"));
  expect(passages.filter((passage) => !passage.startsWith("Ward"))).toEqual([]);
});

test.each(["Is ward # open?", "Q: Ward #", "**Is ward # open?**", "第#号病房开放吗？"])(
  "a question like %j stays with all of its answer",
  (form) => {
    const ask = (n: number) => form.replace("#", String(n));
    const answers = many(12, (n) => many(1 + n * 9, () => `It is answer ${n}.`).join(" "));
    const passages = cut(answers.map((answer, n) => `${ask(n)}\n${answer}`).join("\n"));
    for (const n of answers.keys()) {
      const asking = passages.filter((passage) => passage.includes(`${ask(n)}\n`));
      expect(asking).not.toEqual([]);
      expect(passages.filter((passage) => passage.includes(`answer ${n}.`))).toEqual(asking);
    }
  },
);

const rows = (write: (n: number) => string): string[] => many(300, write);
const [head, rule, ...body] = table([["Code", "Name"], ...many(300, (n) => [`A-${n}`, "Lamp. Red."])]).split("\n");

test.each([
  ["a table", "Prices\n\n", `${head}\n${rule}`, body],
  ["CSV with line ends in quotes", "", "Code,Note", rows((n) => `A-${n},"Red, tall.\n\n# ""New"""`)],
  ["CSV under a title", "Prices;;\n", "Code;Name;Price", rows((n) => `A-${n};Lamp, red;1,50`)],
  ["CSV with short rows", "", "Code,Name,From,To,Note", rows((n) => `A-${n},Red lamp${",2026".repeat(1 + (n % 3))}`)],
  ["values between tabs", "", "Group\tCode\tName", rows((n) => `\tA-${n}\tRed lamp`)],
])("every passage of %s has the header and whole rows", (_, title, header, written) => {
  const parts = cut(`${title}${header}\n${written.join("\n")}`).map((passage) => passage.split(`${header}\n`));
  expect(parts.length).toBeGreaterThan(2);
  expect(parts.filter(({ length }) => length !== 2)).toEqual([]);
  expect(parts.map(([, part]) => part).join("\n")).toBe(written.join("\n"));
  expect(written.filter((row) => !parts.some(([, part]) => part?.includes(row)))).toEqual([]);
});

test.each([
  ["a list", rows((n) => `- Lamp ${n}, red`)],
  ["JSON", rows((n) => `  "lamp ${n}": true,`)],
  ["prose", rows((n) => `Lamp ${n} is${" red,".repeat(n % 4)} tall.`)],
])("no line of %s is taken for a header", (_, lines) => {
  expect(cut(lines.join("\n")).join("\n")).toBe(lines.join("\n"));
});

test("a section goes on over pages, while slides and sheets stand alone", () => {
  const texts = ["# Fees\nTen.", "Twenty."];
  const cutAt = (toPlace: (n: number) => { page: number } | { slide: number } | { sheet: string }) =>
    cutPassages(texts.map((text, n) => ({ text, place: toPlace(n + 1) })));
  expect(cutAt((page) => ({ page }))).toEqual([
    { text: "# Fees\nTen.", place: { page: 1 } },
    { text: "# Fees\nTwenty.", place: { page: 2 } },
  ]);
  expect(cutAt((slide) => ({ slide })).map(({ text }) => text)).toEqual(texts);
  expect(cutAt((n) => ({ sheet: `Shop ${n}` }))[1]?.text).toBe("# Shop 2\nTwenty.");
});

const textOf = (...bits: string[]) =>
  fc
    .array(fc.tuple(fc.constantFrom(...bits), fc.constantFrom(1, 1, 1, 3, 40, 400)), { minLength: 20, maxLength: 80 })
    .map((runs) => runs.map(([bit, times]) => bit.repeat(times)).join(""));
const PLAIN = ["word ", "It ends. ", "字", "。", "😀", "e\u0301", "ก้", "x"];

test("running text is neither lost nor doubled, and no passage is tiny or large", async () => {
  const property = fc.property(textOf(...PLAIN, "end.\n", "End.\n\n"), (text) => {
    const passages = cut(text);
    expect(withoutSpaces(passages.join(""))).toBe(withoutSpaces(text));
    const least = passages.length > 1 ? 100 : 1;
    expect(passages.filter(({ length }) => length < least || length > 1500)).toEqual([]);
  });
  await fc.assert(property);
});

test("whatever its structure, all of a text is kept in order, in a bounded number of bounded passages", async () => {
  const marks = ["\n", " ", "\n# ", "\n### ", "?\n", "\n| a | b |", "\n| --- |\n", "\n```\n", "a,b\n", '"', "\t"];
  const property = fc.property(textOf(...PLAIN, ...marks), (text) => {
    const passages = cut(text);
    const wanted = withoutSpaces(text);
    let found = 0;
    for (const unit of withoutSpaces(passages.join("")).split("")) if (unit === wanted[found]) found += 1;
    expect(found).toBe(wanted.length);
    expect(passages.filter((passage) => !passage.isWellFormed() || !passage.trim() || passage.length > 3400)).toEqual(
      [],
    );
    expect(passages.length).toBeLessThanOrEqual(1 + text.length / 120);
  });
  await fc.assert(property);
});

test.each(["a", "\u0301", 'a,"'])("5,000,000 characters of %j are cut", (bit) => {
  expect(cut(bit.repeat(5_000_000 / bit.length))).toHaveLength(4167);
});
