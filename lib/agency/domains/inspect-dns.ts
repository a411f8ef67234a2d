import ipaddr from "ipaddr.js";
import { askAddresses, askDns, type DnsAnswer } from "./ask-dns";
import { findOurAddresses, readCnameTarget } from "./list-records";
import { findZone, PROOF_LABEL } from "./parse-domain";
import type { Finding } from "./schema";

const NO_ANSWER: Finding = { state: "unknown", message: "DNS did not answer just now. We will ask again." };
const MISSING: Finding = { state: "missing", message: "DNS has no such record yet." };
export const LEADS_HERE: Finding = { state: "ok", message: "The domain points here." };
const PRIVATE_RANGES = ["private", "loopback", "linkLocal", "uniqueLocal", "carrierGradeNat"];

/** A stranger writes these values, and Postgres can store no NUL. */
function excerpt(values: string[]): string[] {
  return [...new Set(values)].slice(0, 5).map((value) => value.slice(0, 120).replace(/[^ -~]/g, "?"));
}

/** The deployment's resolver may know an inner network, which is no tenant's business. */
function describeAddress(address: string): string {
  const shown = PRIVATE_RANGES.includes(ipaddr.process(address).range()) ? "(a private address)" : address;
  return `${address.includes(":") ? "AAAA" : "A"} ${shown}`;
}

export async function inspectProof(
  hostname: string,
  proof: string,
): Promise<{ published: DnsAnswer; finding: Finding }> {
  const name = `${PROOF_LABEL}.${hostname}`;
  const answer = await askDns("TXT", name);
  if (!answer) return { published: null, finding: NO_ANSWER };
  // Some providers keep the quotes or spaces that were pasted with a value.
  const published = answer.map((value) => value.replace(/^[\s"]+|[\s"]+$/g, "").replace(/[^ -~]/g, "?"));
  if (published.includes(proof)) return { published, finding: { state: "ok", message: "The record is in place." } };
  if (published.length > 0)
    return {
      published,
      finding: { state: "wrong", message: "The record has another value.", found: excerpt(published) },
    };

  const doubled = `${name}.${findZone(hostname)}`;
  if (!(await askDns("TXT", doubled))?.includes(proof)) return { published, finding: MISSING };
  const message = `The record is at ${doubled}: your DNS provider adds the domain by itself. Use the short name shown here.`;
  return { published, finding: { state: "wrong", message } };
}

export async function inspectRouting(hostname: string): Promise<Finding> {
  const [aliases, addresses] = await Promise.all([askDns("CNAME", hostname), askAddresses(hostname)]);
  if (aliases?.includes(readCnameTarget())) return LEADS_HERE;
  if (!aliases || !addresses) return NO_ANSWER;
  if (aliases.length + addresses.length === 0) return MISSING;
  const ours = await findOurAddresses();
  if (!ours) return NO_ANSWER;

  const strays = addresses.filter((address) => !ours.includes(ipaddr.parse(address).toString()));
  if (addresses.length > 0 && strays.length === 0) return LEADS_HERE;
  const message =
    strays.length < addresses.length
      ? "Some visitors would be sent elsewhere. Delete the extra records."
      : "The domain points somewhere else. If your DNS provider has a proxy switch, turn it off.";
  return {
    state: "wrong",
    message,
    found: excerpt([...aliases.map((alias) => `CNAME ${alias}`), ...strays.map(describeAddress)]),
  };
}
