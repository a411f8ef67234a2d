import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { getRequestListener } from "@hono/node-server";
import { migrate } from "../migrate";
import { holdsKey } from "./holds-key";
import { hushLite } from "./hush-lite";
import { listenOnLoopback } from "./listen-on-loopback";
import type { Secrets } from "./load-secrets";
import { openFunctionCaller } from "./open-function-caller";
import { type Lite, openLite } from "./open-lite";

export type Gateway = { url: string; stop(): Promise<void> };

const unavailable = (): Response => Response.json({ message: "The database is not answering." }, { status: 503 });

/** The function that a plain `rpc` with the secret key names. Anything else, a member's call included, is for Lite. */
function findServerCall({ method, url = "", headers }: IncomingMessage, secretKey: string): string | undefined {
  const isServer =
    holdsKey(headers.apikey, secretKey) &&
    (headers.authorization === undefined || holdsKey(headers.authorization, `Bearer ${secretKey}`));
  return method === "POST" && isServer ? /^\/rest\/v1\/rpc\/(\w+)$/.exec(url)?.[1] : undefined;
}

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

  async function current(): Promise<Lite> {
    if (lite.isClosed()) {
      reopening ??= reopen();
      await reopening;
    }
    return lite;
  }

  async function route(request: Request): Promise<Response> {
    const used = await current();
    if (used.isClosed()) return unavailable();
    const response = await used.route(request);
    // Whatever Lite made of a dropped connection, the caller must learn that it may try again.
    return !response.ok && used.isClosed() ? unavailable() : response;
  }

  const functions = openFunctionCaller(databaseUrl);
  async function serveCall(name: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const args = await text(request);
    const { apikey: _key, authorization: _token, ...headers } = request.headers;
    const answer = await functions.call(name, args, headers);
    response.writeHead(answer.status, { "content-type": "application/json" }).end(answer.text);
  }

  const serveLite = getRequestListener(route, { overrideGlobalObjects: false });
  const server = createServer({ keepAliveTimeout: 65_000 }, (request, response) => {
    const name = findServerCall(request, secrets.secretKey);
    if (name) serveCall(name, request, response).catch(() => response.destroy());
    else void serveLite(request, response);
  });
  return {
    url: `http://127.0.0.1:${await listenOnLoopback(server)}`,
    async stop() {
      server.close();
      server.closeAllConnections();
      await reopening;
      await Promise.all([lite.close(), functions.close()]);
    },
  };
}
