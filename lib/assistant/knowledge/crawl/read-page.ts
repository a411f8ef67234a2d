// Turns an answer of 200 into a page to store, or into the reason why there is none.

import { createHash } from "node:crypto";
import { joinPieces } from "@/lib/assistant/documents/join-pieces";
import { readDocument } from "@/lib/assistant/documents/read-document";
import type { WebPage } from "@/lib/assistant/documents/reading";
import type { Explanation } from "@/lib/assistant/documents/refusal";
import { type Phrase, type PhraseKey, phrase } from "@/lib/core/infra/phrase";
import { toOneLine, toStorableText } from "@/lib/core/text/schema";
import { MAX_SOURCE_CHARACTERS, MAX_SOURCE_FILE_BYTES } from "../schema";
import { cleanAddress, isDocument, isSameSite, isSignIn, keyOf, nameAddress, nameFile } from "./addresses";
import { addLinks, scopeOf } from "./choose-links";
import { followRedirect } from "./follow-redirect";
import { BOT_PROTECTION, isChallenge } from "./judge-answer";
import { type Answer, typeOf } from "./request-address";
import { readDirectives } from "./robots";
import { fail, type Memo, omit, type Report, SIGN_IN_WALL, type Visit } from "./visit";

export type Turn = { tenantId: string; signal: AbortSignal };

const MAX_HTML_BYTES = 5 * 2 ** 20;
const MAX_REMEMBERED_CHARACTERS = 50_000;
const HTML = /^(?:text\/html|application\/xhtml\+xml)$/;
const DOCUMENT = /^text\/(?:plain|markdown|csv)$|pdf$|rtf$|officedocument|opendocument\.text/;
const UNNAMED = /^$|octet-stream|download/;
const NEEDS_SCRIPT = phrase("knowledge.errors.page.needsScript");
const REASONS_OF_PAGE: Partial<Record<PhraseKey, PhraseKey>> = {
  "files.errors.reasons.damaged": "knowledge.errors.page.damaged",
  "files.errors.reasons.needsMore": "knowledge.errors.page.needsMore",
  "files.errors.reasons.overLimit": "knowledge.errors.page.overLimit",
};

/** 0 for what cannot be read. */
export function limitForPage(url: URL, type: string): number {
  if (HTML.test(type)) return MAX_HTML_BYTES;
  return DOCUMENT.test(type) || UNNAMED.test(type) || isDocument(url) ? MAX_SOURCE_FILE_BYTES : 0;
}

const hash = (content: string | Buffer): string => createHash("sha256").update(content).digest("base64url");
const validatorsOf = ({ headers }: Answer): Pick<Memo, "etag" | "lastModified"> => ({
  etag: headers.etag?.[0],
  lastModified: headers["last-modified"]?.[0],
});

/** The first page of a crawl that has a header or a footer is stored with them, and the others without. */
export function wantsMargins({ isPageOfSite, isDeleted, memo, survey }: Visit): boolean {
  return isPageOfSite ? memo?.margins === "kept" : !survey.hasMargins && !isDeleted;
}

/** A theme that is set up wrongly names the home page as the canonical address of every page. */
function findCanonical(visit: Visit, { canonical = "" }: WebPage): URL | undefined {
  const url = cleanAddress(canonical);
  if (!url || !isSameSite(url, visit.url)) return undefined;
  const isHome = ["/", scopeOf(visit).folder.slice(0, -1)].includes(keyOf(url));
  return isHome && url.pathname !== visit.url.pathname ? undefined : url;
}

