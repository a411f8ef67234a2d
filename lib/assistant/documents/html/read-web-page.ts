import type { Draft } from "../draft";
import { findAll, textOf, type XmlElement } from "../office/xml";
import type { ReadOptions, WebPage } from "../reading";
import { decodeFile } from "../text/decode-file";
import { isPassword } from "./measure-elements";
import { parseHtml } from "./parse-html";
import { findDeclaredCodePage } from "./read-html";
import { renderHtml } from "./render-html";
import { separateMargins } from "./separate-margins";

const MAX_LINKS = 5000;
const MAX_LINK_CHARACTERS = 2000;
const MAX_METAS = 200;
const MAX_MARGIN_CHARACTERS = 5000;
/** A page with less text than this may be only the shell of an application, or a form to sign in with. */
const FEW_CHARACTERS = 300;

/** A shell may still show the name of its application. */
const NAME_CHARACTERS = 50;

const ICON = /\b(?:bi|fa|ti|icon)-(?:(check)|(x|xmark|times))(?:-(?:lg|circle|fill))*(?:\s|$)/;
const TELLING_TAGS = /^(?:a|area|i?frame|base|link|meta|(?:no)?script)$/;
const MOUNT_POINT = /^(?:root|app|__next|__nuxt|___gatsby|svelte|q-app)$/;
const PLACEHOLDER =
  /(?:enable|requires?|needs?|without|turn on|activ\w+)\b.{0,30}javascript|javascript.{0,30}(?:enabled|disabled|required|aktiv)|^\W*(?:loading|please wait)\b.{0,30}$/im;
const REFRESH = /^\s*[0-5](?:\.\d*)?\s*[;,]\s*(?:url\s*=\s*)?["']?([^"']+)/i;

const oneLine = (element?: XmlElement): string => textOf(element).replace(/\s+/g, " ").trim();
const hasRel = ({ attributes }: XmlElement, rel: string): boolean =>
  (attributes.rel ?? "").toLowerCase().split(/\s+/).includes(rel);
const isMountPoint = ({ name, attributes }: XmlElement): boolean =>
  name === "app-root" || MOUNT_POINT.test(attributes.id ?? "");
const isProgram = ({ name, attributes }: XmlElement): boolean =>
  name === "script" && !/json/i.test(attributes.type ?? "");

function findObstacle(blocks: string[], content: XmlElement, tags: XmlElement[]): WebPage["obstacle"] {
  if (blocks.join("").length >= FEW_CHARACTERS) return undefined;
  if (findAll(content, "input").some(isPassword)) return "sign-in";
  const own = blocks.filter((block) => !PLACEHOLDER.test(block));
  const awaitsScript = own.length < blocks.length || tags.some((tag) => isMountPoint(tag) && !oneLine(tag));
  return own.join("").length <= (awaitsScript ? NAME_CHARACTERS : 0) && tags.some(isProgram) ? "script" : undefined;
}

/** Where a meta element sends the reader. A full page, or an application's shell, sends only those without JavaScript. */
function findRedirect(tags: XmlElement[], text: string, obstacle: WebPage["obstacle"]): string | undefined {
  const at = tags.findIndex(({ attributes }) => attributes["http-equiv"]?.toLowerCase() === "refresh");
  if (text.length >= FEW_CHARACTERS || (obstacle === "script" && tags[at - 1]?.name === "noscript")) return undefined;
  return REFRESH.exec(tags[at]?.attributes.content ?? "")?.[1];
}

/** In a list of what a plan includes, only an icon tells a yes from a no. It becomes a field, since that shows its value. */
function spellIcon(tag: XmlElement): void {
  const [, tick, cross] = (tag.name === "i" && ICON.exec(tag.attributes.class ?? "")) || [];
  if (tick || cross) Object.assign(tag, { name: "input", attributes: { value: tick ? "✓" : "✗" } });
}

/** A heading over nothing is what is left of a menu. */
function renderMargins(margins: XmlElement, draft: Draft): string {
  const blocks = [...new Set(renderHtml(margins, draft))].filter((block) => /[\p{L}\p{N}]/u.test(block));
  const kept = blocks.filter(
    (block, at) => !block.startsWith("#") || /\d/.test(block) || /^[^#]/.test(blocks[at + 1] ?? ""),
  );
  // The footer comes last, and is the likeliest to hold an address.
  return kept.join("\n\n").slice(-MAX_MARGIN_CHARACTERS);
}

/** Writes the main text of a website's page, and gives the draft what else a crawler needs of it. */
export function readWebPage(bytes: Buffer, draft: Draft, { url, charset }: NonNullable<ReadOptions["served"]>): void {
  const tags: XmlElement[] = [];
  const root = parseHtml(decodeFile(bytes, draft, findDeclaredCodePage(bytes, charset)), draft, (tag) => {
    spellIcon(tag);
    if (TELLING_TAGS.test(tag.name) || isMountPoint(tag)) tags.push(tag);
  });
  const named = (...names: string[]): XmlElement[] => tags.filter(({ name }) => names.includes(name));
  const base = URL.parse(named("base")[0]?.attributes.href ?? "", url)?.href ?? url;
  const resolve = (address?: string): string | undefined =>
    address === undefined ? undefined : URL.parse(address, base)?.href.replace(/#.*/, "");

  const links = named("a", "area", "frame", "iframe")
    .filter((tag) => !hasRel(tag, "nofollow"))
    .flatMap(({ attributes }) => resolve(attributes.href ?? attributes.src) ?? []);
  const title = oneLine(findAll(root, "title")[0]) || oneLine(findAll(root, "h1")[0]);
  const metas = named("meta").map(({ attributes }) => attributes);

  const { content, margins } = separateMargins(root, base);
  const blocks = renderHtml(content, draft);
  for (const block of blocks) draft.write(block);
  const obstacle = findObstacle(blocks, content, tags);
  draft.webPage = {
    title,
    margins: renderMargins(margins, draft),
    links: [...new Set(links)].filter((link) => link.length <= MAX_LINK_CHARACTERS).slice(0, MAX_LINKS),
    canonical: resolve(named("link").find((tag) => hasRel(tag, "canonical"))?.attributes.href),
    redirect: resolve(findRedirect(tags, blocks.join("\n"), obstacle)),
    metas: metas.slice(0, MAX_METAS).map(({ name = "", content = "" }) => [name, content.slice(0, 200)]),
    obstacle,
  };
}
