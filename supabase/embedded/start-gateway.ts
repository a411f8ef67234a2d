import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { App } from "@supabase/lite";
import { createPostgresConnection } from "@supabase/lite/postgres";
import pLimit from "p-limit";
import postgres from "postgres";
import { migrate } from "../migrate";
import { handleAuthAdmin } from "./handle-auth-admin";
import { hushLite } from "./hush-lite";
import { listenOnLoopback } from "./listen-on-loopback";
import type { Secrets } from "./load-secrets";

export type Gateway = { url: string; stop(): Promise<void> };

// Lite writes a function's JSON argument as text and then lets its driver encode that again, which makes it a string.
const serialize = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));
const JSON_TYPES = {
  json: { to: 114, from: [114], serialize, parse: JSON.parse },
  jsonb: { to: 3802, from: [3802], serialize, parse: JSON.parse },
};

/** Brings the schema up to date, then serves Supabase's Data API and Auth from Lite on a free loopback port. */
export async function startGateway(databaseUrl: string, secrets: Secrets, migrateUpTo?: string): Promise<Gateway> {
  hushLite();
  const quiet = { onnotice: (): void => {} };
  const sql = postgres(databaseUrl, { max: 4, ...quiet });
  const connection = createPostgresConnection({
    url: databaseUrl,
    postgresOptions: { max: 20, types: JSON_TYPES, ...quiet },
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
  await lite.ensureSystemSchema();
  await sql.unsafe(readFileSync(new URL("platform.sql", import.meta.url), "utf8"));
  await migrate(databaseUrl, migrateUpTo);

  // Lite sets up row security during its first request, and a second one at that moment would race it.
  const headers = { apikey: secrets.publishableKey };
  await lite.fetch(new Request("http://127.0.0.1/rest/v1/tenants?limit=1", { headers }));

  // Lite's auth service keeps the open transaction on itself, so two calls at once could share one.
  const oneAtATime = pLimit(1);
  const route = async (request: Request): Promise<Response> => {
    const { pathname } = new URL(request.url);
    if (pathname.startsWith("/rest/v1/")) return lite.fetch(request);
    if (pathname.startsWith("/auth/v1/admin/")) return handleAuthAdmin(request, sql, secrets.secretKey);
    if (pathname.startsWith("/auth/v1/")) return oneAtATime(() => lite.fetch(request));
    return new Response(null, { status: 404 });
  };

  const server = createServer(
    { keepAliveTimeout: 65_000 },
    getRequestListener(route, { overrideGlobalObjects: false }),
  );
  return {
    url: `http://127.0.0.1:${await listenOnLoopback(server)}`,
    async stop() {
      server.close();
      server.closeAllConnections();
      await Promise.all([sql.end({ timeout: 2 }), connection.driver.end({ timeout: 2 })]);
    },
  };
}
