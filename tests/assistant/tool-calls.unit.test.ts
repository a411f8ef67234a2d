import { readUIMessageStream, type UIMessageChunk } from "ai";
import * as fc from "fast-check";
import { NextIntlClientProvider } from "next-intl";
import { createElement, type ReactElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test, vi } from "vitest";
import { ReplyParts } from "@/components/assistant/chat/reply-parts";
import { CallValues } from "@/components/assistant/tools/call-values";
import { layOutJson } from "@/components/assistant/tools/lay-out-json";
import { readToolChunk } from "@/components/assistant/tools/read-tool-chunk";
import { splitHidden } from "@/components/assistant/tools/split-hidden";
import type { ReplyPart } from "@/lib/assistant/chat/schema";
import type { ToolPart } from "@/lib/assistant/tools/schema";
import { english } from "@/messages/en";

// Only a browser loads it lazily, and these tests draw without one.
vi.mock("@/components/assistant/tools/lazy-call-run", async () => ({
  LazyCallRun: (await import("@/components/assistant/tools/call-run")).CallRun,
}));

const render = (children: ReactElement) =>
  renderToStaticMarkup(NextIntlClientProvider({ locale: "en", timeZone: "UTC", messages: english, children }));

const call = (title: string, more: Partial<ToolPart> = {}): ToolPart => ({
  type: "dynamic-tool",
  toolCallId: title,
  toolName: "tool",
  title,
  state: "output-available",
  input: {},
  toolMetadata: {},
  ...more,
});
const wordsOf = (html: string) => html.replace(/(<[^>]*>| )+/g, " ").trim();
const drawReply = (parts: ReplyPart[], streaming = false) =>
  wordsOf(render(createElement(ReplyParts, { parts, streaming })));
const drawValues = (input: ToolPart["input"], labels = {}) =>
  wordsOf(render(createElement(CallValues, { call: call("", { input, toolMetadata: { labels } }) })));
const spell = (text: string) =>
  splitHidden(text)
    .map(({ text, codes }) => (codes ? `<${codes}>` : text))
    .join("");

const toolCallId = "call";
const ASKED: UIMessageChunk[] = [
  {
    type: "tool-input-available",
    dynamic: true,
    toolCallId,
    toolName: "book",
    title: "Book",
    input: { at: 9 },
    toolMetadata: { serverId: "s" },
  },
  { type: "tool-approval-request", toolCallId, approvalId: "a" },
];
const answered = (approved: boolean): UIMessageChunk => ({ type: "tool-approval-response", approvalId: "a", approved });

test.each<[string, UIMessageChunk[]]>([
  ["waits", []],
  ["runs", [answered(true)]],
  ["is done", [answered(true), { type: "tool-output-available", toolCallId, output: "Booked" }]],
  ["is declined", [answered(false), { type: "tool-output-denied", toolCallId }]],
  [
    "fails",
    [
      answered(true),
      { type: "tool-output-error", toolCallId, errorText: "No", toolMetadata: { serverId: "s", isUnknown: true } },
    ],
  ],
])("a call that %s is read as the AI SDK reads it, and no repeated chunk takes it back", async (_, rest) => {
  const chunks = [...ASKED, ...rest];
  const read = (all: UIMessageChunk[]) =>
    all.reduce<ToolPart[]>((parts, chunk) => readToolChunk(parts, chunk) ?? parts, []);
  const bySdk = await Array.fromAsync(
    readUIMessageStream({ stream: ReadableStream.from(chunks), terminateOnError: true }),
  );
  expect(read(chunks)).toEqual(bySdk.at(-1)?.parts);
  for (const repeated of chunks) expect(read([...chunks, repeated])).toEqual(read(chunks));
});

