import { createHmac } from "node:crypto";
import { hashLinkToken } from "@/lib/core/infra/link-token";

/** One visit to a provider. Nothing of it is stored but `keyHash`. */
export type Visit = { state: string; nonce: string; verifier: string; keyHash: string };

/** All of it follows from the browser's cookie, the host and the state, so no other browser or host can finish the visit. */
export function deriveVisit(browserKey: string, hostname: string, state: string): Visit {
  const derive = (name: string): string =>
    createHmac("sha256", browserKey).update(`${name} ${hostname} ${state}`).digest("base64url");
  return { state, nonce: derive("nonce"), verifier: derive("verifier"), keyHash: hashLinkToken(derive("key")) };
}
