import { createClient, type SupabaseClient } from "@supabase/supabase-js";
import { Agent, request } from "undici";
import { createFetch } from "./create-fetch";
import type { Database } from "./database.types";
import { oncePerProcess } from "./once-per-process";
import { siteHeader } from "./request-scope";
import { SetupError, settings } from "./settings";

export type Client = SupabaseClient<Database>;

/** How long the server waits for the database. */
export const ANSWER_MS = 15_000;

const connections = oncePerProcess(
  "supabase-connections",
  () => new Agent({ connections: 64, headersTimeout: ANSWER_MS, bodyTimeout: ANSWER_MS }),
);
export const supabaseFetch = oncePerProcess("supabase-fetch", () => createFetch(connections()));

export function supabaseProject(): { url: string; publishableKey: string; secretKey: string } {
  const { SUPABASE_URL: url, SUPABASE_PUBLISHABLE_KEY: publishableKey, SUPABASE_SECRET_KEY: secretKey } = settings();
  if (!url || !publishableKey || !secretKey) {
    throw new SetupError("SUPABASE_URL is not set. Set it, or use `npm start`, which runs an embedded stack.");
  }
  return { url: url.replace(/\/+$/, ""), publishableKey, secretKey };
}

/** Passes over row security. Never sign in on it: every later call would run as that user. */
export const serviceClient = oncePerProcess<Client>("service-client", () => {
  const { url, secretKey } = supabaseProject();
  return createClient<Database>(url, secretKey, {
    auth: { persistSession: false, autoRefreshToken: false, detectSessionInUrl: false },
    global: { fetch: supabaseFetch() },
  });
});

/** Status 0 is no answer at all. */
export type FunctionAnswer = { status: number; text: string };
/** Calls a SQL function as the server. `args` is JSON, and the function can read the `headers`. */
export type CallFunction = (name: string, args: string, headers: object) => Promise<FunctionAnswer>;

/** The request that `serviceClient().rpc` sends, without the web streams that would be a good part of a turn's time. */
const postToDataApi: CallFunction = async (name, args, given) => {
  const { url, secretKey } = supabaseProject();
  const headers = {
    apikey: secretKey,
    authorization: `Bearer ${secretKey}`,
    "content-type": "application/json",
    "content-profile": "public",
    ...given,
  };
  const options = { dispatcher: connections(), method: "POST", headers, body: args } as const;
  try {
    const { statusCode, body } = await request(`${url}/rest/v1/rpc/${name}`, options);
    return { status: statusCode, text: await body.text() };
  } catch (error) {
    return { status: 0, text: String(error) };
  }
};

const functions = oncePerProcess("function-caller", () => ({ call: postToDataApi }));

/** For the web server of the embedded stack, which has PostgreSQL beside it and need not go through the launcher. */
export function callFunctionsBy(call: CallFunction): void {
  functions().call = call;
}

export function sendToFunction(name: string, args: unknown): Promise<FunctionAnswer> {
  return functions().call(name, JSON.stringify(args ?? {}), { "x-reads-phrases": "true", ...siteHeader() });
}

/** Reads as one member, so that row security decides what comes back even if a query forgets a filter. */
export function memberClient(accessToken: string): Client {
  const { url, publishableKey } = supabaseProject();
  return createClient<Database>(url, publishableKey, {
    accessToken: async () => accessToken,
    global: { fetch: supabaseFetch() },
  });
}
