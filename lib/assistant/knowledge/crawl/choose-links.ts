// Which of the addresses that a page or a sitemap names are visited.
import { setImmediate as letOthersRun } from "node:timers/promises";
import { cleanAddress, folderOf, isAsset, isDocument, isEndless, isInFolder, isSameSite, keyOf } from "./addresses";
import { isAllowed } from "./robots";
import { type Link, noteOmission, type Omission, type Report, type Survey, type Visit } from "./visit";

type Scope = NonNullable<Survey["scope"]>;
/** How the addresses were named: by links, as a sitemap's pages, or as sitemaps. */
type Naming = "linked" | "listed" | "sitemap";

/** One more than a crawl tries, so that it knows when it has met its limit. */
const MAX_LINKS = 5001;
const SLICE_MS = 10;
/** robots.txt is asked again at each visit, so one with a great many rules need not be asked about every link here. */
const ROBOTS_MS = 2000;

/** A sitemap that is also linked to is met once as each. */
export const keyFor = (role: Visit["role"], url: URL): string =>
  role === "sitemap" ? `sitemap ${keyOf(url)}` : keyOf(url);

/** A start that redirects out of its folder takes the crawl to the new one. */
export function scopeOf({ survey, startUrl, url }: Visit): Scope {
  const folder = folderOf(isInFolder(url, folderOf(startUrl)) ? startUrl : url);
  return survey.scope ?? { origin: url.origin, folder, isSitemap: false };
}

/** Documents are often kept in a folder of their own, so they are taken from anywhere on the site. */
export const isInScope = (url: URL, { folder }: Scope): boolean => isInFolder(url, folder) || isDocument(url);

function findOmission(url: URL, visit: Visit, naming: Naming, asksRobots: boolean): Omission | undefined {
  if (naming === "sitemap") return undefined;
  const robots = visit.survey.robots[url.origin];
  if (!isInScope(url, scopeOf(visit))) return "outside";
  if (naming === "linked" && isEndless(url)) return "endless";
  return asksRobots && robots && !isAllowed(robots, url) ? "disallowed" : undefined;
}

/** Adds to a report those of the addresses that are worth a visit, and notes on the others. */
export async function addLinks(report: Report, visit: Visit, addresses: string[], naming: Naming): Promise<Report> {
  const { origin, isSitemap } = scopeOf(visit);
  const role = naming === "sitemap" ? "sitemap" : "page";
  const links = new Map<string, Link>();
  let notes = report.notes ?? {};
  const start = performance.now();
  let sliceStart = start;
  for (const address of visit.isSite ? addresses : []) {
    if (links.size >= MAX_LINKS) break;
    if (performance.now() - sliceStart > SLICE_MS) {
      await letOthersRun();
      sliceStart = performance.now();
    }
    const named = cleanAddress(address, visit.url.href);
    if (!named || (role === "page" && isAsset(named))) continue;
    if (naming === "linked" && isSitemap && !isDocument(named)) continue;
    if (!isSameSite(named, visit.startUrl)) {
      if (naming !== "linked" || isDocument(named)) notes = { ...noteOmission("elsewhere", named), ...notes };
      continue;
    }
    // Sites link to themselves with and without www or https. Only the form on which the start settled is asked for.
    const url = new URL(origin + named.pathname + named.search);
    const key = keyFor(role, url);
    const omission = findOmission(url, visit, naming, sliceStart - start < ROBOTS_MS);
    if (omission) notes = { ...noteOmission(omission, url), ...notes };
    else if (!links.has(key)) links.set(key, { key, url: url.href, role });
  }
  return { ...report, links: [...links.values(), ...(report.links ?? [])], notes };
}

/** Those that robots.txt names, and where one usually is. */
export function listSitemaps(visit: Visit): string[] {
  const { origin, folder } = scopeOf(visit);
  const named = visit.survey.robots[origin]?.sitemaps ?? [];
  return [...named, `${origin}${folder}sitemap.xml`, `${origin}/sitemap.xml`];
}
