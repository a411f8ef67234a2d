import type { Draft } from "../draft";
import { heading } from "../markdown";
import { findAll, textOf } from "../office/xml";
import { decodeFile, decodeStart, expectText } from "../text/decode-file";
import { parseHtml } from "./parse-html";
import { renderHtml } from "./render-html";

/** What may come before a page's first tag. */
const PREAMBLE = /\s+|<\?xml[^>]*>|<!--[\s\S]*?-->/gy;
const PAGE = /^<(?:!doctype\s+html|html)[\s>]/i;
const PAGE_WITHOUT_ROOT = /^<(?:head>|body[\s>]|meta\s+(?:charset|http-equiv))/i;
const TAG = /^<|<[a-z][^<>]*>/i;
const SOURCE_NAME = /\.(?:mdx?|[jt]sx|vue|svelte|xml|php|erb|ejs|hbs|njk|twig|liquid|jinja2?|j2|jsp)$/i;
const TEMPLATE_CODE = /<\?php|<%|\{[{%]/;
const CHARSET = /<meta\s[^<>]*?charset\s*=[\s"']*([\w:.-]+)|^<\?xml[^<>]*?encoding=["']([\w:.-]+)/i;
const CHARSET_WITHIN_BYTES = 64 * 1024;

/** A whole page is known by its first tag, and a fragment by the file's name. */
export function isHtml(bytes: Buffer, name: string): boolean {
  const start = decodeStart(bytes).replace(PREAMBLE, "");
  // Someone who attaches a template wants help with its source.
  if (SOURCE_NAME.test(name)) return PAGE.test(start) && !TEMPLATE_CODE.test(start);
  if (PAGE.test(start) || PAGE_WITHOUT_ROOT.test(start)) return true;
  if (/\.x?html?$/i.test(name)) return TAG.test(start);
  // Many web applications export a bare table under the name of a spreadsheet.
  return /\.(?:xls|doc)$/i.test(name) && /^<(?:table|div|style|meta)[\s>]/i.test(start);
}

/** `charset` is what the page's server said, which counts for more than what the page says. */
export function findDeclaredCodePage(bytes: Buffer, charset?: string): string | undefined {
  const [, inMeta, inXml] = CHARSET.exec(bytes.toString("latin1", 0, CHARSET_WITHIN_BYTES)) ?? [];
  try {
    // This gives the code page that browsers take for the label, such as windows-1252 for iso-8859-1.
    const { encoding } = new TextDecoder(charset ?? inMeta ?? inXml);
    // Unicode is known by its bytes, so such a label is either needless or wrong.
    if (!encoding.startsWith("utf-")) return encoding;
  } catch {
    // Browsers pass over a label that they do not know.
  }
  return charset === undefined ? undefined : findDeclaredCodePage(bytes);
}

/** Writes a page's title and its text, as a reader sees them. No script is run, and nothing is fetched. */
export function writeHtml(html: string, draft: Draft, { showsTitle = true } = {}): void {
  const root = parseHtml(html, draft);
  const blocks = renderHtml(root, draft);
  const title = textOf(findAll(root, "title")[0]).replace(/\s+/g, " ").trim();
  if (showsTitle && title && !blocks.includes(heading(1, title))) draft.write(heading(1, title));
  for (const block of blocks) draft.write(block);
}

export function readHtml(bytes: Buffer, draft: Draft): void {
  expectText(bytes, draft);
  writeHtml(decodeFile(bytes, draft, findDeclaredCodePage(bytes)), draft);
}
