import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { insertWords } from "@/components/assistant/dictation/insert-words";
import { inspectAudio } from "@/lib/gateway/transcription/inspect-audio";
import { measureMp4 } from "@/lib/gateway/transcription/measure-mp4";
import { measureWebm } from "@/lib/gateway/transcription/measure-webm";

/** Chromium's are from its recorder and its fake microphone. ffmpeg's is AAC in fragments, as Safari records it. */
const read = (name: string) => readFileSync(new URL(`recordings/${name}`, import.meta.url));

test.each([
  ["chromium.webm", "audio/webm", 4, measureWebm],
  ["chromium.mp4", "audio/mp4", 4, measureMp4],
  ["ffmpeg.mp4", "audio/mp4", 7, measureMp4],
  ["head-and-fragments.mp4", "audio/mp4", 6, measureMp4],
])("%s is measured, and if it is cut off, as far as it goes", async (name, mediaType, length, measure) => {
  const whole = read(name);
  const seconds = expect.closeTo(length, 0);
  expect(await inspectAudio(whole)).toMatchObject({ mediaType, seconds });
  const lengths = Array.from({ length: 2000 }, (_, step) => measure(whole.subarray(0, (whole.length * step) / 1999)));
  expect([lengths[0], Math.max(...lengths), lengths.at(-1)]).toEqual([0, seconds, seconds]);
  expect(lengths[1500]).toBeGreaterThan(length / 2);
});

test("a damaged recording is not taken for a moment, nor for years", async () => {
  const secondsOf = async (bytes: Buffer) => (await inspectAudio(bytes)).seconds;
  expect(await secondsOf(read("chromium.webm").fill(0, 1500, 1800))).toBeGreaterThan(3);

  // A cluster at the end of time, with one block.
  const late = Buffer.from("1f43b675ffe788ffffffffffffffffa38481000080", "hex");
  expect(await secondsOf(Buffer.concat([read("chromium.webm"), late]))).toBeLessThan(20);

  // A run that lists no samples, and claims ten million.
  const crowded = read("ffmpeg.mp4");
  crowded.write("0000000100989680", crowded.indexOf("trun") + 4, "hex");
  expect(await secondsOf(crowded)).toBeLessThan(20);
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
