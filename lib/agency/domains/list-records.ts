import ipaddr from "ipaddr.js";
import { settings } from "@/lib/core/infra/settings";
import { askAddresses, type DnsAnswer } from "./ask-dns";
import { findZone, PROOF_LABEL } from "./parse-domain";
import type { DnsRecord, Findings } from "./schema";

const VERCEL_TARGET = { cname: "cname.vercel-dns.com", addresses: ["76.76.21.21"] };

export function readCnameTarget(): string {
  const { LIVERY_CNAME_TARGET, LIVERY_TLS, rootUrl } = settings();
  return LIVERY_CNAME_TARGET ?? (LIVERY_TLS === "vercel" ? VERCEL_TARGET.cname : rootUrl.hostname);
}

export async function findOurAddresses(): Promise<DnsAnswer> {
  const { LIVERY_APEX_ADDRESSES: given, LIVERY_TLS } = settings();
  if (given.length > 0) return given.map((address) => ipaddr.parse(address).toString());
  return LIVERY_TLS === "vercel" ? VERCEL_TARGET.addresses : askAddresses(readCnameTarget());
}

export const isApex = (hostname: string): boolean => findZone(hostname) === hostname;

/** DNS allows no CNAME at an apex, so one gets our addresses or, where we know none, its provider's ALIAS. */
export function listRecords(
  { hostname, proof }: { hostname: string; proof: string },
  ourAddresses: string[],
  challenges: Findings["challenges"] = [],
): DnsRecord[] {
  const zone = findZone(hostname) ?? hostname;
  function record(purpose: DnsRecord["purpose"], type: DnsRecord["type"], name: string, value: string): DnsRecord {
    const host = name.endsWith(`.${zone}`) ? name.slice(0, -zone.length - 1) : name;
    return { purpose, type, name, host: name === zone ? "@" : host, value };
  }
  const routing =
    isApex(hostname) && ourAddresses.length > 0
      ? ourAddresses
          .toSorted()
          .map((address) => record("routing", address.includes(":") ? "AAAA" : "A", hostname, address))
      : [record("routing", isApex(hostname) ? "ALIAS" : "CNAME", hostname, readCnameTarget())];
  return [
    record("ownership", "TXT", `${PROOF_LABEL}.${hostname}`, proof),
    ...routing,
    ...challenges.map(({ name, value }) => record("hosting", "TXT", name, value)),
  ];
}
