import { fieldError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { comparePassword } from "./compare-password";
import { type CallerContext, refusePreview } from "./context";
import { limitGuesses } from "./limit-guesses";
import { rationTokens } from "./ration-tokens";
import { passwordGrant } from "./request-tokens";
import { endSession } from "./sign-out";

const ATTEMPTS = 10;
const WINDOW_SECONDS = 15 * 60;

async function isOwnPassword({ tenant, member, clientAddress }: CallerContext, password: string): Promise<boolean> {
  const verdict = await comparePassword(tenant.id, member.id, password);
  if (verdict !== "unreadable") return verdict === "right";
  // Auth checks a password only by opening a session. This one reaches no browser.
  const tokens = await rationTokens(passwordGrant(member.id, password), { memberId: member.id, clientAddress });
  if (tokens) await endSession(tokens.access_token);
  return tokens !== undefined;
}

/** Asks for the password again before what cannot be undone, in case someone else is at an open session. */
export async function confirmPassword(context: CallerContext, password: string, field = "password"): Promise<void> {
  const { tenant, member } = context;
  refusePreview(member);
  const limits = [
    { key: tenantKey(tenant.id, "confirm-password", member.id), capacity: ATTEMPTS, seconds: WINDOW_SECONDS },
  ];
  if (!(await limitGuesses(limits, phrase("auth.errors.tooManyPasswords"), () => isOwnPassword(context, password))))
    throw fieldError(field, phrase("auth.errors.wrongPassword"));
}
