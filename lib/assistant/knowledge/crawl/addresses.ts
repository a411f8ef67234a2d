// When two addresses are one page, and which addresses belong to a site.
import { domainToUnicode } from "node:url";
import { toOneLine } from "@/lib/core/text/schema";

export const MAX_ADDRESS_CHARACTERS = 2000;

const TRACKING =
  /^(?:utm_\w+|(?:fb|g|d|ms|tt|y|tw)clid|[gw]braid|gad_\w+|srsltid|mc_[ce]id|_ga|_gl|_hs\w+|__hs\w+|igshid|mkt_tok|(?:mtm|pk)_\w+|phpsessid|jsessionid|replytocom)(?:=|$)/i;
const INDEX_PAGE = /\/(?:index|default)\.(?:html?|php|aspx?)$/i;
const DOCUMENT = /\.(?:pdf|docx|xlsx|pptx|odt|rtf|csv)$/i;
const ASSET =
  /\.(?:a?png|jpe?g|gif|webp|avif|svg|ico|bmp|tiff?|heic|css|map|json|rss|atom|woff2?|[ot]tf|eot|mp[34]|m4[av]|mov|avi|webm|wav|og[gv]|zip|t?gz|bz2|xz|tar|rar|7z|exe|dmg|msi|apk|deb|rpm|iso|ics|vcf|epub)$/i;
const SIGN_IN = /\/(?:log[_-]?[io]n|sign[_-]?in|wp-login|sso|oauth2?|authorize|password)(?:\.\w+)?(?:\/|$)/i;

/** Without its fragment and its tracking parameters. Undefined if it is nothing that the crawler would ask for. */
export function cleanAddress(address: string, base?: string): URL | undefined {
  const url = URL.parse(address, base);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password) return undefined;
  url.hash = "";
  url.hostname = url.hostname.replace(/\.$/, "");
  url.pathname = url.pathname.replace(/;jsessionid=[^/]*/i, "");
  const parameters = url.search.slice(1).split("&");
  url.search = parameters.filter((parameter) => parameter && !TRACKING.test(parameter)).join("&");
  return url.href.length > MAX_ADDRESS_CHARACTERS ? undefined : url;
}

/** One spelling for each character, as RFC 3986 has it: `%7e` is `~`, and `é` is `%C3%A9`. */
export const normalizeEscapes = (text: string): string =>
  text.toWellFormed().replace(/%([\da-f]{2})|[^!#-;=?-[\]_a-z~]/giu, (found, hex?: string) => {
    if (!hex) return encodeURIComponent(found);
    const character = String.fromCharCode(Number.parseInt(hex, 16));
    return /[\w.~-]/.test(character) ? character : found.toUpperCase();
  });

/** The same for each of the addresses under which a site usually serves one page. */
export function keyOf({ pathname, search }: URL): string {
  const path = normalizeEscapes(pathname).replace(INDEX_PAGE, "").replace(/\/$/, "") || "/";
  const key = search ? `${path}?${normalizeEscapes(search.slice(1)).split("&").sort().join("&")}` : path;
  return key.slice(0, MAX_ADDRESS_CHARACTERS);
}

/** With or without www, and over http or https. Any other subdomain or port is another site. */
export const isSameSite = (one: URL, other: URL): boolean =>
  one.host.replace(/^www\./, "") === other.host.replace(/^www\./, "");

/** The folder to which a crawl from this address keeps. `/help` is taken for a folder, and `/help.html` for a page. */
export const folderOf = ({ pathname }: URL): string =>
  normalizeEscapes(pathname)
    .replace(/\/(?:[^/]*\.[a-z]{2,5}|home|index)$/i, "")
    .replace(/\/?$/, "/");

export const isInFolder = ({ pathname }: URL, folder: string): boolean =>
  `${normalizeEscapes(pathname)}/`.startsWith(folder);
export const isDocument = ({ pathname }: URL): boolean => DOCUMENT.test(pathname);
export const isAsset = ({ pathname }: URL): boolean => ASSET.test(pathname);
export const isSignIn = ({ pathname }: URL): boolean => SIGN_IN.test(pathname);

/** A relative link on a page that answers to any path makes `/a/b/a/b/a/b`, and so on without end. */
export function isEndless({ pathname }: URL): boolean {
  const names = pathname.split("/").filter((name) => /\D/.test(name));
  return names.length > 20 || names.some((name) => names.filter((other) => other === name).length > 2);
}

function decode(text: string): string {
  try {
    return toOneLine(decodeURIComponent(text));
  } catch {
    return text;
  }
}

/** For people to read, as in `bücher.example/öffnungszeiten`. */
export function nameAddress({ hostname, port, pathname, search }: URL): string {
  const name = `${domainToUnicode(hostname) || hostname}${port && `:${port}`}${decode(pathname + search).replace(/\/$/, "")}`;
  return name.slice(0, 200).toWellFormed();
}

export const nameFile = (url: URL): string =>
  decode(url.pathname.split("/").at(-1) ?? "")
    .slice(-200)
    .toWellFormed() || nameAddress(url);
