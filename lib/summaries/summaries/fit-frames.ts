import sharp from "sharp";
import { type AppError, fieldError } from "@/lib/core/infra/errors";
import type { VideoFrame } from "./schema";

type Still = { index: number; seconds: number; content: Buffer };
type Bounds = { count: number; maxSide: number; totalBytes: number };

/** An 8K frame. */
const MAX_PIXELS = 36_000_000;
const QUALITIES = [82, 60, 35];
/** By the first bytes, so that no other decoder, such as the one for SVG, ever sees a frame. */
const PICTURE = /^(\x89PNG|\xff\xd8\xff|RIFF.{4}WEBP)/s;

const unreadable = (index: number): AppError =>
  fieldError(`frames.${index}.image`, `Frame ${index + 1} is not a JPEG, PNG or WebP picture of up to 36 megapixels.`);

/** In the order of their times. */
export function readFrames(frames: VideoFrame[], durationSeconds: number): Still[] {
  const stills = frames.map(({ seconds, image }, index) => {
    if (seconds > durationSeconds)
      throw fieldError(`frames.${index}.seconds`, `Frame ${index + 1} comes after the video's end.`);
    const content = Buffer.from(image.replace(/^data:[^,]{0,100},/, ""), "base64");
    if (!PICTURE.test(content.toString("latin1", 0, 12))) throw unreadable(index);
    return { index, seconds, content };
  });
  return stills.sort((a, b) => a.seconds - b.seconds);
}

/** Keeps the first and the last, and spreads the rest evenly between them. */
function thin(stills: Still[], count: number): Still[] {
  if (stills.length <= count) return stills;
  const step = (stills.length - 1) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, place) => stills[Math.round(place * step)] ?? []).flat();
}

async function encode(picture: Buffer, maxSide: number, maxBytes: number): Promise<Buffer> {
  const image = sharp(picture, { limitInputPixels: MAX_PIXELS, autoOrient: true })
    .resize(maxSide, maxSide, { fit: "inside", withoutEnlargement: true })
    .flatten({ background: "#fff" });
  for (const quality of QUALITIES) {
    const content = await image.jpeg({ quality }).toBuffer();
    if (content.length <= maxBytes) return content;
  }
  return encode(picture, Math.round(maxSide * 0.75), maxBytes);
}

/** As JPEG, never enlarged. One at a time, since a decoded frame is large. */
export async function fitFrames(stills: Still[], { count, maxSide, totalBytes }: Bounds): Promise<Still[]> {
  const kept = thin(stills, count);
  const fitted: Still[] = [];
  for (const still of kept) {
    const content = await encode(still.content, maxSide, Math.min(totalBytes / kept.length, 2_000_000)).catch(() => {
      throw unreadable(still.index);
    });
    fitted.push({ ...still, content });
  }
  return fitted;
}
