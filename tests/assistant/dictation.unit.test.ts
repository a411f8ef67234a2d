import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { insertWords } from "@/components/assistant/dictation/insert-words";
import { inspectAudio } from "@/lib/gateway/transcription/inspect-audio";
import { measureFragments } from "@/lib/gateway/transcription/measure-fragments";
import { measureWebm } from "@/lib/gateway/transcription/measure-webm";

/** Chromium's are from its recorder and its fake microphone. ffmpeg's is AAC in fragments, as Safari records it. */
const read = (name: string) => readFileSync(new URL(`recordings/${name}`, import.meta.url));

test.each([
  ["chromium.webm", "audio/webm", 4, measureWebm],
  ["chromium.mp4", "audio/mp4", 4, measureFragments],
  ["ffmpeg.mp4", "audio/mp4", 7, measureFragments],
])("%s is measured, and if it is cut off, as far as it goes", async (name, mediaType, length, measure) => {
  const whole = read(name);
  const seconds = expect.closeTo(length, 0);
  expect(await inspectAudio(whole)).toMatchObject({ mediaType, seconds });
  const lengths = Array.from({ length: 2000 }, (_, step) => measure(whole.subarray(0, (whole.length * step) / 1999)));
  expect(lengths).toEqual(lengths.toSorted((a, b) => a - b));
  expect([lengths[0], lengths.at(-1)]).toEqual([0, seconds]);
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
