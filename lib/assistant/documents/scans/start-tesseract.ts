import { readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import type { Api, Core } from "tesseract.js-core/tesseract-core-simd-lstm.js";
import { loadReader, MissingFile } from "../refusal";

export type Tesseract = { api: Api; files: Core["FS"] };

const NEURAL_NET_ONLY = 1;
const FIND_COLUMNS = "3";

async function readLanguage(path: string): Promise<Uint8Array> {
  try {
    const bytes = await readFile(/* turbopackIgnore: true */ path);
    return path.endsWith(".gz") ? gunzipSync(bytes) : bytes;
  } catch (cause) {
    throw new MissingFile(`the OCR language ${basename(path)}`, { cause });
  }
}

/**
 * Tesseract as WebAssembly, in this thread. The tesseract.js wrapper would start a thread of its own, outside our caps,
 * and fetch languages from the network. Each added language slows every scan. On Vercel, the files of those languages
 * must be in the repository, and be listed under `outputFileTracingIncludes` in next.config.ts.
 */
export async function startTesseract(languages: string[]): Promise<Tesseract> {
  const [core, english] = await loadReader("OCR", () =>
    Promise.all([
      import("tesseract.js-core/tesseract-core-simd-lstm.js").then(({ default: load }) => load({ printErr() {} })),
      import("@tesseract.js-data/eng").then(({ default: { langPath } }) => `${langPath}_best_int`),
    ]),
  );
  // Tesseract tries the first language first, and the operator has added the ones that clients write in.
  const paths = [...languages, join(/* turbopackIgnore: true */ english, "eng.traineddata.gz")];
  for (const [at, path] of paths.entries()) core.FS.writeFile(`/${at}.traineddata`, await readLanguage(path));

  const api = new core.TessBaseAPI();
  if (api.Init("/", [...paths.keys()].join("+"), NEURAL_NET_ONLY) !== 0)
    throw new MissingFile("a working OCR language");
  api.SetVariable("tessedit_pageseg_mode", FIND_COLUMNS);
  return { api, files: core.FS };
}
