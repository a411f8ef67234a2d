import decode from "heic-decode";
import type { Draft } from "../draft";
import { openPixels } from "../fit-image";
import { tooManyPixels } from "../refusal";
import { keepImage } from "./read-image";

const MAX_MEGAPIXELS = 64;

/** An iPhone's photo. sharp's own builds cannot open it. */
export async function readHeic(bytes: Buffer, draft: Draft): Promise<void> {
  const [first, second] = await decode.all({ buffer: bytes });
  // Its published types leave out the size, which is known before decoding.
  const image = first as (typeof first & { width: number; height: number }) | undefined;
  if (!image) throw new Error("It holds no image.");
  if (image.width * image.height > MAX_MEGAPIXELS * 1e6) throw tooManyPixels(MAX_MEGAPIXELS);
  if (second) draft.leaveOut("laterFrames");
  const { data, width, height } = await image.decode();
  await keepImage(() => openPixels({ data: new Uint8Array(data.buffer), width, height }), false, draft);
}
