import sharp from "sharp";
import { expect, test } from "vitest";
import { readImage } from "@/lib/assistant/documents/images/read-image";
import type { Picture } from "@/lib/assistant/documents/reading";
import { readWith } from "../../support/read-with";

const canvas = (width: number, height: number, background = "teal") =>
  sharp({ create: { width, height, channels: 3, background } });
const sizeOf = async ({ content }: Picture) => {
  const { width, height } = await sharp(content).metadata();
  return `${width}x${height}`;
};

test.each([
  ["a phone's screen", 1170, 2532, []],
  ["a banner", 3000, 600, []],
  ["a long page", 1280, 5000, ["1280x2000", "1280x2000", "1280x1200"]],
  ["a long page at twice its size", 2800, 7600, ["1400x2000", "1400x1900"]],
  ["a wide sheet", 5000, 700, ["2000x700", "2000x700", "1200x700"]],
])("%s is sliced only if it could not be read whole", async (_, width, height, sizes) => {
  const png = await canvas(width, height).png().toBuffer();
  const { views, note } = await readWith((draft) => readImage(png, draft));
  expect([await Promise.all(views.map(sizeOf)), note]).toEqual([sizes, ""]);
});

test("slices run from the top down to the last row, also of a photo that was saved on its side", async () => {
  const redEnd = { input: await canvas(20, 300, "red").png().toBuffer(), left: 4480, top: 0 };
  const jpeg = await canvas(4500, 300, "blue").composite([redEnd]).withMetadata({ orientation: 6 }).jpeg().toBuffer();
  const { views } = await readWith((draft) => readImage(jpeg, draft));
  const lastPixels = await Promise.all(
    views.map(async ({ content }) => (await sharp(content).raw().toBuffer()).at(-3)),
  );
  expect(lastPixels.map((red) => Number(red) > 200)).toEqual([false, false, true]);
});

test("an image that is too long for its slices is shrunk, with a note", async () => {
  const png = await canvas(400, 8000).png().toBuffer();
  const { views, note } = await readWith((draft) => readImage(png, draft), { maxViews: 2 });
  expect(await Promise.all(views.map(sizeOf))).toEqual(["195x2000", "195x2000"]);
  expect(note).toMatch(/shrunk to fit 2 slices/);
});

test("an animation says that only its first frame is kept", async () => {
  const frames = await Promise.all(["red", "blue"].map((colour) => canvas(10, 10, colour).png().toBuffer()));
  const gif = await sharp(frames, { join: { animated: true } })
    .gif()
    .toBuffer();
  expect((await readWith((draft) => readImage(gif, draft))).note).toBe("Left out: the frames after the first.");
});
