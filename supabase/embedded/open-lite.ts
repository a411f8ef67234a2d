import { App } from "@supabase/lite";
import { createPostgresConnection } from "@supabase/lite/postgres";
import pLimit from "p-limit";
import postgres from "postgres";
import { handleAuthAdmin } from "./handle-auth-admin";
import { isOpenAuthRoute } from "./is-open-auth-route";
import type { Secrets } from "./load-secrets";
import { POOL_OPTIONS, TIME_LIMIT } from "./open-function-caller";

export type Lite = {
  route(request: Request): Promise<Response>;
  isClosed(): boolean;
  close(): Promise<void>;
};

// Lite writes a function's JSON argument as text and then lets its driver encode that again, which makes it a string.
const serialize = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));
const JSON_TYPES = {
  json: { to: 114, from: [114], serialize, parse: JSON.parse },
  jsonb: { to: 3802, from: [3802], serialize, parse: JSON.parse },
};

/**
 * Lite with its connections. It closes for good when one of them drops: the driver would reuse that connection with a
 * dead transaction's unsent statements still in its buffer.
 */
export async function openLite(
  databaseUrl: string,
  secrets: Secrets,
  prepareSchema?: (sql: postgres.Sql) => Promise<void>,
): Promise<Lite> {
  let closing: Promise<unknown> | undefined;
  async function close(timeout = 2): Promise<void> {
    closing ??= Promise.all([sql, connection.driver].map((pool) => pool.end({ timeout })));
    await closing;
  }
  const options = { ...POOL_OPTIONS, onclose: () => void close(0) };
  const sql = postgres(databaseUrl, { max: 4, ...options });
  const connection = createPostgresConnection({
    url: databaseUrl,
    postgresOptions: { max: 20, types: JSON_TYPES, connection: TIME_LIMIT, ...options },
  });
  const lite = new App({
    connection,
    auth: {
      enabled: true,
      enable_signup: false,
      jwt_secret: secrets.jwtSecret,
      publishable_key: secrets.publishableKey,
      secret_key: secrets.secretKey,
    },
    options: { server: { admin: false, disableStudio: true } },
  });
  try {
    await lite.ensureSystemSchema();
    await prepareSchema?.(sql);
    // Lite sets up row security during its first request, and a second one at that moment would race it.
    const headers = { apikey: secrets.publishableKey };
    await lite.fetch(new Request("http://127.0.0.1/rest/v1/tenants?limit=1", { headers }));
  } catch (error) {
    await close(0);
    throw error;
  }

  // Lite's auth service keeps the open transaction on itself, so two calls at once could share one.
  const oneAtATime = pLimit(1);
  const route = async (request: Request): Promise<Response> => {
    const { pathname } = new URL(request.url);
    if (pathname.startsWith("/rest/v1/")) return lite.fetch(request);
    if (pathname.startsWith("/auth/v1/admin/")) return handleAuthAdmin(request, sql, secrets.secretKey);
    if (isOpenAuthRoute(request.method, pathname)) return oneAtATime(() => lite.fetch(request));
    return new Response(null, { status: 404 });
  };

  return { route, close, isClosed: () => closing !== undefined };
}
