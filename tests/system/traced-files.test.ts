import { globSync, lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, onTestFinished, test } from "vitest";
import { PROJECT_ROOT } from "@/cli/run/project-root";
import { makeDocx, makeJapanesePdf } from "../support/documents";
import { makeScannedPdf } from "../support/scans";
import { world } from "../support/shared-world";
import { listTraced, startTracedFunction } from "../support/traced-function";

const PDFIUM = "@embedpdf/pdfium/dist/pdfium.wasm";

async function deploy(route: string) {
  const deployed = await startTracedFunction(world, route);
  onTestFinished(deployed.close);
  return deployed;
}

test("attachments are read from the traced files alone, and what the server lacks is named", async () => {
  const [{ owner }, deployed] = await Promise.all([world.createAgency(), deploy("/api/attachments")]);
  const upload = (bytes: Uint8Array) => deployed.connect(owner).post("/api/attachments", Buffer.from(bytes));
  async function read(bytes: Uint8Array) {
    const { status, body, text } = await upload(bytes);
    expect(status, text + deployed.output()).toBe(201);
    return Buffer.from(await (await owner.open("GET", body.part.url)).body.arrayBuffer());
  }
  const [pdf, docx] = [await makeJapanesePdf(), makeDocx("<w:p><w:r><w:t>Minutes</w:t></w:r></w:p>")];
  const scan = await makeScannedPdf(["Total paid: 63.20"]);
  const heic = readFileSync(join(PROJECT_ROOT, "tests/support/files/red-blue.heic"));
  const wide = sharp({ create: { width: 4000, height: 100, channels: 3, background: "teal" } });

  expect(String(await read(pdf))).toMatch(/Invoice\s+請求書/);
  expect(String(await read(scan))).toContain("Total paid: 63.20");
  expect(String(await read(docx))).toBe("Minutes");
  expect(await sharp(await read(heic)).metadata()).toMatchObject({ format: "jpeg" });
  expect(await sharp(await read(await wide.png().toBuffer())).metadata()).toMatchObject({ width: 2000, height: 50 });

  deployed.remove("node_modules/tesseract.js-core");
  expect(await upload(scan)).toMatchObject({
    status: 500,
    text: expect.stringContaining("lacks a working OCR reader"),
  });
});

test("/v1 gives a model a PDF's Japanese, and calls none if the server cannot read it", async () => {
  const [{ owner }, deployed] = await Promise.all([world.createAgency(), deploy("/v1/chat/completions")]);
  const { key } = await world.addKey(owner, "mistral");
  const file = { file_data: Buffer.from(await makeJapanesePdf()).toString("base64") };
  const request = {
    model: "mistral/mistral-small-latest",
    messages: [{ role: "user", content: [{ type: "file", file }] }],
  };
  const ask = () => deployed.connect(owner).post("/v1/chat/completions", request);
  const listSent = () =>
    world.fake.requests(key).flatMap(({ kind, body }) => (kind === "chat" ? JSON.stringify(body) : []));

  expect((await ask()).status, deployed.output()).toBe(200);
  deployed.remove(`node_modules/${PDFIUM}`);
  expect(await ask()).toMatchObject({ status: 500, text: expect.stringContaining(`lacks ${PDFIUM}`) });
  expect(listSent()).toEqual([expect.stringContaining("請求書")]);
});

test("without the machine's fonts, an app icon has its initial or a plain tile, and never a box", async () => {
  const deployed = await deploy("/api/brand/[kind]");
  /** The middle row of the icon, as runs of its tile (.) and its letter (#). */
  async function crossIcon(name: string) {
    const { stranger } = await world.createAgency({ name, primaryColor: "#000080" });
    const { body } = await deployed.connect(stranger).open("GET", "/api/brand/app-icon");
    const icon = sharp(await body.arrayBuffer()).extract({ left: 0, top: 256, width: 512, height: 1 });
    const reds = await icon.extractChannel("red").raw().toBuffer();
    return Array.from(reds, (red) => (red > 128 ? "#" : "."))
      .join("")
      .replace(/(.)\1+/g, "$1");
  }
  expect(await crossIcon("Iris")).toBe(".#.");
  expect(await crossIcon("請求")).toBe(".");
});

test("every function that can read a PDF has its engines, and all together fit Vercel's 250 MB", () => {
  const entries = globSync(".next/server/**/*.nft.json", { cwd: PROJECT_ROOT }).map((name) =>
    name.replace(".nft.json", ""),
  );
  const traces = entries.map((entry) => ({ entry, files: listTraced(entry) }));
  const having = (part: string) =>
    traces.flatMap(({ entry, files }) => (files.some((file) => file.includes(part)) ? entry : []));
  for (const route of ["v1/responses", "api/cron/[job]", "api/admin/knowledge/[id]/files"])
    expect(having("@embedpdf")).toContain(`.next/server/app/${route}/route.js`);
  for (const file of [PDFIUM, "simd-lstm.wasm", "best_int/eng.traineddata"])
    expect(having(file)).toEqual(expect.arrayContaining(having("@embedpdf")));

  // Vercel packs routes together, so the sum is what one function may come to.
  const all = [...new Set(traces.flatMap(({ files }) => files))];
  expect(all.reduce((sum, file) => sum + lstatSync(join(PROJECT_ROOT, file)).size, 0)).toBeLessThan(250_000_000);
});
