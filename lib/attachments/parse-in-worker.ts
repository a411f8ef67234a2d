// Parsers of complex formats can be made to spin or swell, so they run here, where they can be ended.
import { parentPort, workerData } from "node:worker_threads";

export type ParseRequest = { format: "pdf" | "docx" | "heic"; bytes: Uint8Array };
export type Parsed =
  | { pages: string[] }
  | { pixels: Uint8ClampedArray; width: number; height: number }
  | { failure: "password" | "too_large" | "damaged" };

const MAX_PAGES = 1000;
const MAX_PIXELS = 64_000_000;
const MAX_UNZIPPED_BYTES = 200 * 1024 * 1024;

async function parsePdf(bytes: Uint8Array): Promise<Parsed> {
  const { extractText, getDocumentProxy } = await import("unpdf");
  const pdf = await getDocumentProxy(bytes, { verbosity: 0 });
  return pdf.numPages > MAX_PAGES ? { failure: "too_large" } : { pages: (await extractText(pdf)).text };
}

/** Through HTML, since mammoth's plain text would run a table's cells together. */
async function parseDocx(bytes: Uint8Array): Promise<Parsed> {
  const [{ default: mammoth }, { unzipSync }] = await Promise.all([import("mammoth"), import("fflate")]);
  let unzipped = 0;
  unzipSync(bytes, {
    filter({ originalSize }) {
      unzipped += originalSize;
      return false;
    },
  });
  if (unzipped > MAX_UNZIPPED_BYTES) return { failure: "too_large" };
  const convertImage = mammoth.images.imgElement(async () => ({ src: "" }));
  const { value } = await mammoth.convertToHtml({ buffer: Buffer.from(bytes) }, { convertImage });
  const entities: Record<string, string> = { lt: "<", gt: ">", quot: '"', amp: "&" };
  const text = value
    .replace(/(<\/p>)?<\/t[dh]>(?!<\/tr>)/g, " | ")
    .replace(/(<\/p>)?<\/t[dh]><\/tr>|<\/(p|li|h\d)>|<br \/>/g, "\n")
    .replaceAll("<li>", "- ")
    .replace(/<[^>]*>/g, "")
    .replace(/&(lt|gt|quot|amp);/g, (_, name: string) => entities[name] ?? "");
  return { pages: [text] };
}

async function parseHeic(bytes: Uint8Array): Promise<Parsed> {
  const [found] = await (await import("heic-decode")).default.all({ buffer: bytes });
  // Its published types leave out the size, which is known before decoding.
  const image = found as (typeof found & { width: number; height: number }) | undefined;
  if (!image || image.width * image.height > MAX_PIXELS) return { failure: image ? "too_large" : "damaged" };
  const { data, width, height } = await image.decode();
  return { pixels: data, width, height };
}

const { format, bytes } = workerData as ParseRequest;
({ pdf: parsePdf, docx: parseDocx, heic: parseHeic })
  [format](bytes)
  .catch((error: Error): Parsed => ({ failure: error.name === "PasswordException" ? "password" : "damaged" }))
  .then((parsed) => parentPort?.postMessage(parsed));