function judgeText(visit: Visit, answer: Answer, page: WebPage, text: string, links: string[]): Report {
  const { url } = visit;
  if (text.length < 1000 && isChallenge(answer)) return fail(url, BOT_PROTECTION);
  if (page.obstacle === "script") return fail(url, NEEDS_SCRIPT);
  if (page.obstacle === "sign-in") return isSignIn(url) ? omit("signIn", url) : fail(url, SIGN_IN_WALL);
  const margins = page.margins && wantsMargins(visit) ? page.margins : "";
  if (!text && !margins) return fail(url, phrase("knowledge.errors.page.noText"));

  const title = toOneLine(page.title.slice(0, 300).toWellFormed()) || nameAddress(url);
  const content = toStorableText(
    [text, margins && `# ${nameAddress(new URL(url.origin))}\n\n${margins}`].join("\n\n").trim(),
  );
  const canonical = findCanonical(visit, page);
  const memo: Memo = {
    // A page with more links than are worth keeping is fetched whole each time.
    ...(links.join().length > MAX_REMEMBERED_CHARACTERS ? { links: [] } : { ...validatorsOf(answer), links }),
    canonicalKey: canonical && keyOf(canonical),
    margins: margins ? "kept" : page.margins ? "left" : "none",
  };
  const base64 = Buffer.from(content).toString("base64");
  return {
    outcome: "read",
    page: { title, digest: hash(text), version: hash(`${title}\n${content}`), memo, base64 },
  };
}

/** The reader speaks of a file, and advises what only a file's owner can do. */
function explainForPage([reason]: Explanation): Phrase {
  return { ...reason, key: REASONS_OF_PAGE[reason.key as PhraseKey] ?? reason.key };
}

async function readHtml(visit: Visit, answer: Answer, { tenantId, signal }: Turn): Promise<Report> {
  const { url } = visit;
  const charset = /charset\s*=\s*"?([\w:.-]+)/i.exec(answer.headers["content-type"]?.[0] ?? "")?.[1];
  const options = {
    served: { url: url.href, charset },
    maxCharacters: MAX_SOURCE_CHARACTERS,
    maxViews: 0,
    withOcr: false,
  };
  // The thread is given a copy, since it keeps what it is given.
  const reading = await readDocument(
    { tenantId },
    { bytes: new Uint8Array(answer.body), name: "", signal, ...options },
  );
  signal.throwIfAborted();
  if ("refusal" in reading) return fail(url, explainForPage(reading.refusal));
  const page = reading.webPage;
  if (!page) throw new Error("The reader took a page for a file.");
  if (page.redirect && page.redirect !== url.href) return followRedirect(visit, page.redirect);

  const { noindex, nofollow } = readDirectives(answer.headers["x-robots-tag"] ?? [], page.metas);
  const named = [findCanonical(visit, page)?.href ?? [], nofollow ? [] : page.links].flat();
  const remembered = named.filter((link) => isSameSite(new URL(link), url));
  const report = noindex
    ? omit("noindex", url)
    : judgeText(visit, answer, page, joinPieces(reading.pieces), remembered);
  return addLinks(report, visit, named, "linked");
}

/** A document is stored as it came, and is read when it is indexed. */
function takeFile({ url }: Visit, answer: Answer): Report {
  if (readDirectives(answer.headers["x-robots-tag"] ?? []).noindex) return omit("noindex", url);
  const [title, digest] = [nameFile(url), hash(answer.body)];
  const memo: Memo = { ...validatorsOf(answer), links: [], margins: "none" };
  return {
    outcome: "read",
    page: { title, fileName: title, digest, version: digest, memo, base64: answer.body.toString("base64") },
  };
}

export async function readPage(visit: Visit, answer: Answer, turn: Turn): Promise<Report> {
  const [type, start] = [typeOf(answer), answer.body.toString("latin1", 0, 200)];
  if (limitForPage(visit.url, type) === 0) return omit("unreadable", visit.url);
  if (answer.body.length === 0) return fail(visit.url, phrase("knowledge.errors.page.empty"));
  const isFile = /^(?:%PDF-|PK|\{\\rtf)/.test(start);
  if (!isFile && (HTML.test(type) || (UNNAMED.test(type) && /^\s*<(?:!doctype html|html)/i.test(start))))
    return readHtml(visit, answer, turn);
  return isFile || DOCUMENT.test(type) || isDocument(visit.url)
    ? takeFile(visit, answer)
    : omit("unreadable", visit.url);
}
