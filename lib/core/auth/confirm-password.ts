import { fieldError } from "@/lib/core/infra/errors";
import { returnTokens, takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { type CallerContext, refusePreview } from "./context";
import { CookieSession } from "./cookie-session";
import { openSession } from "./open-session";
import { signOut } from "./sign-out";

const ATTEMPTS = 10;
const WINDOW_SECONDS = 15 * 60;

/** Asks for the password again before what cannot be undone, in case someone else is at an open session. */
export async function confirmPassword(
  { tenant, member, clientAddress }: CallerContext,
  password: string,
): Promise<void> {
  refusePreview(member);
  const limits = [
    { key: tenantKey(tenant.id, "confirm-password", member.id), capacity: ATTEMPTS, seconds: WINDOW_SECONDS },
  ];
  await takeTokens(limits, "Too many wrong passwords.");
  // Auth checks a password only by opening a session. This one reaches no browser.
  const visitor = { tenant, clientAddress, session: new CookieSession(null, clientAddress) };
  const opened = await openSession(visitor, member.id, password);
  if (!opened) throw fieldError("password", "That is not your password.");
  await returnTokens(limits);
  await signOut(visitor, opened.accessToken);
}
