// robots.txt by RFC 9309, and the directives by which a single page turns crawlers away.
import { z } from "zod";
import { normalizeEscapes } from "./addresses";

/** It names neither the platform nor an agency, since a client reads it in their own server's log. */
export const AGENT = "KnowledgeBot";
/** The least that the RFC has a crawler read. */
const MAX_BYTES = 500 * 1024;
const MAX_SITEMAPS = 50;

export const robotsSchema = z.object({
  /** Each pattern with whether it allows, in the order of their precedence. */
  rules: z.array(z.tuple([z.string(), z.boolean()])),
  delaySeconds: z.number(),
  sitemaps: z.array(z.string()),
});
export type Robots = z.output<typeof robotsSchema>;
type Line = { field: string; value: string; agents: Set<string> };

const isOurs = (agent: string): boolean => agent.toLowerCase() === AGENT.toLowerCase();

/** Each line with the agents of its group. */
function readLines(text: string): Line[] {
  const lines: Line[] = [];
  let agents = new Set<string>();
  let hasRules = false;
  for (const line of text.split(/[\r\n]+/)) {
    const [name = "", ...rest] = (line.split("#")[0] ?? "").split(":");
    const [field, value] = [name.trim().toLowerCase(), rest.join(":").trim()];
    if (field === "user-agent") {
      if (hasRules) [agents, hasRules] = [new Set(), false];
      agents.add(/^(?:\*|[\w-]*)/.exec(value)?.[0].toLowerCase() ?? "");
    }
    hasRules ||= ["allow", "disallow", "crawl-delay"].includes(field);
    lines.push({ field, value, agents });
  }
  return lines;
}

export function parseRobots(bytes: Buffer): Robots {
  const lines = readLines(bytes.toString("utf8", 0, MAX_BYTES).replaceAll("\0", ""));
  const agent = lines.some(({ agents }) => agents.has(AGENT.toLowerCase())) ? AGENT.toLowerCase() : "*";
  const ours = lines.filter(({ agents, value }) => agents.has(agent) && value);
  const delay = Number(ours.findLast(({ field }) => field === "crawl-delay")?.value);
  return {
    rules: ours
      .filter(({ field }) => field === "allow" || field === "disallow")
      .map(({ field, value }): [string, boolean] => [normalizeEscapes(value), field === "allow"])
      .sort(([one, allows], [other, otherAllows]) => other.length - one.length || Number(otherAllows) - Number(allows)),
    delaySeconds: Number.isFinite(delay) ? Math.max(delay, 0) : 0,
    sitemaps: lines.flatMap(({ field, value }) => (field === "sitemap" && value ? value : [])).slice(0, MAX_SITEMAPS),
  };
}

/** A pattern writes a real `*` or `$` as an escape. */
const escapeMarks = (text: string): string => text.replaceAll("*", "%2A").replaceAll("$", "%24");

/** It never goes back, so no pattern can make it slow. */
function matches(pattern: string, path: string): boolean {
  const [first = "", ...pieces] = pattern.replace(/\$$/, "").split("*").map(escapeMarks);
  if (!path.startsWith(first)) return false;
  let end = first.length;
  for (const piece of pieces) {
    const at = path.indexOf(piece, end);
    if (at < 0) return false;
    end = at + piece.length;
  }
  return !pattern.endsWith("$") || (pieces.length > 0 ? path.endsWith(pieces.at(-1) ?? "") : end === path.length);
}

export function isAllowed({ rules }: Robots, { pathname, search }: URL): boolean {
  const path = escapeMarks(normalizeEscapes(pathname + search));
  return rules.find(([pattern]) => matches(pattern, path))?.[1] ?? true;
}

/** From X-Robots-Tag headers, each of which may name the agent that it is for, and from a page's meta elements. */
export function readDirectives(
  headers: string[],
  metas: [string, string][] = [],
): { noindex: boolean; nofollow: boolean } {
  const words = metas.flatMap(([name, content]) =>
    /^robots$/i.test(name) || isOurs(name) ? content.split(/[\s,]+/) : [],
  );
  for (const header of headers) {
    let applies = true;
    for (const directive of header.split(",")) {
      const [, agent, rest = ""] = /^\s*(?:(?!max-|unavailable_after)([\w-]+)\s*:)?(.*)/i.exec(directive) ?? [];
      if (agent) applies = isOurs(agent);
      if (applies && !rest.includes(":")) words.push(...rest.split(/\s+/));
    }
  }
  const says = (word: string): boolean => words.some((said) => [word, "none"].includes(said.toLowerCase()));
  return { noindex: says("noindex"), nofollow: says("nofollow") };
}
