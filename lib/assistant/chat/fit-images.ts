import sharp from "sharp";
import { fitImage } from "@/lib/assistant/documents/fit-image";
import type { Picture } from "@/lib/assistant/documents/reading";
import { kindOf, type ProviderKind } from "@/lib/gateway/providers/schema";
import { type Entry, fromMember } from "./convert-history";

type Limit = { count: number; bytes: number };

const MB = 1_000_000;
/** For one request, before base64 makes the bytes a third more. */
const LIMITS: Partial<Record<ProviderKind, Limit>> = {
  groq: { count: 5, bytes: 2.4 * MB },
  mistral: { count: 8, bytes: 12 * MB },
};
export const USUAL_IMAGE_LIMIT: Limit = { count: 20, bytes: 12 * MB };

export const imageLimitOf = (provider: string): Limit => LIMITS[kindOf(provider)] ?? USUAL_IMAGE_LIMIT;

/** Keeps the newest `count` images, and makes them smaller until together they fit in `bytes`. */
export async function fitImages(entries: Entry[], { count, bytes }: Limit): Promise<Entry[]> {
  const kept = count > 0 ? entries.flatMap(({ images }) => images).slice(-count) : [];
  const share = kept.reduce((sum, { content }) => sum + content.length, 0) > bytes ? bytes / kept.length : bytes;
  const fit = (image: Picture): Picture | Promise<Picture> =>
    image.content.length > share ? fitImage(() => sharp(image.content), share, false) : image;
  return Promise.all(
    entries.map(async (entry) => {
      const images = entry.images.filter((image) => kept.includes(image));
      const note = images.length < entry.images.length ? [fromMember("[An image here has been left out.]")] : [];
      return { messages: [...entry.messages, ...note], images: await Promise.all(images.map(fit)) };
    }),
  );
}
