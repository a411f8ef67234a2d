import sharp, { type Sharp } from "sharp";
import { phrase } from "@/lib/core/infra/phrase";
import type { Draft } from "../draft";
import { fitImage, MAX_VIEW_BYTES, type OpenImage } from "../fit-image";
import { MAX_IMAGE_SIDE } from "../schema";

/** A phone's screen is a little over twice as long as it is wide, and needs no slices. */
const LEAST_RATIO = 2.5;
/** A thinner strip holds no text. */
const LEAST_BREADTH = 50;
const MAX_BREADTH = 1400;
/** A line of text that one slice cuts through is whole in the next. */
const OVERLAP = 100;
const STRIDE = MAX_IMAGE_SIDE - OVERLAP;

/** Fitted whole, a screenshot of a long page would be too narrow to read, so a model is shown it in slices. */
export async function sliceImage(open: OpenImage, preferPng: boolean, draft: Draft): Promise<void> {
  const { maxViews } = draft.options;
  const { width, height } = (await open().metadata()).autoOrient;
  const [short, long] = [Math.min(width, height), Math.max(width, height)];
  const isTall = height > width;
  // A wide image is most often one screen at twice its size, which can be halved.
  const fitsWhole = long <= MAX_IMAGE_SIDE * (isTall ? 1 : 2) || long < short * LEAST_RATIO;
  if (fitsWhole || short < LEAST_BREADTH || maxViews === 0) return;

  const wanted = Math.floor(long * Math.min(1, MAX_BREADTH / short));
  const length = Math.min(wanted, maxViews * STRIDE + OVERLAP);
  if (length < wanted * 0.75) draft.note(phrase("files.errors.notes.longImage", { slices: maxViews }));

  const breadth = Math.max(1, Math.round((short * length) / long));
  const size = isTall ? { width: breadth, height: length } : { width: length, height: breadth };
  const scaled = open().resize({ ...size, fit: "fill" });
  const { data, info } = await scaled.raw().toBuffer({ resolveWithObject: true });
  for (let start = 0; start + OVERLAP < length; start += STRIDE) {
    const extent = Math.min(MAX_IMAGE_SIDE, length - start);
    const area = isTall ? { left: 0, top: start, height: extent } : { left: start, top: 0, width: extent };
    const slice = (): Sharp => sharp(data, { raw: { ...size, channels: info.channels } }).extract({ ...size, ...area });
    draft.views.push(await fitImage(slice, MAX_VIEW_BYTES, preferPng));
  }
}
