import sharp, { type Metadata, type Sharp } from "sharp";
import type { Draft } from "../draft";
import { fitImage, type OpenImage } from "../fit-image";
import { needsMore, tooManyPixels } from "../refusal";
import { recogniseImage } from "../scans/recognise-image";
import { MAX_MEMORY_MB } from "../schema";
import { listTiffPages } from "./list-tiff-pages";
import { readTiffPages } from "./read-tiff-pages";
import { sliceImage } from "./slice-image";

/** Under every provider's limit for one image, also once in base64. */
const MAX_IMAGE_BYTES = 1_500_000;
const MAX_MEGAPIXELS = 100;
/** sharp works outside this thread, where ending the thread would not stop it. */
const MAX_SECONDS = 20;

/** sharp's memory is outside the thread's cap. It reads most images a strip at a time, but an interlaced one whole. */
function checkMemory({ isProgressive, width, height, channels, depth }: Metadata): void {
  const bytes = width * height * channels * (depth === "uchar" ? 1 : 2);
  if (isProgressive && bytes > MAX_MEMORY_MB * 2 ** 20) throw needsMore(MAX_MEMORY_MB, "memory");
}

export async function keepImage(open: OpenImage, preferPng: boolean, draft: Draft): Promise<void> {
  if (draft.options.asTextOnly) return recogniseImage(open, draft);
  draft.image = await fitImage(open, MAX_IMAGE_BYTES, preferPng);
  await sliceImage(open, preferPng, draft);
}

/** Any image that sharp can open. A TIFF of several pages, or in pure black and white, is a scanned document. */
export async function readImage(bytes: Buffer, draft: Draft): Promise<void> {
  const openPage = (page: number): Sharp =>
    sharp(bytes, { page, limitInputPixels: MAX_MEGAPIXELS * 1e6, autoOrient: true }).timeout({ seconds: MAX_SECONDS });
  try {
    const metadata = await openPage(0).metadata();
    const { format, pages = 1, bitsPerSample } = metadata;
    checkMemory(metadata);
    if (format === "tiff") {
      const found = listTiffPages(bytes, pages);
      if (found.length > 1 || bitsPerSample === 1) return await readTiffPages(openPage, found, draft);
    } else if (pages > 1) draft.leaveOut("laterFrames");
    await keepImage(() => openPage(0), format === "png" || format === "gif", draft);
  } catch (error) {
    const { message } = error as Error;
    if (/pixel limit/i.test(message)) throw tooManyPixels(MAX_MEGAPIXELS);
    throw /timeout/.test(message) ? needsMore(MAX_SECONDS, "seconds") : error;
  }
}
