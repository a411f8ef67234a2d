import { callFunction } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { rationTokens } from "./ration-tokens";
import { refreshGrant, type Tokens } from "./request-tokens";
import { readUnverifiedIdentity } from "./verify-token";

const renewals = oncePerProcess("token-renewals", () => new Map<string, Promise<Tokens | undefined>>());

/** Undefined if the session is over. A made-up or ended one names no open session, and so costs Auth nothing. */
export async function renewTokens(tokens: Tokens, clientAddress: string): Promise<Tokens | undefined> {
  const claimed = readUnverifiedIdentity(tokens.access_token);
  if (!claimed) return undefined;
  const { memberId, sessionId } = claimed;
  try {
    await callFunction("check_session", { p_member_id: memberId, p_session_id: sessionId });
  } catch (error) {
    if (AppError.is(error, "unauthenticated")) return undefined;
    // Any other refusal is for a step that the session still owes, and it must stay alive to do that.
    if (!AppError.is(error) || error.status >= 500) throw error;
  }
  // A page's requests come at once with the same cookie, and one renewal serves them all.
  const key = tokens.refresh_token;
  const renewal =
    renewals().get(key) ??
    rationTokens(refreshGrant(key), { memberId, clientAddress }).finally(() => renewals().delete(key));
  renewals().set(key, renewal);
  return renewal;
}
