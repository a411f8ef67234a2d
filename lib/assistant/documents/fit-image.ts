import sharp, { type Sharp } from "sharp";
import type { Picture, Pixels } from "./reading";
import { MAX_IMAGE_SIDE } from "./schema";

/** An image is opened anew for each use, since sharp's `clone` would copy all of its bytes. */
export type OpenImage = () => Sharp;

export const openPixels = ({ data, width, height }: Pixels): Sharp =>
  sharp(data, { raw: { width, height, channels: 4 } });

/** Twenty of these fill what providers take in one request. */
export const MAX_VIEW_BYTES = 600_000;

async function encode(image: Sharp, mediaType: string): Promise<Picture> {
  const { data, info } = await image.toBuffer({ resolveWithObject: true });
  return { mediaType, content: data, size: { width: info.width, height: info.height } };
}

/**
 * Upright, without metadata, and within a size. Screenshots stay PNG while they fit, because JPEG blurs small text.
 */
export async function fitImage(open: OpenImage, maxBytes: number, preferPng: boolean): Promise<Picture> {
  const within = (side: number): Sharp => open().resize(side, side, { fit: "inside", withoutEnlargement: true });
  const png = preferPng ? await encode(within(MAX_IMAGE_SIDE).png(), "image/png") : undefined;
  if (png && png.content.length <= maxBytes) return png;
  for (let side = MAX_IMAGE_SIDE; ; side = Math.round(side * 0.75)) {
    const jpeg = await encode(within(side).flatten({ background: "#fff" }).jpeg({ quality: 82 }), "image/jpeg");
    if (jpeg.content.length <= maxBytes || side < 200) return jpeg;
  }
}
