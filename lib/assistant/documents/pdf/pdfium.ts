// PDFium is C++ compiled to WebAssembly. Its objects are numbers, and it answers through pointers into its memory.
import { init, type WrappedPdfiumModule } from "@embedpdf/pdfium";
import { MissingFile } from "../refusal";

export type Pdfium = WrappedPdfiumModule & { memory: Memory };

type Heaps = { HEAPU8: Uint8Array; HEAP32: Int32Array; HEAPF32: Float32Array; HEAPF64: Float64Array };

const SCRATCH_BYTES = 64;
/** These are called for every character or stroke, and take only numbers. The library's wrappers cost more than they do. */
const CALLED_OFTEN = /^FPDF(Text_(Get|Is|Has)|Path_Get|PathSegment_|PageObj_Get(Type|Matrix)|Page_GetObject)/;

class Memory {
  /** Room for the few numbers that a call answers with. Read them before the next call. */
  readonly scratch: number;
  readonly #module: WrappedPdfiumModule["pdfium"] & Heaps;

  constructor(module: WrappedPdfiumModule["pdfium"]) {
    this.#module = module as typeof module & Heaps;
    this.scratch = this.#allocate(SCRATCH_BYTES);
  }

  int(at: number): number {
    return this.#module.HEAP32[this.scratch / 4 + at] ?? 0;
  }

  float(at: number): number {
    return this.#module.HEAPF32[this.scratch / 4 + at] ?? 0;
  }

  double(at: number): number {
    return this.#module.HEAPF64[this.scratch / 8 + at] ?? 0;
  }

  copyIn(bytes: Uint8Array): number {
    const pointer = this.#allocate(bytes.length);
    this.#module.HEAPU8.set(bytes, pointer);
    return pointer;
  }

  copyOut(pointer: number, length: number): Uint8Array {
    return this.#module.HEAPU8.slice(pointer, pointer + length);
  }

  /** For the calls that fill a buffer with text and a closing zero, and answer with how many bytes that takes. */
  readText(fill: (buffer: number, length: number) => number, encoding = "utf-16le"): string {
    const length = fill(0, 0);
    if (length <= 0) return "";
    const buffer = this.#allocate(length);
    fill(buffer, length);
    const text = new TextDecoder(encoding).decode(this.copyOut(buffer, length));
    this.#module.wasmExports.free(buffer);
    return text
      .replace(/\r\n?/g, "\n")
      .replace(/[^\P{Cc}\n\t]/gu, "")
      .trim();
  }

  #allocate(length: number): number {
    const pointer = this.#module.wasmExports.malloc(length);
    if (!pointer) throw new RangeError("PDFium is out of memory.");
    return pointer;
  }
}

/** Each document gets an engine of its own, and all of its memory goes with it. Only pages need to be closed. */
export async function startPdfium(): Promise<Pdfium> {
  const module = await init({ printErr: () => {} }).catch((error: unknown) => {
    throw String(error).includes("ENOENT") ? new MissingFile("@embedpdf/pdfium/dist/pdfium.wasm") : error;
  });
  module.PDFiumExt_Init();
  const direct = Object.entries(module.pdfium.wasmExports).filter(([name]) => CALLED_OFTEN.test(name));
  return Object.assign(module, Object.fromEntries(direct), { memory: new Memory(module.pdfium) });
}

export const countTo = (count: number): number[] => Array.from({ length: Math.max(count, 0) }, (_, at) => at);
