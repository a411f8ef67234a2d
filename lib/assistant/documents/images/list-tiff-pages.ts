import { overLimit } from "../refusal";
import { MAX_PAGES } from "../schema";

/** `index` is sharp's number for the page. `stretch` is how much taller than wide its pixels are: 2 in a standard fax. */
export type TiffPage = { index: number; stretch: number };

const ENTRY_BYTES = 12;
const [KIND, DOTS_ACROSS, DOTS_DOWN] = [254, 282, 283];
/** The bit of a directory's kind that marks a thumbnail, or another smaller copy of a page. */
const IS_COPY = 1;

/** sharp takes every directory of a TIFF for a page, and every pixel for a square. `directories` is how many it found. */
export function listTiffPages(bytes: Buffer, directories: number): TiffPage[] {
  if (directories > MAX_PAGES) throw overLimit(MAX_PAGES, "pages");
  const all = Array.from({ length: directories }, (_, index) => ({ index, stretch: 1 }));
  const read = (at: number, size: number): number =>
    bytes[0] === 0x49 ? bytes.readUIntLE(at, size) : bytes.readUIntBE(at, size);
  // BigTIFF has another layout, and no scanner writes it.
  if (read(2, 2) !== 42) return all;

  let next = read(4, 4);
  return all.flatMap(({ index }) => {
    const starts = Array.from({ length: read(next, 2) }, (_, entry) => next + 2 + entry * ENTRY_BYTES);
    const values = new Map(starts.map((at) => [read(at, 2), read(at + 8, 4)]));
    if (index + 1 < directories) next = read(next + 2 + starts.length * ENTRY_BYTES, 4);
    if (index > 0 && (values.get(KIND) ?? 0) & IS_COPY) return [];
    // A resolution is a fraction, which lies where its entry points.
    const [across = 0, down = 0] = [DOTS_ACROSS, DOTS_DOWN].map((tag) => {
      const at = values.get(tag);
      return at && at + 8 <= bytes.length ? read(at, 4) / read(at + 4, 4) : 0;
    });
    const stretch = across / down;
    return { index, stretch: stretch >= 0.25 && stretch <= 4 ? stretch : 1 };
  });
}
