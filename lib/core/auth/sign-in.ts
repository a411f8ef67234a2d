import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import pLimit, { type LimitFunction } from "p-limit";
import { AppError } from "@/lib/core/infra/errors";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import type { Limit } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { comparePassword } from "./compare-password";
import type { AnonymousContext } from "./context";
import { findAccount } from "./find-account";
import { limitGuesses } from "./limit-guesses";
import { openSession } from "./open-session";
import { rationTokens } from "./ration-tokens";
import { passwordGrant } from "./request-tokens";
import type { SignedIn, SignIn } from "./schema";

/** Longer than a password check, so that the wait does not tell an unknown address from a wrong password. */
const REFUSAL_MS = 400;
const WINDOW_SECONDS = 15 * 60;
const ATTEMPTS_AT_ONCE = 4;

const lines = oncePerProcess("sign-in-lines", () => new Map<string, { limit: LimitFunction; length: number }>());

/** The tight limit is per address and account together, so that a stranger cannot cheaply lock someone out. */
function limitsFor({ tenant, clientAddress }: AnonymousContext, email: string): Limit[] {
  return [
    { key: tenantKey(tenant.id, "sign-in", email, clientAddress), capacity: 10, seconds: WINDOW_SECONDS },
    { key: tenantKey(tenant.id, "sign-in-account", email), capacity: 50, seconds: WINDOW_SECONDS },
    { key: tenantKey(tenant.id, "sign-in-address", clientAddress), capacity: 100, seconds: WINDOW_SECONDS },
  ];
}

/**
 * An attempt holds a token until it proves right, so a burst of right ones could empty a bucket. Letting only a few
 * from one address in at a time prevents that.
 */
async function waitInLine<Result>(key: string, attempt: () => Promise<Result>): Promise<Result> {
  const line = lines().get(key) ?? { limit: pLimit(ATTEMPTS_AT_ONCE), length: 0 };
  lines().set(key, line);
  line.length += 1;
  try {
    return await line.limit(attempt);
  } finally {
    line.length -= 1;
    if (line.length === 0) lines().delete(key);
  }
}

async function checkPassword(context: AnonymousContext, { email, password }: SignIn): Promise<SignedIn | undefined> {
  const { tenant, clientAddress } = context;
  const account = await findAccount(tenant, email);
  const memberId = account?.maySignIn ? account.id : randomUUID();
  if ((await comparePassword(tenant.id, memberId, password)) === "wrong") return undefined;
  const tokens = await rationTokens(passwordGrant(memberId, password), { memberId, clientAddress });
  return tokens && openSession(context, tokens);
}

export function signIn(context: AnonymousContext, credentials: SignIn): Promise<SignedIn> {
  const limits = limitsFor(context, credentials.email);
  return waitInLine(tenantKey(context.tenant.id, "sign-in-line", context.clientAddress), async () => {
    const earliestRefusal = sleep(REFUSAL_MS);
    const signedIn = await limitGuesses(limits, "Too many attempts to sign in.", () =>
      checkPassword(context, credentials),
    );
    if (signedIn) return signedIn;
    await earliestRefusal;
    throw new AppError("invalid_credentials", "That email and password do not match an account here.");
  });
}
