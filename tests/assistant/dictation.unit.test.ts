import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { insertWords } from "@/components/assistant/dictation/insert-words";
import { inspectAudio } from "@/lib/gateway/transcription/inspect-audio";
import { measureWebm } from "@/lib/gateway/transcription/measure-webm";

/** Seven seconds each, which ffmpeg wrote as a stream, the way that Chrome and Safari write theirs. */
const read = (name: string) => readFileSync(new URL(`recordings/${name}`, import.meta.url));

test.each([
  ["no-length.webm", "audio/webm"],
  ["fragmented.mp4", "audio/mp4"],
])("%s states no length, and is measured", async (name, mediaType) => {
  expect(await inspectAudio(read(name))).toMatchObject({ mediaType, seconds: expect.closeTo(7, 0) });
});

test("a WebM file that is cut off anywhere is measured as far as it goes", () => {
  const whole = read("no-length.webm");
  const lengths = Array.from({ length: whole.length }, (_, size) => measureWebm(whole.subarray(0, size)));
  expect(lengths).toEqual(lengths.toSorted((a, b) => a - b));
  expect([lengths[0], lengths.at(-1)]).toEqual([0, expect.closeTo(7, 0)]);
});

test.each([
  ["|", "new|"],
  ["One|two", "One new| two"],
  ["One |\ntwo", "One new|\ntwo"],
  ["(|), two", "(new|), two"],
  ["これは|です。", "これはnew|です。"],
])("words go into %j with the spaces that they need", (draft, expected) => {
  const { text, cursor } = insertWords(draft.replace("|", ""), draft.indexOf("|"), "new");
  expect(`${text.slice(0, cursor)}|${text.slice(cursor)}`).toBe(expected);
});
