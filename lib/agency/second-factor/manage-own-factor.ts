import { Secret, TOTP } from "otpauth";
import { confirmPassword } from "@/lib/core/auth/confirm-password";
import { type ArrivalContext, asActor, type CallerContext, type MemberContext } from "@/lib/core/auth/context";
import { limitGuesses } from "@/lib/core/auth/limit-guesses";
import { asSession } from "@/lib/core/auth/load-member";
import type { Confirmation } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import { takeTokens } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import { sealSecret } from "@/lib/gateway/keys/seal-secret";
import { codeRequired } from "./check-code";
import { createRecoveryCodes, findStep, hashRecoveryCode, normalizeCode } from "./codes";
import { type OwnFactor, ownFactorSchema, type RecoveryCodes, type Setup } from "./schema";
import { describeUse, findFactor, openFactor } from "./stored-factor";
import { tellOfFactor } from "./tell-of-factor";

export async function getOwnFactor(context: MemberContext): Promise<OwnFactor> {
  return ownFactorSchema.parse(await callFunction("get_own_second_factor", asActor(context)));
}

/** Each change is an entry in the audit log, and a mail. */
async function confirmChange(context: CallerContext, { password }: Confirmation): Promise<void> {
  await confirmPassword(context, password);
  const key = tenantKey(context.tenant.id, "second-factor-change", context.member.id);
  await takeTokens([{ key, capacity: 20, seconds: 3600 }], phrase("auth.errors.tooManyChanges"));
}

/** Nothing changes until a code confirms it. A factor that the member has stays in use until then. */
export async function beginSetup(context: ArrivalContext & CallerContext, confirmation: Confirmation): Promise<Setup> {
  const { tenant, member } = context;
  if (context.owes === "code") throw codeRequired();
  await confirmChange(context, confirmation);
  // In an app's label, a colon ends the name of the site.
  const app = new TOTP({ issuer: tenant.brand.name.replaceAll(":", " "), label: member.email, secret: new Secret() });
  const sealed = await sealSecret(app.secret.base32, describeUse(tenant.id, member.id));
  await callFunction("begin_second_factor", { ...asSession(context), p_sealed: sealed });
  return { secret: app.secret.base32, uri: app.toString() };
}

export async function confirmSetup(context: ArrivalContext, typed: string): Promise<RecoveryCodes> {
  const { tenant, member } = context;
  if (context.owes === "code") throw codeRequired();
  const factor = await findFactor(tenant.id, member.id, "being set up");
  if (!factor) throw new AppError("conflict", phrase("auth.errors.noSetup"));
  const secret = await openFactor(factor, describeUse(tenant.id, member.id));
  const limit = { key: tenantKey(tenant.id, "setup-code", member.id), capacity: 10, seconds: 15 * 60 };
  const step = await limitGuesses([limit], phrase("auth.errors.tooManyCodes"), async () =>
    findStep(secret, normalizeCode(typed)),
  );
  if (!step) throw fieldError("code", phrase("auth.errors.wrongSetupCode"));
  const recoveryCodes = createRecoveryCodes();
  await callFunction("confirm_second_factor", {
    ...asSession(context),
    p_factor_id: factor.id,
    p_step: step,
    p_recovery_hashes: recoveryCodes.map(hashRecoveryCode),
  });
  await tellOfFactor(tenant, member.email, phrase("auth.mail.factor.added"));
  return { recoveryCodes };
}

export async function replaceRecoveryCodes(context: CallerContext, confirmation: Confirmation): Promise<RecoveryCodes> {
  await confirmChange(context, confirmation);
  const recoveryCodes = createRecoveryCodes();
  await callFunction("replace_recovery_codes", {
    ...asSession(context),
    p_recovery_hashes: recoveryCodes.map(hashRecoveryCode),
  });
  await tellOfFactor(context.tenant, context.member.email, phrase("auth.mail.factor.newCodes"));
  return { recoveryCodes };
}

export async function removeOwnFactor(context: CallerContext, confirmation: Confirmation): Promise<void> {
  await confirmChange(context, confirmation);
  await callFunction("remove_own_second_factor", asSession(context));
  await tellOfFactor(context.tenant, context.member.email, phrase("auth.mail.factor.removed"));
}
