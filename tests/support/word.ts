// Builds Word documents by hand, for what only Microsoft's programs write.
import { strToU8, zipSync } from "fflate";
import { Archive } from "@/lib/assistant/documents/office/archive";
import type { ReadOptions } from "@/lib/assistant/documents/reading";
import { readDocx } from "@/lib/assistant/documents/word/read-docx";
import { readWith } from "./read-with";

const SCHEMAS = "http://schemas.openxmlformats.org";
const NAMESPACES = Object.entries({
  w: `${SCHEMAS}/wordprocessingml/2006/main`,
  r: `${SCHEMAS}/officeDocument/2006/relationships`,
  m: `${SCHEMAS}/officeDocument/2006/math`,
})
  .map(([prefix, address]) => `xmlns:${prefix}="${address}"`)
  .join(" ");

/** Further parts by their names inside `word/`. The body refers to each by that name as its id. */
type Parts = Record<string, string | Uint8Array>;

export const part = (root: string, content: string): string => `<${root} ${NAMESPACES}>${content}</${root}>`;
export const set = (name: string, value: string | number): string => `<w:${name} w:val="${value}"/>`;
export const run = (text: string, properties = ""): string =>
  `<w:r><w:rPr>${properties}</w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
/** `content` is runs, or plain text for one run. */
export const paragraph = (content: string, properties = ""): string =>
  `<w:p><w:pPr>${properties}</w:pPr>${content.startsWith("<") ? content : run(content)}</w:p>`;
export const cell = (content: string, properties = ""): string =>
  `<w:tc><w:tcPr>${properties}</w:tcPr>${content.startsWith("<") ? content : paragraph(content)}</w:tc>`;
export const row = (...cells: string[]): string => `<w:tr>${cells.join("")}</w:tr>`;
export const table = (...rows: string[]): string => `<w:tbl><w:tblPr/>${rows.join("")}</w:tbl>`;
export const style = (id: string, content: string): string => `<w:style w:styleId="${id}">${content}</w:style>`;

export function buildDocx(body: string, parts: Parts = {}): Uint8Array {
  const relations = Object.keys(parts).map((name) => `<Relationship Id="${name}" Type="part" Target="${name}"/>`);
  const site = '<Relationship Id="site" Type="hyperlink" Target="https://example.com/terms" TargetMode="External"/>';
  const all: Parts = {
    "document.xml": part("w:document", `<w:body>${body}</w:body>`),
    "_rels/document.xml.rels": `<Relationships>${relations.join("")}${site}</Relationships>`,
    ...parts,
  };
  const files = Object.entries(all).map(([name, content]) => [
    name.startsWith("../") ? name.slice(3) : `word/${name}`,
    typeof content === "string" ? strToU8(content) : content,
  ]);
  return zipSync(Object.fromEntries(files));
}

export const readWord = (body: string, parts?: Parts, options?: Partial<ReadOptions>): ReturnType<typeof readWith> =>
  readWith((draft) => readDocx(new Archive(buildDocx(body, parts)), draft), options);
