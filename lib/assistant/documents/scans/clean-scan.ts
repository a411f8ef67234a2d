// Left to itself, Tesseract drops text in silence: the shaded half of a photo, and cells of a ruled table that leans.
import sharp, { type Sharp } from "sharp";

/** One byte a pixel. */
type Grey = { data: Buffer; width: number; height: number };

/** How much darker than the paper beside it a pixel of ink is. */
const CONTRAST = 30;
const MAX_LEAN_TENTHS = 100;

async function toGrey(image: Sharp): Promise<Grey> {
  const { data, info } = await image.toColourspace("b-w").raw().toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height };
}

const toImage = ({ data, width, height }: Grey): Sharp => sharp(data, { raw: { width, height, channels: 1 } });

/** Makes the paper white all over, and the ink dark, also in a shadow or where the text is light on a dark ground. */
async function whitenPaper(page: Grey): Promise<void> {
  const { data, width, height } = page;
  const small = await toGrey(toImage(page).resize(200, 200, { fit: "inside" }));
  const window = Math.min(31, small.width, small.height);
  const smooth = await toGrey(toImage(small).median(window));
  const { data: papers } = await toGrey(toImage(smooth).resize(width, height, { fit: "fill", kernel: "linear" }));
  for (let at = 0; at < data.length; at += 1) {
    const paper = papers[at] ?? 0;
    data[at] = 255 - (255 * Math.abs((data[at] ?? 0) - paper)) / Math.max(paper, 255 - paper);
  }
}

/** The degrees by which the lines fall to the right. Along that angle, the upper edges of the ink gather in fewest rows. */
function findLean({ data, width, height }: Grey): number {
  const edges: number[] = [];
  for (let at = 2 * width; at < data.length; at += 1)
    if ((data[at - 2 * width] ?? 0) - (data[at] ?? 0) > CONTRAST) edges.push(at);

  let best = { degrees: 0, score: 0 };
  for (let tenths = -MAX_LEAN_TENTHS; tenths <= MAX_LEAN_TENTHS; tenths += 1) {
    const slope = Math.tan((tenths * Math.PI) / 1800);
    const rows = new Uint32Array(height + 2 * width);
    for (const at of edges) {
      const row = Math.round(Math.floor(at / width) - (at % width) * slope) + width;
      rows[row] = (rows[row] ?? 0) + 1;
    }
    const score = rows.reduce((sum, count) => sum + count * count, 0);
    const isBetter = score > best.score || (score === best.score && tenths <= 0);
    if (isBetter) best = { degrees: tenths / 10, score };
  }
  return best.degrees;
}

/** Paints over thin lines of at least `least` pixels, which run either along the rows or down the columns. */
function eraseRules({ data, width, height }: Grey, direction: "along" | "down", least: number): void {
  const [lines, length, step, across] = direction === "along" ? [height, width, 1, width] : [width, height, width, 1];
  const reach = Math.ceil(Math.max(width, height) / 500);
  const paperAt = (at: number): number => Math.min(data[at - reach * across] ?? 0, data[at + reach * across] ?? 0);
  const rules: number[] = [];
  for (let line = 0; line < lines; line += 1) {
    let run: number[] = [];
    for (let at = line * across, end = at + length * step; at <= end; at += step) {
      const last = run.at(-1) ?? at;
      // Another rule that crosses leaves a short gap. The feet of a row of letters leave many.
      if (at === end || at - last > reach * step) {
        const span = (last - (run[0] ?? at)) / step;
        if (span >= least && run.length > 0.9 * span) rules.push(...run);
        run = [];
      }
      if (paperAt(at) - (data[at] ?? 0) > CONTRAST) run.push(at);
    }
  }
  for (const at of rules) data[at] = Math.max(paperAt(at), data[at] ?? 0);
}

/** The page level, black on white and without its rules, as a PNG. */
export async function cleanScan(image: Sharp): Promise<Buffer> {
  const upright = await toGrey(image);
  await whitenPaper(upright);
  const lean = findLean(await toGrey(toImage(upright).resize(1000, 1000, { fit: "inside" })));
  const page = await toGrey(toImage(upright).rotate(-lean, { background: "#fff" }));
  // Longer than a word, since Arabic and Devanagari join their letters with a line; and taller than a letter.
  eraseRules(page, "along", Math.max(page.width, page.height) * 0.08);
  eraseRules(page, "down", Math.max(page.width, page.height) * 0.025);
  return toImage(page).toColourspace("b-w").png({ compressionLevel: 0 }).toBuffer();
}
