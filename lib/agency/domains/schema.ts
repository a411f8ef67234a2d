import * as z from "zod";
import { idSchema, timeSchema } from "@/lib/core/text/schema";

export const newDomainSchema = z.strictObject({
  hostname: z.string().max(2000),
  workspaceId: idSchema.nullish().describe("The client whose site it serves. By default, the agency's own."),
});
export type NewDomain = z.output<typeof newDomainSchema>;

const dnsRecordSchema = z.object({
  purpose: z.enum(["ownership", "routing", "hosting"]),
  type: z.enum(["TXT", "CNAME", "A", "AAAA", "ALIAS"]),
  name: z.string(),
  /** The name within its zone, as most DNS providers' forms want it. */
  host: z.string(),
  value: z.string(),
});
export type DnsRecord = z.output<typeof dnsRecordSchema>;

const findingSchema = z.object({
  /** "unknown" is a check that got no definite answer. */
  state: z.enum(["ok", "missing", "wrong", "unknown"]),
  message: z.string(),
  /** What DNS gave, when it was not what we asked for. */
  found: z.array(z.string()).default([]),
});
export type Finding = z.input<typeof findingSchema>;

export const findingsSchema = z.object({
  ownership: findingSchema,
  routing: findingSchema,
  /** Only where the hosting platform has something of its own to ask or report. */
  hosting: findingSchema.optional(),
  challenges: z.array(z.object({ name: z.string(), value: z.string() })).default([]),
});
export type Findings = z.input<typeof findingsSchema>;

export const domainSchema = z.object({
  id: z.string(),
  workspaceId: z.string().nullable(),
  /** In punycode. */
  hostname: z.string(),
  displayName: z.string(),
  url: z.string(),
  status: z.enum(["pending", "verified"]),
  /** Verified, and its DNS leads here. */
  isLive: z.boolean(),
  isPrimary: z.boolean(),
  records: z.array(dnsRecordSchema),
  findings: findingsSchema.nullable(),
  checkedAt: timeSchema.nullable(),
  expiresAt: timeSchema.nullable(),
  lapsesAt: timeSchema.nullable(),
});
export type DomainView = z.output<typeof domainSchema>;

export const domainListSchema = z.object({
  domains: z.array(domainSchema),
  builtInUrl: z.string(),
  gate: z.string().nullable(),
});
export type DomainList = z.output<typeof domainListSchema>;
