import { parse } from "tldts";
import { fieldError } from "@/lib/core/infra/errors";
import { normalizeHostname } from "@/lib/core/tenants/normalize-hostname";

export const PROOF_LABEL = "_site-verification";
const MAX_LENGTH = 253 - PROOF_LABEL.length - 1;
const NOT_PUBLIC = /\.(localhost|local|localdomain|internal|lan|home|corp|invalid|onion|arpa)$/;

/** The name that was registered, under which its owner edits records. Null for a public suffix. */
export function findZone(hostname: string): string | null {
  return parse(hostname, { allowPrivateDomains: true }).domain;
}

/** Turns what someone typed or pasted into the stored form. `reserved` names are refused with all that is under them. */
export function parseDomain(input: string, reserved: string[]): string {
  const refuse = (message: string): Error => fieldError("hostname", message);
  const [, host = "", path = ""] = /^(?:https?:\/\/)?([^/?#]*)(.*)$/is.exec(input.trim()) ?? [];
  if (host.includes("*")) throw refuse("Wildcards are not supported. Add each name by itself.");
  const hostname = normalizeHostname(host);
  if (!hostname) throw refuse("Enter a domain name, such as chat.example.com.");
  if (/^\/[^?#]/.test(path))
    throw refuse("A site takes a whole domain, not a path. Use a name such as chat.example.com.");
  if (parse(hostname).isIp) throw refuse("Enter a domain name, not an IP address.");
  if (hostname.length > MAX_LENGTH) throw refuse(`A domain can have up to ${MAX_LENGTH} characters.`);
  const ours = reserved.find((name) => `.${hostname}`.endsWith(`.${name}`));
  if (ours) throw refuse(`Names at ${ours} belong to this service. Enter a domain of your own.`);
  if (NOT_PUBLIC.test(hostname)) throw refuse("This name works only on a private network. Enter a public domain.");
  if (!findZone(hostname))
    throw refuse(`${hostname} is not a name that anyone can own. Enter a whole domain, such as chat.example.com.`);
  return hostname;
}
