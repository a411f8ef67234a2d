import { tooLarge } from "./call-api";

/** `maxSide` is the most of an image that the server keeps. */
type Bounds = { maxBytes: number; maxSide: number };

const MAX_CANVAS_SIDE = 32_000;
const JPEG_QUALITIES = [0.92, 0.7];

async function shrinkImage(file: File, { maxBytes, maxSide }: Bounds): Promise<Blob | undefined> {
  const image = await createImageBitmap(file);
  const [short, long] = [Math.min(image.width, image.height), Math.max(image.width, image.height)];
  // A screenshot of a long page keeps a width at which it can be read.
  const scale = Math.min(1, maxSide / Math.min(long, 2 * short), MAX_CANVAS_SIDE / long);
  const toPixels = (side: number): number => Math.max(1, Math.round(side * scale));
  const canvas = new OffscreenCanvas(toPixels(image.width), toPixels(image.height));
  const pen = canvas.getContext("2d");
  if (!pen) return undefined;
  pen.imageSmoothingQuality = "high";
  pen.drawImage(image, 0, 0, canvas.width, canvas.height);
  image.close();

  // PNG keeps a screenshot's small text sharp, and a logo's background clear.
  const png = file.type === "image/jpeg" ? undefined : await canvas.convertToBlob();
  if (png && png.size <= maxBytes) return png;
  // JPEG would turn what is transparent black.
  pen.globalCompositeOperation = "destination-over";
  pen.fillStyle = "#fff";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  for (const quality of JPEG_QUALITIES) {
    const jpeg = await canvas.convertToBlob({ type: "image/jpeg", quality });
    if (jpeg.size <= maxBytes) return jpeg;
  }
  return undefined;
}

/** The file itself if it is within the limit, or else a smaller copy of an image. Anything else is refused. */
export async function fitUpload(file: File, bounds: Bounds): Promise<Blob> {
  if (file.size <= bounds.maxBytes) return file;
  if (!file.type.startsWith("image/")) throw tooLarge("file", bounds.maxBytes);
  // Few browsers can open HEIC or TIFF.
  const smaller = await shrinkImage(file, bounds).catch(() => undefined);
  if (smaller) return smaller;
  throw tooLarge("image", bounds.maxBytes);
}
