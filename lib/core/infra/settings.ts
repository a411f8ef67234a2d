import { isIP } from "node:net";
import { z } from "zod";
import { oncePerProcess } from "./once-per-process";

export type Environment = Record<string, string | undefined>;

const httpUrl = z.url({ protocol: /^https?$/, error: "must be an http or https URL" });
const wholeNumber = (min: number, max: number) => {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
};
const commaList = z.string().transform((value) => value.split(/[\s,]+/).filter(Boolean));
const keyRing = commaList.refine((keys) => keys.length > 0 && keys.every((key) => /^[0-9a-f]{64}$/i.test(key)), {
  error: "must be one or more keys of 64 hex characters, separated by commas (make one with `openssl rand -hex 32`)",
});
const kmsArn = z
  .string()
  .regex(/^arn:aws[a-z-]*:kms:[a-z0-9-]+:\d{12}:(key|alias)\/\S+$/, "must be the ARN of a KMS key");

function isDnsServer(server: string): boolean {
  const [, v6, v4, port] = /^(?:\[(.+)\]|([\d.]+)):(\d+)$/.exec(server) ?? [];
  return port ? isIP(v6 ?? v4 ?? "") > 0 && Number(port) > 0 && Number(port) < 65536 : isIP(server) > 0;
}

const schema = z.object({
  PORT: wholeNumber(1, 65535).default(3000),
  LIVERY_BIND: z.union([z.ipv4(), z.ipv6()], { error: "must be an IP address, such as 127.0.0.1" }).optional(),
  LIVERY_DATA_DIR: z.string().optional(),
  LIVERY_ROOT_URL: httpUrl
    .refine((url) => URL.canParse(url) && new URL(url).pathname === "/", { error: "must have no path" })
    // Agencies are served on its subdomains, and an IP address has none.
    .refine((url) => /^([a-z0-9-]+\.)*[a-z][a-z0-9-]*$/.test(URL.parse(url)?.hostname ?? ""), {
      error: "must have a domain name, such as https://ai.example.com",
    })
    .optional(),
  LIVERY_TRUST_PROXY: z.stringbool({ error: "must be true or false" }).optional(),
  LIVERY_LOG_LEVEL: z.enum(["debug", "info", "warn", "error"], "must be debug, info, warn or error").default("info"),
  LIVERY_CHAT_RATE_PER_MINUTE: wholeNumber(1, 100_000_000).default(60),
  LIVERY_TENANT_CHAT_RATE_PER_MINUTE: wholeNumber(1, 100_000_000).optional(),
  REDIS_URL: z.url({ protocol: /^rediss?$/, error: "must be a redis:// or rediss:// URL" }).optional(),
  UPSTASH_REDIS_REST_URL: httpUrl.optional(),
  UPSTASH_REDIS_REST_TOKEN: z
    .string()
    .regex(/^[\x21-\x7e]+$/, "must be plain characters without spaces")
    .optional(),
  LIVERY_REDIS_TIMEOUT_MS: wholeNumber(10, 30_000).default(500),
  LIVERY_PROVIDER_TIMEOUT_SECONDS: wholeNumber(1, 900).default(60),
  LIVERY_THINKING_TIMEOUT_SECONDS: wholeNumber(1, 1800).default(600),
  LIVERY_OCR_LANGUAGES: z
    .string()
    .transform((value) => value.split(",").flatMap((path) => path.trim() || []))
    .refine((paths) => paths.every((path) => /\.traineddata(\.gz)?$/.test(path)), {
      error: "must be the paths of .traineddata files, separated by commas",
    })
    .default([]),
  LIVERY_PRIVATE_ENDPOINTS: commaList
    .refine((hosts) => hosts.every((host) => !host.includes("/") && URL.canParse(`http://${host}`)), {
      error: "must be a comma-separated list of host or host:port, without http://",
    })
    .default([]),
  LIVERY_WORKER: z.stringbool({ error: "must be true or false" }).default(true),
  LIVERY_DNS_SERVERS: commaList
    .refine((servers) => servers.every(isDnsServer), {
      error: "must be a comma-separated list of IP addresses, each with an optional port, such as 1.1.1.1 or [::1]:53",
    })
    .default([]),
  LIVERY_CNAME_TARGET: z
    .hostname({ error: "must be a host name, such as edge.example.com" })
    .transform((name) => name.toLowerCase().replace(/\.$/, ""))
    .optional(),
  LIVERY_APEX_ADDRESSES: commaList
    .refine((addresses) => addresses.every(isIP), { error: "must be a comma-separated list of IP addresses" })
    .default([]),
  LIVERY_TLS: z.enum(["caddy", "vercel"], "must be caddy or vercel").default("caddy"),
  VERCEL_TOKEN: z.string().optional(),
  VERCEL_PROJECT_ID: z.string().optional(),
  VERCEL_TEAM_ID: z.string().optional(),
  VERCEL_API_URL: httpUrl.default("https://api.vercel.com"),
  SMTP_URL: z.url({ protocol: /^smtps?$/, error: "must be an smtp:// or smtps:// URL" }).optional(),
  MAIL_FROM: z.email({ pattern: z.regexes.html5Email, error: "must be a bare email address" }).optional(),
  STRIPE_SECRET_KEY: z
    .string()
    .regex(/^[sr]k_\w+$/, "must start with sk_ or rk_")
    .optional(),
  STRIPE_WEBHOOK_SECRET: z.string().startsWith("whsec_", "must start with whsec_").optional(),
  STRIPE_API_URL: httpUrl.default("https://api.stripe.com"),
  OTEL_EXPORTER_OTLP_ENDPOINT: httpUrl.optional(),
  CRON_SECRET: z.string().min(16, "must be at least 16 characters").optional(),
  SUPABASE_URL: httpUrl.optional(),
  SUPABASE_PUBLISHABLE_KEY: z.string().optional(),
  SUPABASE_SECRET_KEY: z.string().optional(),
  SUPABASE_JWT_SECRET: z.string().min(32, "must be at least 32 characters").optional(),
  SUPABASE_DB_URL: z.url({ protocol: /^postgres(ql)?$/, error: "must be a postgres:// URL" }).optional(),
  SUPABASE_DB_CA: z.string().optional(),
  ENCRYPTION_KEY: keyRing.optional(),
  KMS_KEY_ARN: kmsArn.optional(),
  KMS_RETIRED_KEY_ARNS: commaList.pipe(z.array(kmsArn)).default([]),
});

