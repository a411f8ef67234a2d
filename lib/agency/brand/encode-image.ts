import sharp, { type ResizeOptions } from "sharp";
import { fieldError } from "@/lib/core/infra/errors";
import type { ImageKind } from "@/lib/core/tenants/schema";
import { loadFonts } from "./load-fonts";
import { MAX_LOGO_WIDTH } from "./schema";

export type EncodedImage = { png: Buffer; width: number; height: number };

const MAX_PIXELS = 50_000_000;
const FORMATS = ["png", "jpeg", "webp", "gif", "svg", "heif"];
const CLEAR = { r: 0, g: 0, b: 0, alpha: 0 };

/** An avatar is an assistant's picture. */
type Use = ImageKind | "avatar";

function chooseSize(use: Use, format: string): ResizeOptions {
  if (use === "avatar") return { width: 192, height: 192, fit: "cover" };
  if (use === "icon") return { width: 512, height: 512, fit: "contain", background: CLEAR };
  return { width: MAX_LOGO_WIDTH, height: 192, fit: "inside", withoutEnlargement: format !== "svg" };
}

/** Typed from its bytes and drawn anew as a PNG, so that no script, link or metadata in the upload survives. */
export async function encodeImage(bytes: Buffer, use: Use): Promise<EncodedImage> {
  await loadFonts();
  try {
    const image = sharp(bytes, { limitInputPixels: MAX_PIXELS, autoOrient: true }).timeout({ seconds: 10 });
    const { format } = await image.metadata();
    if (!FORMATS.includes(format)) throw new Error("unsupported format");
    const { data, info } = await image.resize(chooseSize(use, format)).png().toBuffer({ resolveWithObject: true });
    return { png: data, width: info.width, height: info.height };
  } catch (error) {
    const tooBig = /pixel limit/i.test((error as Error).message);
    throw fieldError(
      "image",
      tooBig
        ? "This image has over 50 megapixels. Save a smaller copy."
        : "This file is not an image that can be read. Use PNG, JPEG, WebP, GIF, AVIF or SVG.",
    );
  }
}
