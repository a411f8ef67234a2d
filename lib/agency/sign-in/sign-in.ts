import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import pLimit, { type LimitFunction } from "p-limit";
import { checkCode, codeRequired } from "@/lib/agency/second-factor/check-code";
import { comparePassword } from "@/lib/core/auth/compare-password";
import type { AnonymousContext } from "@/lib/core/auth/context";
import { findAccount } from "@/lib/core/auth/find-account";
import { limitGuesses } from "@/lib/core/auth/limit-guesses";
import { openSession } from "@/lib/core/auth/open-session";
import { rationTokens } from "@/lib/core/auth/ration-tokens";
import { passwordGrant } from "@/lib/core/auth/request-tokens";
import type { SignedIn, SignIn } from "@/lib/core/auth/schema";
import { endSession } from "@/lib/core/auth/sign-out";
import { AppError } from "@/lib/core/infra/errors";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { phrase } from "@/lib/core/infra/phrase";
import type { Limit } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";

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

const ssoRequired = (): AppError => new AppError("sso_required", phrase("auth.errors.ssoRequired"));

async function checkPassword(
  context: AnonymousContext,
  { email, password, code }: SignIn,
): Promise<SignedIn | undefined> {
  const { tenant, clientAddress } = context;
  const account = await findAccount(tenant, email);
  const memberId = account?.maySignIn ? account.id : randomUUID();
  const verdict = await comparePassword(tenant.id, memberId, password);
  if (verdict === "wrong") return undefined;
  const needsCode = Boolean(account?.hasSecondFactor);
  if (verdict === "right" && account?.mustUseSso) throw ssoRequired();
  if (verdict === "right" && needsCode && !code) throw codeRequired();
  // Auth is asked before the code is checked, so that a busy Auth costs nobody a recovery code.
  const tokens = await rationTokens(passwordGrant(memberId, password), { memberId, clientAddress });
  if (!tokens) return undefined;
  try {
    if (account?.mustUseSso) throw ssoRequired();
    if (needsCode) await checkCode(tenant, { id: memberId, email }, code);
  } catch (refusal) {
    await endSession(tokens.access_token);
    throw refusal;
  }
  return openSession(context, tokens, { hasPassedCode: needsCode });
}

export function signIn(context: AnonymousContext, credentials: SignIn): Promise<SignedIn> {
  const limits = limitsFor(context, credentials.email);
  return waitInLine(tenantKey(context.tenant.id, "sign-in-line", context.clientAddress), async () => {
    const earliestRefusal = sleep(REFUSAL_MS);
    const signedIn = await limitGuesses(limits, phrase("auth.errors.tooManySignIns"), () =>
      checkPassword(context, credentials),
    );
    if (signedIn) return signedIn;
    await earliestRefusal;
    throw new AppError("invalid_credentials", phrase("auth.errors.noMatch"));
  });
}
