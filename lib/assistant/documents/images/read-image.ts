import sharp, { type Sharp } from "sharp";
import type { Draft } from "../draft";
import { fitImage, type OpenImage } from "../fit-image";
import { needsMore, tooManyPixels } from "../refusal";
import { readTiffPages } from "./read-tiff-pages";
import { sliceImage } from "./slice-image";

/** Under every provider's limit for one image, also once in base64. */
const MAX_IMAGE_BYTES = 1_500_000;
const MAX_MEGAPIXELS = 100;
/** sharp works outside this thread, where ending the thread would not stop it. */
const MAX_SECONDS = 20;

export async function keepImage(open: OpenImage, preferPng: boolean, draft: Draft): Promise<void> {
  draft.image = await fitImage(open, MAX_IMAGE_BYTES, preferPng);
  await sliceImage(open, preferPng, draft);
}

/** Any image that sharp can open. A TIFF of several pages is a scanned document. */
export async function readImage(bytes: Buffer, draft: Draft): Promise<void> {
  const openPage = (page: number): Sharp =>
    sharp(bytes, { page, limitInputPixels: MAX_MEGAPIXELS * 1e6, autoOrient: true }).timeout({ seconds: MAX_SECONDS });
  try {
    const { format, pages = 1 } = await openPage(0).metadata();
    if (format === "tiff" && pages > 1) return await readTiffPages(openPage, pages, draft);
    if (pages > 1) draft.leaveOut("the frames after the first");
    await keepImage(() => openPage(0), format === "png" || format === "gif", draft);
  } catch (error) {
    const { message } = error as Error;
    if (/pixel limit/i.test(message)) throw tooManyPixels(MAX_MEGAPIXELS);
    throw /timeout/.test(message) ? needsMore(`${MAX_SECONDS} seconds`) : error;
  }
}
