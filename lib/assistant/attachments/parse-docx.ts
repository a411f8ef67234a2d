import { strFromU8, unzipSync } from "fflate";
import { compile, type DomNode, type FormatCallback, type SelectorDefinition } from "html-to-text";
import mammoth from "mammoth";
import type { Parsed } from "./worker-messages";

const MAX_UNZIPPED_BYTES = 200 * 1024 * 1024;
/** Word's own limit. */
const MAX_COLUMNS = 63;

const childrenOf = (node: DomNode, names: RegExp): DomNode[] =>
  node.children.filter(({ name = "" }) => names.test(name));

/** A row is a line. A merged cell leaves empty ones where it reaches, so that every value stays in its column. */
const table: FormatCallback = (element, walk, builder) => {
  const rowsLeft: number[] = [];
  for (const row of [element, ...childrenOf(element, /^t(head|body)$/)].flatMap((part) => childrenOf(part, /^tr$/))) {
    builder.openBlock({ leadingLineBreaks: 1 });
    let [column, separated] = [0, 0];
    for (const cell of childrenOf(row, /^t[dh]$/)) {
      while ((rowsLeft[column] ?? 0) > 0) column += 1;
      builder.addInline(" | ".repeat(column - separated));
      separated = column;
      walk(cell.children, builder);
      const end = column + Math.min(Number(cell.attribs?.colspan) || 1, MAX_COLUMNS);
      while (column < end) rowsLeft[column++] = Number(cell.attribs?.rowspan) || 1;
    }
    for (const [index, left] of rowsLeft.entries()) rowsLeft[index] = left - 1;
    builder.closeBlock({ trailingLineBreaks: 1 });
  }
};

const spaced: FormatCallback = (element, walk, builder) => {
  builder.addInline(" ");
  walk(element.children, builder);
};

const around = (selector: string, prefix: string, suffix: string): SelectorDefinition => ({
  selector,
  format: "inlineSurround",
  options: { prefix, suffix },
});
const LINE = { leadingLineBreaks: 1, trailingLineBreaks: 1 };

const toText = compile({
  wordwrap: false,
  formatters: { table, spaced },
  selectors: [
    { selector: "table", format: "table" },
    { selector: "img", format: "skip" },
    { selector: "a", options: { hideLinkHrefIfSameAsText: true } },
    ...["p", "h1", "h2", "h3", "h4", "h5", "h6"].map((selector) => ({ selector, format: "block", options: LINE })),
    // mammoth starts a list again at 1 after any other paragraph, and a wrong clause number is worse than none.
    ...["ul", "ol"].map((selector) => ({ selector, format: "unorderedList", options: { ...LINE, itemPrefix: "- " } })),
    ...["td > p", "th > p"].map((selector) => ({ selector, format: "spaced" })),
    // Or 10⁶ would read as 106, and a struck-out price would join its successor.
    around("sup", "^(", ")"),
    around("sub", "_(", ")"),
    around("s", "~~", "~~"),
  ],
});

/** Through HTML, since mammoth's plain text would run a table's cells together. */
export async function parseDocx(bytes: Uint8Array): Promise<Parsed> {
  let unzipped = 0;
  const margins = unzipSync(bytes, {
    filter({ name, originalSize }) {
      unzipped += originalSize;
      return unzipped <= MAX_UNZIPPED_BYTES && /^word\/(header|footer)\d*\.xml$/.test(name);
    },
  });
  if (unzipped > MAX_UNZIPPED_BYTES) return { failure: "too_large" };
  const convertImage = mammoth.images.imgElement(async () => ({ src: "" }));
  const { value: html, messages } = await mammoth.convertToHtml({ buffer: Buffer.from(bytes) }, { convertImage });
  const leftOut = Object.entries({
    pictures: html.includes("<img"),
    equations: messages.some(({ message }) => message.includes("oMath")),
    "list numbers": /<ol><li(?! id="(foot|end)note)/.test(html),
    "page headers or footers": Object.values(margins).some((xml) => /<w:t[ >]/.test(strFromU8(xml))),
  }).flatMap(([what, isThere]) => (isThere ? what : []));
  return { pages: [toText(html)], leftOut };
}