test.each<[string, Partial<ToolPart>]>([
  ["Done", {}],
  ["Failed", { state: "output-error" }],
  ["Needs sign-in", { state: "output-error", toolMetadata: { needsSignIn: true } }],
  ["Outcome unknown", { state: "output-error", toolMetadata: { isUnknown: true } }],
  ["Outcome unknown", { state: "input-available" }],
  ["Declined", { state: "output-denied", approval: { id: "a", approved: false } }],
  ["Not run", { state: "output-denied", approval: { id: "a", approved: false, reason: "The chat went on." } }],
  ["Not run", { state: "approval-requested", approval: { id: "a" } }],
  ["· Diary · 7 Done", { input: { isNew: true, room: 7 }, toolMetadata: { serverName: "Diary" } }],
  ["· “opening hours” Done", { toolName: "search_knowledge", input: { query: "opening hours" } }],
])("a finished reply says “%s” of %j", (said, facts) => {
  expect(drawReply([call("Book", facts)])).toBe(`Book ${said}`);
});

test("a reply shows a sign of life while a call runs, and between its steps", () => {
  expect(drawReply([call("Book", { state: "input-available" })], true)).toBe("Book Running…");
  expect(drawReply([call("Book"), { type: "step-start" }], true)).toBe("Book Done Writing a reply");
});

test("a long run of calls folds its earlier ones, but never a failure", () => {
  const calls = [..."ABCDEF"].map((name) => call(name, name === "B" ? { state: "output-error" } : {}));
  const steps = calls.flatMap((one): ReplyPart[] => [one, { type: "step-start" }, { type: "text", text: "\n" }]);
  expect(drawReply([...steps, { type: "text", text: "So" }, call("G")])).toBe(
    "2 earlier calls B Failed D Done E Done F Done So G Done",
  );
});

test("every value is shown by its label, however it is nested", () => {
  const input = {
    to: ["a@x.test", { copyTo: "b@x.test" }],
    urgent: false,
    n: 0,
    note: "",
    tags: [],
    constructor: null,
  };
  expect(drawValues(input, { n: "Guests" })).toBe(
    "To a@x.test Copy to b@x.test Urgent No Guests 0 Note Empty Tags Empty Constructor None",
  );
  expect(drawValues({ "a\u200bb": [[[[[["deep\u202e"]]]]]] })).toBe("a U+200B b [[&quot;deep U+202E &quot;]]");
});

test.each([
  ["invoice\u202efdp.exe", "invoice<U+202E>fdp.exe"],
  ["pay\u200b\u2066pal", "pay<U+200B U+2066>pal"],
  ["hi\u{e0041}\u{e0042}", "hi<U+E0041 U+E0042>"],
  ["😀\ufe0f\ufe01\u{e0100}\u200d", "😀\ufe0f<U+FE01 U+E0100 U+200D>"],
  ["a\u00a0\u3164\u2800\u00ad\0\r\ud800b", "a<U+00A0 U+3164 U+2800 U+00AD U+0000 U+000D U+D800>b"],
  ["one \t\ntwo ", "one<U+0020 U+0009>\ntwo<U+0020>"],
  [`e${"\u0301".repeat(6)}`, `e${"\u0301".repeat(4)}<U+0301 U+0301>`],
])("what would hide in %j is spelled out", (text, spelled) => {
  expect(spell(text)).toBe(spelled);
});

test("ordinary writing is left as it is, and no text loses a character", async () => {
  const text = "Grüße,\tשלום مرحبا नमस्ते 你好 Việt\n\n👩🏽‍⚕️ ❤️ 🇩🇪 1️⃣";
  expect(spell(text)).toBe(text);
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: "binary" }), async (any) => {
      expect(
        splitHidden(any)
          .map((piece) => piece.text)
          .join(""),
      ).toBe(any);
    }),
  );
});

test("JSON is indented as JSON.stringify would, but no number is rounded and other text is left alone", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(fc.jsonValue({ maxDepth: 5 })), async (value) => {
      expect(layOutJson(JSON.stringify(value))).toBe(JSON.stringify(value, null, 2));
    }),
  );
  expect(layOutJson('{"id":12345678901234567890,"2":19.90}')).toBe('{\n  "id": 12345678901234567890,\n  "2": 19.90\n}');
  expect(layOutJson('{"cut": "in the midd')).toBe('{"cut": "in the midd');
  expect(layOutJson("[".repeat(2000) + "]".repeat(2000)).length).toBeLessThan(120_000);
});
