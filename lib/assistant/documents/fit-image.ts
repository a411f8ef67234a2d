import type { Sharp } from "sharp";
import type { Picture } from "./reading";
import { MAX_IMAGE_SIDE } from "./schema";

/** Twenty of these fill what providers take in one request. */
export const MAX_VIEW_BYTES = 600_000;

/**
 * Upright, without metadata, and within a size. Screenshots stay PNG while they fit, because JPEG blurs small text.
 */
export async function fitImage(image: Sharp, maxBytes: number, preferPng: boolean): Promise<Picture> {
  const within = (side: number): Sharp => image.clone().resize(side, side, { fit: "inside", withoutEnlargement: true });
  const png = preferPng ? await within(MAX_IMAGE_SIDE).png().toBuffer() : undefined;
  if (png && png.length <= maxBytes) return { mediaType: "image/png", content: png };
  for (let side = MAX_IMAGE_SIDE; ; side = Math.round(side * 0.75)) {
    const content = await within(side).flatten({ background: "#fff" }).jpeg({ quality: 82 }).toBuffer();
    if (content.length <= maxBytes || side < 200) return { mediaType: "image/jpeg", content };
  }
}
