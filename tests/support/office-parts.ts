import { posix } from "node:path";
import { strToU8, zipSync } from "fflate";
import { Archive } from "@/lib/assistant/documents/office/archive";

/** Each relation has its type as its id, unless it names one. A target with a colon is an address outside the file. */
type Relation = [type: string, target: string, id?: string];

/** The part that lists what `part` refers to, ready to be spread among the others. */
export function relate(part: string, ...relations: Relation[]): Record<string, string> {
  const entries = relations.map(([type, target, id = type]) => {
    const mode = target.includes(":") ? "External" : "Internal";
    return `<Relationship Id="${id}" Type="relationships/${type}" Target="${target}" TargetMode="${mode}"/>`;
  });
  const name = posix.join(posix.dirname(part), "_rels", `${posix.basename(part)}.rels`);
  return { [name]: `<Relationships>${entries.join("")}</Relationships>` };
}

export const makeArchive = (parts: Record<string, string>): Archive =>
  new Archive(zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)]))));

export const drawnText = (text: string, properties = ""): string =>
  `<a:p>${properties}<a:r><a:t>${text}</a:t></a:r></a:p>`;

/** A missing value leaves out its point, as Office does for an empty cell. */
export const chartPoints = (...values: (string | number | undefined)[]): string =>
  values.map((value, at) => (value === undefined ? "" : `<c:pt idx="${at}"><c:v>${value}</c:v></c:pt>`)).join("");

export const PIE_CHART = `<c:chartSpace><c:chart><c:plotArea><c:pieChart><c:ser><c:tx><c:v>Visits</c:v></c:tx>
  <c:cat><c:strLit>${chartPoints("Web")}</c:strLit></c:cat><c:val><c:numLit>${chartPoints(80)}</c:numLit></c:val>
  </c:ser></c:pieChart></c:plotArea></c:chart></c:chartSpace>`;

/** The root element of a flat OpenDocument file, for LibreOffice to open. */
export function flatDocument(type: "text" | "spreadsheet" | "presentation", styles: string, body: string): string {
  const names = { office: "", text: "", table: "", style: "", presentation: "", draw: "drawing", number: "datastyle" };
  const declared = Object.entries({ ...names, svg: "svg-compatible", fo: "xsl-fo-compatible" }).map(
    ([prefix, name]) => `xmlns:${prefix}="urn:oasis:names:tc:opendocument:xmlns:${name || prefix}:1.0"`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?><office:document ${declared.join(" ")}
    xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xlink="http://www.w3.org/1999/xlink"
    xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2"
    office:version="1.3" office:mimetype="application/vnd.oasis.opendocument.${type}">
    <office:automatic-styles>${styles}</office:automatic-styles>
    <office:body><office:${type}>${body}</office:${type}></office:body></office:document>`;
}
