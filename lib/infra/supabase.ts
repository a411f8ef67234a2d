import { createClient, type SupabaseClient } from "@supabase/supabase-js";
import { Agent } from "undici";
import { createFetch } from "./create-fetch";
import type { Database } from "./database.types";
import { oncePerProcess } from "./once-per-process";
import { SetupError, settings } from "./settings";

export type Client = SupabaseClient<Database>;

export const supabaseFetch = oncePerProcess("supabase-fetch", () =>
  createFetch(new Agent({ connections: 64, headersTimeout: 15_000, bodyTimeout: 15_000 })),
);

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

/** Reads as one member, so that row security decides what comes back even if a query forgets a filter. */
export function memberClient(accessToken: string): Client {
  const { url, publishableKey } = supabaseProject();
  return createClient<Database>(url, publishableKey, {
    accessToken: async () => accessToken,
    global: { fetch: supabaseFetch() },
  });
}
