import type { Env } from "@/tests/support/livery";

const HEX = "0".repeat(64);
const ARN = "arn:aws:kms:us-east-1:000000000000:key/not-real";
const PROJECT = { SUPABASE_URL: "https://project.example.test" };
const bounds = (port: number, rate: number, redis: number, provider: number) => ({
  PORT: `${port}`,
  LIVERY_CHAT_RATE_PER_MINUTE: `${rate}`,
  LIVERY_TENANT_CHAT_RATE_PER_MINUTE: `${rate}`,
  LIVERY_REDIS_TIMEOUT_MS: `${redis}`,
  LIVERY_PROVIDER_TIMEOUT_SECONDS: `${provider}`,
});

/** Environments that are only parsed: nothing connects to these addresses. */
export const SAMPLE_SETTINGS: Record<string, Env> = {
  defaults: {},
  lowest: bounds(1, 1, 10, 1),
  highest: bounds(65535, 100_000_000, 30_000, 900),
  aliases: { ...PROJECT, API_KEY_ENCRYPTION_KEY: HEX, SUPABASE_ANON_KEY: "anon", SUPABASE_SERVICE_ROLE_KEY: "service" },
  "on Vercel": { VERCEL: "1" },
  "all the others": {
    ...PROJECT,
    LIVERY_BIND: "::1",
    LIVERY_DATA_DIR: "data",
    LIVERY_ROOT_URL: "https://ai.example.test",
    LIVERY_TRUST_PROXY: "true",
    LIVERY_LOG_LEVEL: "debug",
    LIVERY_PRIVATE_ENDPOINTS: "one.test, two.test:8080",
    LIVERY_WORKER: "false",
    LIVERY_DNS_SERVERS: "192.0.2.1,[::1]:53",
    LIVERY_CNAME_TARGET: "Edge.example.test",
    LIVERY_APEX_ADDRESSES: "192.0.2.2,2001:db8::1",
    LIVERY_TLS: "vercel",
    REDIS_URL: "rediss://redis.example.test",
    UPSTASH_REDIS_REST_URL: "https://upstash.example.test",
    UPSTASH_REDIS_REST_TOKEN: "not-real",
    VERCEL_TOKEN: "not-real",
    VERCEL_PROJECT_ID: "project",
    VERCEL_TEAM_ID: "team",
    VERCEL_API_URL: "https://vercel.example.test",
    SMTP_URL: "smtps://mail.example.test",
    MAIL_FROM: "no-reply@example.test",
    STRIPE_SECRET_KEY: "rk_not_real",
    STRIPE_WEBHOOK_SECRET: "whsec_not_real",
    STRIPE_API_URL: "https://stripe.example.test",
    OTEL_EXPORTER_OTLP_ENDPOINT: "https://spans.example.test",
    CRON_SECRET: "sixteen-letters!",
    SUPABASE_PUBLISHABLE_KEY: "publishable",
    SUPABASE_SECRET_KEY: "secret",
    SUPABASE_JWT_SECRET: "0".repeat(32),
    SUPABASE_DB_URL: "postgresql://database.example.test/postgres",
    ENCRYPTION_KEY: `${HEX},${"1".repeat(64)}`,
    KMS_KEY_ARN: ARN,
    KMS_RETIRED_KEY_ARNS: `${ARN}-1,${ARN}-2`,
  },
};

const STEMS = `OPENAI ANTHROPIC GEMINI GOOGLE MISTRAL GROQ TOGETHER DEEPSEEK HUGGINGFACE COHERE AZURE BEDROCK OPENROUTER
  ROBOFLOW EDENAI`.split(/\s+/);

/** The providers' settings have no schema to ask. A command names each one that it reads and finds malformed. */
export const MALFORMED_SETTINGS: Env = Object.fromEntries(
  STEMS.flatMap((stem) => [`${stem}_API_KEY`, `${stem}_BASE_URL`]).map((name) => [name, "not valid"]),
);
export const listNamedSettings = (output: string) =>
  [...new Set(output.match(/(?<=- )[A-Z_]+(_API_KEY|_BASE_URL)/g))].sort();
