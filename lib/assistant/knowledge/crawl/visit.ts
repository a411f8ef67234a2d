// What a turn is told about the address that it visits, and what it reports.
import { z } from "zod";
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
  notes?: Record<string, string>;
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
    | { outcome: "failed"; reason: string; title: string; isOutage?: boolean }
    /** `gone` is anything that is no page of the site, and `barred` one that the site keeps from crawlers. */
    | { outcome: "gone" | "barred"; reason: string }
    | { outcome: "stopped"; reason: string }
  );

/** For each kind of address that is left out: what is said of the address itself, and of such addresses on a site. */
const OMISSIONS = {
  disallowed: ["The site's robots.txt does not allow this page to be read.", "Pages that robots.txt does not allow"],
  noindex: ["This page asks not to be indexed (noindex).", "Pages that ask not to be indexed (noindex)"],
  missing: ["This page was not found.", "Links to pages that were not found"],
  elsewhere: ["This address redirects to another site.", "Addresses that lead to other sites"],
  outside: ["This is outside the folder that was given.", "Pages outside the folder that was given"],
  unreadable: ["This is neither a page nor a document that can be read.", "Files that are neither pages nor documents"],
  endless: ["This address repeats itself.", "Addresses that repeat themselves"],
  signIn: ["This page asks visitors to sign in. Only public pages can be read.", "Pages for signing in"],
} as const;
export type Omission = keyof typeof OMISSIONS;
export const SIGN_IN_WALL = OMISSIONS.signIn[0];

export const noteOmission = (kind: Omission, url: URL): Record<string, string> => ({
  [kind]: `${OMISSIONS[kind][1]} were left out, such as ${nameAddress(url)}.`,
});

export const omit = (kind: Omission, url: URL, reason: string = OMISSIONS[kind][0]): Report => ({
  outcome: kind === "disallowed" || kind === "noindex" ? "barred" : "gone",
  reason,
  notes: noteOmission(kind, url),
});

export const fail = (url: URL, reason: string, isOutage?: boolean): Report => ({
  outcome: "failed",
  title: nameAddress(url),
  reason,
  isOutage,
});
