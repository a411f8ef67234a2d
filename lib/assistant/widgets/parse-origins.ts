import { parse } from "tldts";
import { normalizeHostname } from "@/lib/core/tenants/normalize-hostname";
import { toNarrowForms } from "@/lib/core/text/schema";

/** `message` is a whole sentence, which quotes `text`. */
type OriginProblem = { text: string; message: string };
type Site = { scheme: string | undefined; isWildcard: boolean; hostname: string; port: string };

const SITE = /^(?:(https?):\/\/|\/\/)?(\*\.)?([^/?#:]+)(?::(\d{1,5}))?(?:[/?#].*)?$/iu;
const MAX_QUOTED = 80;

function readSite(text: string): Site | undefined {
  const [, scheme, wildcard, typedHost = "", port] = SITE.exec(text) ?? [];
  const hostname = normalizeHostname(typedHost);
  if (!hostname || Number(port) === 0 || Number(port) > 65_535) return undefined;
  // A URL takes a plain number, such as 3000, for an IP address.
  if (parse(hostname).isIp && (wildcard || hostname !== typedHost)) return undefined;
  return { scheme: scheme?.toLowerCase(), isWildcard: Boolean(wildcard), hostname, port: port ? `:${port}` : "" };
}

const isLocal = (hostname: string): boolean => /(^|\.)localhost$/.test(hostname) || parse(hostname).isIp === true;

function findProblem({ scheme, isWildcard, hostname, port }: Site): string | undefined {
  if (isLocal(hostname)) return undefined;
  // A host such as github.io is a site itself, while its subdomains belong to strangers.
  const { domain, isIcann } = parse(hostname, { allowPrivateDomains: isWildcard });
  if (domain) return undefined;
  if (isWildcard) return "would allow other people's sites. Name your own, such as *.example.com.";
  if (isIcann) return "is only the ending of a site's name. Give the whole name, such as example.com.";
  return scheme || port ? undefined : "is not a site's whole name, such as example.com.";
}

/** Someone who types only a name seldom knows whether their site has `www.`, so both are allowed. */
function listHostnames({ scheme, isWildcard, hostname, port }: Site): string[] {
  if (scheme || isWildcard || port || isLocal(hostname)) return [hostname];
  const { domain } = parse(hostname, { allowPrivateDomains: true });
  const pair = [`${domain}`, `www.${domain}`];
  return pair.includes(hostname) ? [hostname, ...pair] : [hostname];
}

function listOrigins(site: Site): string[] {
  const scheme = site.scheme ?? (isLocal(site.hostname) ? "http" : "https");
  const { port } = new URL(`${scheme}://${site.hostname}${site.port}`);
  return listHostnames(site).map((host) => `${scheme}://${site.isWildcard ? "*." : ""}${host}${port && `:${port}`}`);
}

function splitList(text: string): string[] {
  return toNarrowForms(text)
    .replace(/\p{Cf}/gu, "")
    .split(/[\s,;、"'“”‘’<>]+/u)
    .filter((entry) => !/^[-•]?$/.test(entry));
}

/**
 * Reads a list of sites as people paste it, and gives each as `frame-ancestors` takes it. Every origin is built anew from
 * a checked scheme, hostname and port, so nothing that was typed can add to the header.
 */
export function parseOrigins(text: string): { origins: string[]; problems: OriginProblem[] } {
  const origins = new Set<string>();
  const problems: OriginProblem[] = [];
  const refuse = (entry: string, reason: string): void => {
    problems.push({ text: entry, message: `"${entry.slice(0, MAX_QUOTED).toWellFormed()}" ${reason}` });
  };
  for (const entry of splitList(text)) {
    const site = readSite(entry);
    const problem = site && findProblem(site);
    if (/^(https?:\/\/)?\*\/?$/i.test(entry)) refuse(entry, "would allow every site. List your own instead.");
    else if (!site) refuse(entry, "is not a site's address, such as example.com or https://shop.example.com.");
    else if (problem) refuse(entry, problem);
    else for (const origin of listOrigins(site)) origins.add(origin);
  }
  return { origins: [...origins], problems };
}
