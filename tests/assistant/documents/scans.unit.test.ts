import { createRequire } from "node:module";
import sharp from "sharp";
import { expect, test, vi } from "vitest";
import { readImage } from "@/lib/assistant/documents/images/read-image";
import { recogniseWords } from "@/lib/assistant/documents/scans/recognise-words";
import { readWith } from "../../support/read-with";
import { drawLines, drawPaper } from "../../support/scans";

const ROWS = [
  ["Item", "Paid out", "Paid in"],
  ["Posters", "63.20", ""],
  ["Transfer", "", "900.00"],
  ["Stamps", "47.15", ""],
];
const ocr = { languages: [], until: Infinity };

function drawTable() {
  const cells = ROWS.flatMap((row, down) =>
    row.map((text, along) => {
      const [x, y] = [100 + along * 340, 100 + down * 50];
      return `<rect x="${x}" y="${y}" width="340" height="50" fill="none" stroke="#000" stroke-width="1.5"/>
        <text x="${x + 8}" y="${y + 35}">${text}</text>`;
    }),
  );
  return drawPaper(cells.join(""), 400);
}

const toTiff = (pages: Buffer[]) =>
  sharp(pages, { join: { animated: true } })
    .tiff({ compression: "lzw" })
    .toBuffer();

test.each([
  [2, 0],
  [-3, 0],
  [91, 270],
  [180, 180],
  [270, 90],
])("a ruled table that was scanned at %i degrees loses no cell", async (degrees, turn) => {
  const scan = await sharp(await drawTable())
    .rotate(degrees, { background: "#fff" })
    .jpeg({ quality: 60 })
    .toBuffer();
  const found = await recogniseWords(() => sharp(scan), []);
  expect(found.words.map(({ text }) => text).sort()).toEqual(ROWS.flat().join(" ").split(/ +/).filter(Boolean).sort());
  expect(found.turn).toBe(turn);
});

test.each([
  [
    "half in shadow",
    '<linearGradient id="g"><stop stop-color="#555"/><stop offset="1" stop-color="#fff"/></linearGradient><rect width="100%" height="100%" fill="url(#g)"/>',
    "#111",
  ],
  ["light on dark", '<rect width="100%" height="100%" fill="#123"/>', "#eee"],
])("a page that is %s is read from edge to edge", async (_, paper, ink) => {
  const line = "Payment is due within thirty days of the date on this invoice and any later sum bears interest";
  const page = await drawPaper(`${paper}<text x="40" y="200" fill="${ink}">${line}</text>`);
  expect((await recogniseWords(() => sharp(page), [])).words.map(({ text }) => text).join(" ")).toBe(line);
});

test("every page of a TIFF is read and shown, with its table in columns", async () => {
  const tiff = await toTiff([await drawLines(["Statement for May"], 400), await drawTable()]);
  const { text, views, note } = await readWith((draft) => readImage(tiff, draft), { ocr });
  expect(text).toMatch(/^\[Page 1\]\n.*Statement for May\n\n\[Page 2\]\n/);
  expect(text).toContain("| Transfer |  | 900.00 |");
  expect(views).toHaveLength(2);
  expect(note).toBe("The text of pages 1–2 was read from a scan, so check what matters.");
});

test("a fax of one page, whose pixels are twice as tall as wide, is read and shown in its true shape", async () => {
  const squashed = sharp(await drawLines(["Invoice 4821 is due on Friday"], 400)).resize(1860, 300, { fit: "fill" });
  const fax = await squashed
    .threshold()
    .toColourspace("b-w")
    .tiff({ compression: "ccittfax4", bitdepth: 1, xres: 8, yres: 4 })
    .toBuffer();
  const { text, views } = await readWith((draft) => readImage(fax, draft), { ocr });
  expect(text).toBe("Invoice 4821 is due on Friday");
  expect(await sharp(views[0]?.content).metadata()).toMatchObject({ width: 1860, height: 600 });
});

test("a TIFF's smaller copies of its picture are no pages", async () => {
  const tiff = await sharp(await drawLines(["Once"]))
    .tiff({ pyramid: true, tile: true })
    .toBuffer();
  expect((await sharp(tiff).metadata()).pages).toBeGreaterThan(1);
  expect(await readWith((draft) => readImage(tiff, draft), { ocr })).toMatchObject({
    image: { mediaType: "image/jpeg" },
    views: [],
    notes: [],
  });
});

test("the pages that there is no time to read, or no room to show, are named", async () => {
  const tiff = await toTiff(Array(3).fill(await drawLines(["Too late"])));
  const { text, views, notes } = await readWith((draft) => readImage(tiff, draft), {
    ocr: { ...ocr, until: Date.now() },
    maxViews: 2,
  });
  expect([text, views.length]).toEqual(["", 2]);
  expect(notes).toEqual([
    "The time for reading scans ran out, so the text of pages 1–3 is missing.",
    "The model gets no picture of page 3.",
  ]);
});

test("a picture without words gives none, and says so", async () => {
  const shapes = await drawPaper('<circle cx="300" cy="250" r="200" fill="teal"/><path d="M600 50l500 400H600z"/>');
  const { text, note } = await readWith(async (draft) => readImage(await toTiff([shapes, shapes]), draft), { ocr });
  expect([text, note]).toEqual(["", "No text could be read in the picture on pages 1–2."]);
});

test("an added language is read beside English, and a missing one is named", async () => {
  const page = await drawLines(["Die Gebühr für die Straße", "is due within thirty days"]);
  async function recognise(language: string) {
    // A thread keeps the languages that it started with.
    vi.resetModules();
    const fresh = await import("@/lib/assistant/documents/scans/recognise-words");
    return (await fresh.recogniseWords(() => sharp(page), [language])).words.map(({ text }) => text).join(" ");
  }
  const german = createRequire(import.meta.url).resolve("@tesseract.js-data/deu/4.0.0_best_int/deu.traineddata.gz");
  expect(await recognise(german)).toBe("Die Gebühr für die Straße is due within thirty days");
  await expect(recognise("/nowhere/fra.traineddata")).rejects.toThrow("the OCR language fra.traineddata");
});
