import { randomBytes } from "node:crypto";
import iconv from "iconv-lite";
import { PDFDocument } from "pdf-lib";
import sharp from "sharp";
import { MAX_FILE_BYTES } from "@/lib/assistant/attachments/schema";
import { makeDocx } from "../../support/documents";
import { saveWithOffice } from "../../support/office";
import { makeScannedPdf } from "../../support/scans";

const LINE = "The invoice for the spring campaign is due within thirty days of its date";
const NEARLY_FULL = MAX_FILE_BYTES - 200_000;
const NAMESPACES = ["office", "text", "table", "drawing", "svg-compatible"]
  .map((name) => `xmlns:${name.replace(/ing$|-.*/, "")}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`)
  .join(" ");

const repeat = (count: number, make: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => make(at + 1)).join("");
const paragraphs = (page: number) => repeat(9, (line) => `<text:p>${LINE} ${page}.${line}</text:p>`);
const row = (at: number) =>
  `<table:table-row><table:table-cell office:value-type="string"><text:p>Posters, batch ${at}</text:p></table:table-cell>
  <table:table-cell office:value-type="float" office:value="${at * 1.25}"/></table:table-row>`;
const slide = (page: number) =>
  `<draw:page><draw:frame svg:width="20cm" svg:height="9cm"><draw:text-box>${paragraphs(page)}</draw:text-box></draw:frame></draw:page>`;

const flatDocument = (kind: string, body: string) =>
  `<?xml version="1.0"?><office:document ${NAMESPACES} office:version="1.3" office:mimetype="application/vnd.oasis.opendocument.${kind}">
  <office:body><office:${kind}>${body}</office:${kind}></office:body></office:document>`;

async function makePdf(pages: number, lines: number) {
  const pdf = await PDFDocument.create();
  for (let page = 1; page <= pages; page++)
    pdf.addPage().drawText(
      repeat(lines, (line) => `${LINE} ${page}.${line}\n`),
      { x: 50, y: 780, size: 11, lineHeight: 14 },
    );
  return Buffer.from(await pdf.save());
}

async function save(format: string, source: string, xml: string) {
  return (await saveWithOffice({ [source]: xml }, format))[source] as Buffer;
}

/** A page is about 700 characters, so that 500 of them are just within the limit on a document's text. */
export const PAGED: Record<string, (pages: number) => Promise<Buffer>> = {
  PDF: (pages) => makePdf(pages, 9),
  DOCX: (pages) => save("docx", "a.fodt", flatDocument("text", repeat(pages, paragraphs))),
  XLSX: (pages) =>
    save("xlsx", "a.fods", flatDocument("spreadsheet", `<table:table>${repeat(pages * 20, row)}</table:table>`)),
  PPTX: (pages) => save("pptx", "a.fodp", flatDocument("presentation", repeat(pages, slide))),
};

async function fillPdf(bytes: Buffer) {
  const pdf = await PDFDocument.load(bytes);
  await pdf.attach(randomBytes(NEARLY_FULL - bytes.length), "filler.bin");
  return Buffer.from(await pdf.save());
}

/** Each is close to the 20 MB that a file may have, and at or past another limit. */
export const LARGEST: Record<string, () => Promise<Buffer>> = {
  "PDF, 500 pages": async () => fillPdf(await makePdf(500, 9)),
  "PDF, 1,000 full pages": async () => fillPdf(await makePdf(1000, 50)),
  "PDF, 2 scanned pages": async () => fillPdf(await makeScannedPdf(...Array(2).fill(Array(40).fill(LINE)))),
  "DOCX, 250,000 paragraphs": async () =>
    Buffer.from(makeDocx(repeat(250_000, () => `<w:p><w:r><w:t>${randomBytes(64).toString("hex")}</w:t></w:r></w:p>`))),
  "CSV in windows-1251": async () => Buffer.alloc(NEARLY_FULL, iconv.encode("Москва;Плакаты;120\r\n", "windows-1251")),
  "JPEG, 100 megapixels": () =>
    sharp(randomBytes(2000 * 2000 * 3), { raw: { width: 2000, height: 2000, channels: 3 } })
      .resize(10_000, 10_000)
      .jpeg({ quality: 50 })
      .toBuffer(),
};