const ALIASES: Record<string, string> = {
  ENCRYPTION_KEY: "API_KEY_ENCRYPTION_KEY",
  SUPABASE_PUBLISHABLE_KEY: "SUPABASE_ANON_KEY",
  SUPABASE_SECRET_KEY: "SUPABASE_SERVICE_ROLE_KEY",
};

export type Settings = z.output<typeof schema> & {
  rootUrl: URL;
  trustProxy: boolean;
  isOnVercel: boolean;
  isDevelopment: boolean;
};

/** Something the operator must put right. Its message is printed without a stack, and never holds a value. */
export class SetupError extends Error {}

/** `otherProblems` are reported in the same list, so that one start names everything that is wrong. */
export function parseSettings(environment: Environment, otherProblems: string[] = []): Settings {
  const given = (name: string): string | undefined => environment[name]?.trim() || undefined;
  const nameInUse = (name: string): string => (given(name) ? name : (ALIASES[name] ?? name));
  const values = Object.fromEntries(Object.keys(schema.shape).map((name) => [name, given(nameInUse(name))]));
  const parsed = schema.safeParse(values);
  const problems = (parsed.error?.issues ?? []).map((issue) => `${nameInUse(String(issue.path[0]))} ${issue.message}`);

  if (values.SUPABASE_URL) {
    for (const name of ["SUPABASE_PUBLISHABLE_KEY", "SUPABASE_SECRET_KEY"]) {
      if (!values[name]) problems.push(`${name} is needed when SUPABASE_URL is set`);
    }
    if (!values.ENCRYPTION_KEY && !values.KMS_KEY_ARN) {
      problems.push("ENCRYPTION_KEY or KMS_KEY_ARN is needed when SUPABASE_URL is set");
    }
  }
  if (values.SUPABASE_DB_URL && !values.SUPABASE_URL)
    problems.push("SUPABASE_URL is needed when SUPABASE_DB_URL is set");
  if (values.SMTP_URL && !values.MAIL_FROM) problems.push("MAIL_FROM is needed when SMTP_URL is set");
  for (const name of values.LIVERY_TLS === "vercel" ? ["VERCEL_TOKEN", "VERCEL_PROJECT_ID"] : []) {
    if (!values[name]) problems.push(`${name} is needed when LIVERY_TLS is vercel`);
  }
  if (Boolean(values.UPSTASH_REDIS_REST_URL) !== Boolean(values.UPSTASH_REDIS_REST_TOKEN)) {
    problems.push("UPSTASH_REDIS_REST_URL and UPSTASH_REDIS_REST_TOKEN are needed together");
  }
  if (Boolean(values.STRIPE_SECRET_KEY) !== Boolean(values.STRIPE_WEBHOOK_SECRET)) {
    problems.push("STRIPE_SECRET_KEY and STRIPE_WEBHOOK_SECRET are needed together");
  }
  problems.push(...otherProblems);
  if (!parsed.success || problems.length > 0) {
    throw new SetupError(`Check your settings (see docs/settings.md):\n${problems.map((p) => `  - ${p}`).join("\n")}`);
  }

  return {
    ...parsed.data,
    rootUrl: new URL(parsed.data.LIVERY_ROOT_URL ?? `http://localhost:${parsed.data.PORT}`),
    trustProxy: parsed.data.LIVERY_TRUST_PROXY ?? Boolean(environment.VERCEL),
    isOnVercel: Boolean(environment.VERCEL),
    isDevelopment: environment.NODE_ENV === "development",
  };
}

export const settings = oncePerProcess("settings", () => parseSettings(process.env));

/** For settings whose names come from the provider table, such as `OPENAI_BASE_URL`. The first one set wins. */
export function readSetting(...names: string[]): string | undefined {
  return names.map((name) => process.env[name]?.trim()).find(Boolean);
}
