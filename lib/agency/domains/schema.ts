import * as z from "zod";

export const newDomainSchema = z.strictObject({ hostname: z.string().max(2000) });

export type DnsRecord = {
  purpose: "ownership" | "routing" | "hosting";
  type: "TXT" | "CNAME" | "A" | "AAAA" | "ALIAS";
  name: string;
  /** The name within its zone, as most DNS providers' forms want it. */
  host: string;
  value: string;
};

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

export type DomainView = {
  id: string;
  /** In punycode. */
  hostname: string;
  displayName: string;
  url: string;
  status: "pending" | "verified";
  /** Verified, and its DNS leads here. */
  isLive: boolean;
  isPrimary: boolean;
  records: DnsRecord[];
  findings: Findings | null;
  checkedAt: string | null;
  expiresAt: string | null;
  lapsesAt: string | null;
};
export type DomainList = { domains: DomainView[]; builtInUrl: string; gate: string | null };
