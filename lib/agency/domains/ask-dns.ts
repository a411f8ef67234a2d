import { Resolver } from "node:dns/promises";
import { settings } from "@/lib/core/infra/settings";

/** An empty list is a definite "there is none". Null is no answer: a timeout, SERVFAIL or a refusal. */
export type DnsAnswer = string[] | null;

const DEFINITELY_NONE = ["ENOTFOUND", "ENODATA"];

export async function askDns(type: "TXT" | "CNAME" | "A" | "AAAA", name: string): Promise<DnsAnswer> {
  // A resolver remembers answers, and someone who has just edited a record wants a fresh one.
  const resolver = new Resolver({ timeout: 1500, tries: 2 });
  const servers = settings().LIVERY_DNS_SERVERS;
  if (servers.length > 0) resolver.setServers(servers);
  try {
    if (type === "TXT") return (await resolver.resolveTxt(name)).map((pieces) => pieces.join(""));
    return (await resolver.resolve(name, type)).map((value) => value.toLowerCase());
  } catch (error) {
    return DEFINITELY_NONE.includes((error as NodeJS.ErrnoException).code ?? "") ? [] : null;
  }
}

export async function askAddresses(name: string): Promise<DnsAnswer> {
  const [v4, v6] = await Promise.all([askDns("A", name), askDns("AAAA", name)]);
  return v4 && v6 && [...v4, ...v6];
}
