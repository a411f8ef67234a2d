import * as fc from "fast-check";
import { expect, test, vi } from "vitest";
import { findOccurrences } from "@/lib/summaries/claims/find-occurrences";
import { linkGloss } from "@/lib/summaries/claims/link-gloss";
import { readExtraction } from "@/lib/summaries/claims/read-extraction";
import { SourceText } from "@/lib/summaries/claims/source-text";

test.each([
  ["spacing", "It  rose\nby 4\u00a0%.", "It rose by 4%", "It  rose\nby 4\u00a0%"],
  ["quotation marks", "She said “it’s done” twice.", `said "it's done" twice`, "said “it’s done” twice"],
  ["case and dashes", "From 2019–2021 it grew.", "from 2019-2021", "From 2019–2021"],
  ["emphasis", "Sales **doubled** in May.", "Sales doubled in May", "Sales **doubled** in May"],
  ["astral characters", "🚀🚀 𠮷野家 opened 🎉 today", "𠮷野家 opened 🎉", "𠮷野家 opened 🎉"],
  ["decomposed accents", "Le cafe\u0301 ferme.", "Le café", "Le cafe\u0301"],
  ["a script without spaces", "火箭于十二月发射。", "十二月发射", "十二月发射"],
  ["part of a number", "It cost 25 million, not 2.5 million.", "5 million", undefined],
  ["part of a word", "It is unsafe.", "safe", undefined],
  ["invented words", "It launched.", "It landed.", undefined],
  ["no words", "It launched.", ' "" ', undefined],
])("a quote is located despite, or refused for, %s", async (_, text, quote, found) => {
  const span = await new SourceText(text).locate(quote);
  expect(span && text.slice(span.charStart, span.charEnd)).toBe(found);
});

test("of repeated words, those in the piece that was read are chosen", async () => {
  expect(await new SourceText("It grew. It fell. It grew.").locate("It grew.", 9, 26)).toMatchObject({
    charStart: 18,
    sentenceIndex: 2,
  });
});

test("pieces are bounded, keep characters whole, and lose no word", async () => {
  const texts = fc.array(fc.constantFrom("Word", " ", ". ", "\n", "🚀", "字"), { maxLength: 200, size: "max" });
  await fc.assert(
    fc.property(texts, (parts) => {
      const text = parts.join("");
      const pieces = new SourceText(text).split(21);
      expect(
        pieces
          .map((piece) => piece.text)
          .join("")
          .replace(/\s/g, ""),
      ).toBe(text.replace(/\s/g, ""));
      for (const piece of pieces)
        expect([piece.text.length <= 21, piece.text.isWellFormed(), text.startsWith(piece.text, piece.start)]).toEqual([
          true,
          true,
          true,
        ]);
    }),
  );
});

test("the longest name is linked, as whole words and as plain text", () => {
  const references = ["Acme", "Acme Cloud", "C++", "art"].map((content) => ({ type: "objectRef" as const, content }));
  expect(linkGloss("acme cloud starts in C++", references)).toEqual([
    { type: "objectRef", content: "acme cloud" },
    { type: "text", content: " starts in " },
    { type: "objectRef", content: "C++" },
  ]);
});

const list = '[{"text":"Use ``` here","confidence":1}]';
test.each([
  list,
  `\`\`\`json\n{"claims":${list}}\n\`\`\``,
  `Here: {"claims":${list}} Done.`,
  `<think>{a}</think>{"claims":${list}}`,
])("the claims are read from %j", (reply) =>
  expect(readExtraction(reply)).toEqual([{ text: "Use ``` here", confidence: 1 }]),
);

test("a text stops searching once its time is spent, and still gives the spans that have not moved", async () => {
  const source = new SourceText("Costs fell. Sales rose.");
  const moved = { charStart: 0, charEnd: 10, quote: "Sales rose" };
  const unmoved = { charStart: 0, charEnd: 10, quote: "Costs fell" };
  const clock = vi.spyOn(performance, "now").mockReturnValueOnce(0).mockReturnValueOnce(2001);
  const [first] = await source.follow([moved]);
  clock.mockRestore();
  expect(first?.charStart).toBe(12);
  expect(await source.follow([moved, unmoved])).toEqual([unmoved]);
});

test("a quote far longer than any span is not looked for", async () => {
  const text = "word ".repeat(3000);
  expect(await new SourceText(text).locate(text)).toBeUndefined();
});

test("every occurrence is found, overlapping ones too", async () => {
  const letters = (minLength: number, maxLength: number) =>
    fc.string({ unit: fc.constantFrom("a", "a", "a", "b"), minLength, maxLength, size: "max" });
  await fc.assert(
    fc.property(letters(0, 200), letters(1, 12), (text, wanted) => {
      const offsets = [...text].flatMap((_, at) => (text.startsWith(wanted, at) ? at : []));
      expect(findOccurrences(text, wanted)).toEqual(offsets);
    }),
    { numRuns: 1000 },
  );
});

test("other work goes on while a text that repeats itself is searched", async () => {
  const source = new SourceText("a".repeat(100_000));
  await source.locate("b");
  const spans = Array(20_000).fill({ charStart: 99_000, charEnd: 100_000, quote: `${"a".repeat(999)}b` });
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  const followed = await source.follow(spans);
  clearInterval(timer);
  expect(followed).toEqual([]);
  expect(turns).toBeGreaterThan(3);
});
