import { phrase } from "@/lib/core/infra/phrase";
import { MAX_SOURCE_FILE_BYTES } from "../schema";
import { nameAddress } from "./addresses";
import { addLinks, listSitemaps, scopeOf } from "./choose-links";
import { fetchRobots } from "./fetch-robots";
import { followRedirect } from "./follow-redirect";
import { explainStatus, findRedirect, planRetry } from "./judge-answer";
import { limitForPage, readPage, type Turn, wantsMargins } from "./read-page";
import { readSitemap, type Sitemap } from "./read-sitemap";
import { type Answer, type Failure, requestAddress } from "./request-address";
import { isAllowed, readDirectives } from "./robots";
import { fail, type Memo, omit, type Report, type Visit } from "./visit";

const SITEMAP_TYPE = /^(?:text|application)\/(?:xml|(?:x-)?gzip)$/;

/** What is remembered of the page, if "not modified" would be answer enough. */
function findUsableMemo(visit: Visit): Memo | undefined {
  const { memo, isStored, isDeleted } = visit;
  if (!memo || !(isStored || isDeleted)) return undefined;
  return memo.margins === "none" || (memo.margins === "kept") === wantsMargins(visit) ? memo : undefined;
}

function askIfChanged(memo?: Memo): Record<string, string> {
  // A date is exact only to the second, so it is the second choice.
  if (memo?.etag) return { "if-none-match": memo.etag };
  return memo?.lastModified ? { "if-modified-since": memo.lastModified } : {};
}

const retryOrFail = (visit: Visit, failure: Failure, answer?: Answer): Report =>
  planRetry(visit, failure, answer) ?? fail(visit.url, failure.reason, failure.isOutage);

async function takeSitemap(visit: Visit, { isIndex, addresses }: Sitemap): Promise<Report> {
  if (!visit.isSite) return fail(visit.url, phrase("knowledge.errors.page.isSitemap"));
  const scope = visit.survey.scope ?? { origin: visit.url.origin, folder: "/", isSitemap: true };
  const scoped = { ...visit, survey: { ...visit.survey, scope } };
  return addLinks({ outcome: "listed", survey: { scope } }, scoped, addresses, isIndex ? "sitemap" : "listed");
}

/** A server can begin to send X-Robots-Tag for a page that has not changed. */
async function takeUnchanged(visit: Visit, { headers }: Answer, { links }: Memo): Promise<Report> {
  const { noindex, nofollow } = readDirectives(headers["x-robots-tag"] ?? []);
  const report: Report = noindex ? omit("noindex", visit.url) : { outcome: "read" };
  return addLinks(report, visit, nofollow ? [] : links, "linked");
}

async function judgeAnswer(visit: Visit, answer: Answer, turn: Turn): Promise<Report> {
  const { url, role } = visit;
  const { status } = answer;
  const [location, memo] = [findRedirect(answer), findUsableMemo(visit)];
  if (location) return followRedirect(visit, location);
  if (status === 304 && memo) return takeUnchanged(visit, answer, memo);
  if (status === 404 || status === 410)
    return omit("missing", url, phrase("knowledge.errors.page.notFound", { status }));
  if (status !== 200 && status !== 203) return retryOrFail(visit, explainStatus(answer), answer);
  const sitemap = role === "page" ? undefined : await readSitemap(answer.body);
  if (sitemap) return takeSitemap(visit, sitemap);
  if (role !== "sitemap") return readPage(visit, answer, turn);
  return omit("unreadable", url, phrase("knowledge.errors.page.notSitemap"));
}

async function ask(visit: Visit, turn: Turn): Promise<Report> {
  const { url, role } = visit;
  const mayBeSitemap = (type: string): boolean => role === "sitemap" || (role === "start" && SITEMAP_TYPE.test(type));
  const answer = await requestAddress(url, {
    headers: askIfChanged(findUsableMemo(visit)),
    limitFor: (type) => (mayBeSitemap(type) ? MAX_SOURCE_FILE_BYTES : limitForPage(url, type)),
    signal: turn.signal,
  });
  if (!("status" in answer)) return retryOrFail(visit, answer);
  return { ...(await judgeAnswer(visit, answer, turn)), bytes: answer.body.length };
}

/** Most sites have no sitemap where it is looked for. One that the site names and cannot serve may hide pages. */
function excuseSitemap({ url, redirects, survey }: Visit, report: Report): Report {
  if (!("reason" in report)) return report;
  const named = Object.values(survey.robots).flatMap(({ sitemaps }) => sitemaps);
  const isNamed = named.some((address) => address.endsWith(url.pathname));
  const isGuess = !isNamed && (redirects > 0 || url.pathname.endsWith("/sitemap.xml"));
  if (isGuess && !(report.outcome === "failed" && report.isOutage)) return { ...report, notes: {} };
  return {
    ...report,
    isPartial: true,
    notes: {
      sitemap: phrase("knowledge.errors.crawl.sitemapUnread", { address: nameAddress(url), reason: report.reason }),
    },
  };
}

/** Once the start has stopped redirecting, it is known where the site is, and its sitemaps are looked for. */
async function settleStart(visit: Visit, report: Report): Promise<Report> {
  if (["moved", "retry", "listed", "stopped"].includes(report.outcome)) return report;
  if (report.outcome === "failed" && report.isOutage) return { outcome: "stopped", reason: report.reason };
  const survey = { ...report.survey, scope: scopeOf(visit) };
  return addLinks({ ...report, survey }, visit, listSitemaps(visit), "sitemap");
}

/** Makes one request for a crawl: for its next address or, before that, for the robots.txt that rules it. */
export async function visitAddress(visit: Visit, turn: Turn): Promise<Report> {
  const robots = visit.survey.robots[visit.url.origin];
  if (!robots) return fetchRobots(visit, turn.signal);
  const report = isAllowed(robots, visit.url) ? await ask(visit, turn) : omit("disallowed", visit.url);
  if (visit.role === "sitemap") return excuseSitemap(visit, report);
  return visit.role === "start" && visit.isSite ? settleStart(visit, report) : report;
}
