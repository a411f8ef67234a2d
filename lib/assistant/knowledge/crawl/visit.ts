// What a turn is told about the address that it visits, and what it reports.

import { z } from "zod";
import { type Phrase, phrase } from "@/lib/core/infra/phrase";
import type { English } from "@/messages/shapes";
import { nameAddress } from "./addresses";
import { robotsSchema } from "./robots";

export const MAX_REDIRECTS = 5;
/** Between two requests to one host, unless it asks for more. */
export const PAUSE_MS = 300;
export const MAX_PAUSE_MS = 30_000;

/** What a crawl has learnt so far. */
const surveySchema = z.object({
  /** By origin. */
  robots: z.record(z.string(), robotsSchema).default({}),
  pauseMs: z.number().default(PAUSE_MS),
  /** Known once the start has stopped redirecting. From a sitemap, only links to documents are followed. */
  scope: z.object({ origin: z.string(), folder: z.string(), isSitemap: z.boolean() }).optional(),
  /** Whether a page has been stored with the site's header and footer. */
  hasMargins: z.boolean().default(false),
});
export type Survey = z.output<typeof surveySchema>;

/** What is kept with a page, so that a crawl can go on from "not modified". */
const memoSchema = z.object({
  etag: z.string().optional(),
  lastModified: z.string().optional(),
  links: z.array(z.string()),
  canonicalKey: z.string().optional(),
  margins: z.enum(["none", "kept", "left"]),
});
export type Memo = z.output<typeof memoSchema>;

export const visitSchema = z.object({
  isSite: z.boolean(),
  /** For one page of a site that someone refreshes alone. */
  isPageOfSite: z.boolean(),
  startUrl: z.string().transform((url) => new URL(url)),
  survey: surveySchema,
  key: z.string(),
  url: z.string().transform((url) => new URL(url)),
  role: z.enum(["start", "sitemap", "page"]),
  redirects: z.number(),
  retries: z.number(),
  /** Someone has deleted the page. It is visited only for its links. */
  isDeleted: z.boolean(),
  isStored: z.boolean(),
  memo: memoSchema.nullable(),
});
export type Visit = z.output<typeof visitSchema>;

export type Link = { key: string; url: string; role: "sitemap" | "page" };
type Page = { title: string; digest: string; version: string; memo: Memo; base64: string; fileName?: string };

/** What a visit adds to its crawl, whatever its outcome. */
type Findings = {
  survey?: Partial<Survey>;
  links?: Link[];
  /** For the site. The first sentence under each name is kept. */
  notes?: Record<string, Phrase>;
  /** Links may have been missed. */
  isPartial?: boolean;
  bytes?: number;
};

export type Report = Findings &
  (
    | { outcome: "surveyed"; key: string }
    | { outcome: "retry"; waitMs: number }
    | { outcome: "moved"; key: string; url: string }
    | { outcome: "listed" }
    /** Without `page`, it was not modified. */
    | { outcome: "read"; page?: Page }
    | { outcome: "failed"; reason: Phrase; title: string; isOutage?: boolean }
    /** `gone` is anything that is no page of the site, and `barred` one that the site keeps from crawlers. */
    | { outcome: "gone" | "barred"; reason: Phrase }
    | { outcome: "stopped"; reason: Phrase }
  );

/** A kind of address that is left out. One sentence is said of the address itself, and one of such addresses on a site. */
export type Omission = keyof English["knowledge"]["errors"]["omitted"];
export const SIGN_IN_WALL = phrase("knowledge.errors.omitted.signIn");

export const noteOmission = (kind: Omission, url: URL): Record<string, Phrase> => ({
  [kind]: phrase(`knowledge.errors.omissions.${kind}`, { address: nameAddress(url) }),
});

export const omit = (kind: Omission, url: URL, reason = phrase(`knowledge.errors.omitted.${kind}`)): Report => ({
  outcome: kind === "disallowed" || kind === "noindex" ? "barred" : "gone",
  reason,
  notes: noteOmission(kind, url),
});

export const fail = (url: URL, reason: Phrase, isOutage?: boolean): Report => ({
  outcome: "failed",
  title: nameAddress(url),
  reason,
  isOutage,
});
