import { access } from "node:fs/promises";
import { askAddresses } from "@/lib/agency/domains/ask-dns";
import { readCnameTarget } from "@/lib/agency/domains/list-records";
import { verifyMailServer } from "@/lib/core/infra/deliver-mail";
import { checkRedis } from "@/lib/core/infra/redis/open-store";
import { settings } from "@/lib/core/infra/settings";
import { type Check, type Finding, fault, note, ok } from "./check";
import { STRIPE_CHECK } from "./check-stripe";
import { isPublic } from "./is-public";

const REDIS_FIX = "Check REDIS_URL or the UPSTASH_REDIS_REST settings, and that Redis is running.";
const DNS_FIX = "Check LIVERY_DNS_SERVERS, or this machine's resolver.";

async function checkStore(): Promise<Finding> {
  const status = await checkRedis();
  if (status === "off") return note("Not set. One instance needs none; for several, set REDIS_URL.");
  return status === "ok" ? ok("It answers.") : fault(`It does not answer. ${REDIS_FIX}`);
}

async function checkMail(): Promise<Finding> {
  if (!settings().SMTP_URL) return note("Not set, so no mail is sent. Set SMTP_URL and MAIL_FROM.");
  await verifyMailServer();
  return ok("The server accepts the connection. No mail was sent.");
}

async function checkDns(): Promise<Finding> {
  const { hostname } = settings().rootUrl;
  if (!isPublic()) return note("Only this machine can visit. Set LIVERY_ROOT_URL to go public.");
  // No agency has the random name, so only a wildcard answers for it.
  const records = new Map([
    [hostname, hostname],
    [`*.${hostname}`, `${crypto.randomUUID()}.${hostname}`],
    [readCnameTarget(), readCnameTarget()],
  ]);
  const missing: string[] = [];
  for (const [record, name] of records) {
    const addresses = await askAddresses(name);
    if (!addresses) return fault(`No answer came for ${record}. ${DNS_FIX}`);
    if (addresses.length === 0) missing.push(record);
  }
  if (missing.length > 0) return fault(`Add an A or CNAME record that leads here for ${missing.join(" and ")}.`);
  return ok(`${[...records.keys()].join(", ")} resolve.`);
}

async function checkOcr(): Promise<Finding> {
  const paths = settings().LIVERY_OCR_LANGUAGES;
  await Promise.all(paths.map((path) => access(path)));
  return ok(paths.length === 0 ? "Scans are read as English." : "The file of each added language is there.");
}

export const SERVICE_CHECKS: Check[] = [
  { name: "Redis", run: checkStore, ifItThrows: REDIS_FIX },
  { name: "Mail", run: checkMail, ifItThrows: "Check the host, port, user and password in SMTP_URL." },
  { name: "OCR", run: checkOcr, ifItThrows: "Check the paths in LIVERY_OCR_LANGUAGES." },
  { name: "DNS", run: checkDns, ifItThrows: DNS_FIX },
  STRIPE_CHECK,
];
