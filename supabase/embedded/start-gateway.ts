import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { migrate } from "../migrate";
import { hushLite } from "./hush-lite";
import { listenOnLoopback } from "./listen-on-loopback";
import type { Secrets } from "./load-secrets";
import { type Lite, openLite } from "./open-lite";

export type Gateway = { url: string; stop(): Promise<void> };

const unavailable = (): Response => Response.json({ message: "The database is not answering." }, { status: 503 });

/** Brings the schema up to date, then serves Supabase's Data API and Auth from Lite on a free loopback port. */
export async function startGateway(databaseUrl: string, secrets: Secrets, migrateUpTo?: string): Promise<Gateway> {
  hushLite();
  let lite = await openLite(databaseUrl, secrets, async (sql) => {
    await sql.unsafe(readFileSync(new URL("platform.sql", import.meta.url), "utf8"));
    await migrate(databaseUrl, migrateUpTo);
  });

  let reopening: Promise<void> | undefined;
  async function reopen(): Promise<void> {
    lite = await openLite(databaseUrl, secrets).catch((): Lite => lite);
    reopening = undefined;
  }

  async function route(request: Request): Promise<Response> {
    if (lite.isClosed()) {
      reopening ??= reopen();
      await reopening;
    }
    const used = lite;
    if (used.isClosed()) return unavailable();
    const response = await used.route(request);
    // Whatever Lite made of a dropped connection, the caller must learn that it may try again.
    return !response.ok && used.isClosed() ? unavailable() : response;
  }

  const server = createServer(
    { keepAliveTimeout: 65_000 },
    getRequestListener(route, { overrideGlobalObjects: false }),
  );
  return {
    url: `http://127.0.0.1:${await listenOnLoopback(server)}`,
    async stop() {
      server.close();
      server.closeAllConnections();
      await reopening;
      await lite.close();
    },
  };
}
