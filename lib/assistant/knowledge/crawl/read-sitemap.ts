import { MAX_SOURCE_FILE_BYTES } from "../schema";
import { unpack } from "./request-address";

export type Sitemap = { isIndex: boolean; addresses: string[] };

/** The protocol's own limit. */
const MAX_ADDRESSES = 50_000;
const ROOT = /<(\w{1,20}:)?(urlset|sitemapindex)[\s>/]/;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

const decodeEntities = (text: string): string =>
  text.replace(/&(?:(amp|lt|gt|quot|apos)|#(x[\da-fA-F]{1,4}|\d{1,5}));/g, (_, name?: string, code?: string) =>
    name ? (ENTITIES[name] ?? "") : String.fromCharCode(Number(`0${code}`)),
  );

/**
 * Undefined if this is no sitemap. It is scanned and not parsed: that is quick enough for the worker's own thread, and
 * takes the many sitemaps that are not well-formed XML.
 */
export async function readSitemap(body: Buffer): Promise<Sitemap | undefined> {
  const isPacked = body[0] === 0x1f && body[1] === 0x8b;
  const bytes = isPacked ? await unpack(body, MAX_SOURCE_FILE_BYTES).catch(() => Buffer.alloc(0)) : body;
  const start = bytes.toString("utf8", 0, 4096);
  const [, prefix = "", root] = (!/<html/i.test(start) && ROOT.exec(start)) || [];
  if (!root && !/^\s*https?:\/\/\S+\s*(?:\nhttps?:|$)/.test(start)) return undefined;
  // A picture's address is in `image:loc`, so the prefix must be the root's own.
  const entry = root
    ? new RegExp(`<${prefix}loc>\\s{0,200}(?:<!\\[CDATA\\[([^<]{1,4000}?)\\]\\]>|([^<]{1,4000}))`, "g")
    : /^(https?:\/\/\S{1,4000})/gm;
  const addresses: string[] = [];
  for (const [, verbatim, escaped = ""] of bytes.toString().matchAll(entry))
    if (addresses.push((verbatim ?? decodeEntities(escaped)).trim()) >= MAX_ADDRESSES) break;
  return { isIndex: root === "sitemapindex", addresses };
}
