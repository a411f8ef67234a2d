import { callFunction } from "@/lib/core/infra/database";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { comparePassword } from "./compare-password";
import { type CallerContext, type MemberContext, refusePreview } from "./context";
import { limitGuesses } from "./limit-guesses";
import { asSession } from "./load-member";
import { rationTokens } from "./ration-tokens";
import { passwordGrant } from "./request-tokens";
import { type ConfirmationState, confirmationStateSchema } from "./schema";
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

async function checkPassword(context: CallerContext, password: string | undefined, field: string): Promise<void> {
  const { tenant, member } = context;
  if (!password) throw fieldError(field, phrase("sso.errors.passwordNeeded"));
  const limits = [
    { key: tenantKey(tenant.id, "confirm-password", member.id), capacity: ATTEMPTS, seconds: WINDOW_SECONDS },
  ];
  if (!(await limitGuesses(limits, phrase("auth.errors.tooManyPasswords"), () => isOwnPassword(context, password))))
    throw fieldError(field, phrase("auth.errors.wrongPassword"));
}

export async function getConfirmation(context: MemberContext): Promise<ConfirmationState> {
  return confirmationStateSchema.parse(await callFunction("get_confirmation", asSession(context)));
}

/**
 * Asks for the password again before what cannot be undone, in case someone else is at an open session. Someone who has
 * no password, or may not use it, must have just signed in again at their identity provider.
 */
export async function confirmPassword(context: CallerContext, password: string | undefined): Promise<void> {
  refusePreview(context.member);
  const { isByProvider, secondsLeft } = await getConfirmation(context);
  if (!isByProvider) await checkPassword(context, password, "password");
  else if (secondsLeft === 0) throw new AppError("confirmation_required", phrase("sso.errors.confirmFirst"));
}

/** A provider's word is not enough for a new password, which would outlast the provider's say over the account. */
export async function confirmCurrentPassword(context: CallerContext, password: string): Promise<void> {
  refusePreview(context.member);
  if ((await getConfirmation(context)).isByProvider) throw new AppError("sso_required", phrase("sso.password.unused"));
  await checkPassword(context, password, "currentPassword");
}
