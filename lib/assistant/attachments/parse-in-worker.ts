// Parsers of complex formats can be made to spin or swell, so they run here, where they can be ended.
import { parentPort, workerData } from "node:worker_threads";
import type { Parsed, ParseRequest } from "./worker-messages";

const MAX_PIXELS = 64_000_000;

const parsePdf = async (bytes: Uint8Array): Promise<Parsed> => (await import("./parse-pdf")).parsePdf(bytes);
const parseDocx = async (bytes: Uint8Array): Promise<Parsed> => (await import("./parse-docx")).parseDocx(bytes);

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
