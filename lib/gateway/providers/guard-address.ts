import type { LookupAddress } from "node:dns";
import { lookup } from "node:dns/promises";
import type { LookupFunction } from "node:net";
import ipaddr from "ipaddr.js";
import { Agent } from "undici";
import { settings } from "@/lib/core/infra/settings";
import { ProviderFailure } from "./failure";

export type Resolver = (hostname: string) => Promise<LookupAddress[]>;

// Azure serves its hosts' platform agent from an address that looks public.
const AZURE_PLATFORM = "168.63.129.16";
const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR("2000::/3");

export function isPublicAddress(address: string): boolean {
  if (!ipaddr.isValid(address)) return false;
  const parsed = ipaddr.process(address);
  if (parsed instanceof ipaddr.IPv6 && !parsed.match(GLOBAL_IPV6)) return false;
  return parsed.range() === "unicast" && parsed.toString() !== AZURE_PLATFORM;
}

/** Whether the operator has named this endpoint, as `host` (any port) or `host:port`. */
export function isNamedByOperator(url: URL, named: string[]): boolean {
  const port = url.port || (url.protocol === "https:" ? "443" : "80");
  return named.some((entry) => [url.hostname, `${url.hostname}:${port}`].includes(entry.toLowerCase()));
}

/** The guard lets these through, for every tenant and every use. */
export const isExempt = (url: URL): boolean => isNamedByOperator(url, settings().LIVERY_PRIVATE_ENDPOINTS);

/** What can be told from the URL alone. A name is judged when it is resolved, at every connection. */
export function findUrlProblem(url: URL): string | undefined {
  const host = url.hostname.replace(/^\[|\]$/g, "").replace(/\.$/, "");
  const isPrivate = ipaddr.isValid(host) ? !isPublicAddress(host) : /^[^.]+$|\.(localhost|local|internal)$/.test(host);
  if (isPrivate) return "This is a private address. Only public ones are allowed, unless the operator names it.";
  if (url.protocol !== "https:") return "Use https: over http the key and every chat would travel unencrypted.";
  return undefined;
}

/** The socket connects to the very addresses checked here, so a name that changes its answer gains nothing. */
export function createGuardedLookup(resolve: Resolver): LookupFunction {
  return (hostname, options, callback) => {
    resolve(hostname).then(
      (found) => {
        const [first] = found;
        if (!first || !found.every(({ address }) => isPublicAddress(address))) {
          callback(new ProviderFailure({ kind: "blocked_address" }), []);
        } else if (options.all) callback(null, found);
        else callback(null, first.address, first.family);
      },
      (error: NodeJS.ErrnoException) => callback(error, []),
    );
  };
}

/** Connections to public addresses alone. An address in figures is not resolved, so ask `findUrlProblem` first. */
export function createGuardedPool(
  limits: Agent.Options = {},
  resolve: Resolver = (hostname) => lookup(hostname, { all: true }),
): Agent {
  return new Agent({ ...limits, connect: { lookup: createGuardedLookup(resolve) } });
}
