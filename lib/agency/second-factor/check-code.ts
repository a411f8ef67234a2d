import { limitGuesses } from "@/lib/core/auth/limit-guesses";
import type { Member } from "@/lib/core/auth/schema";
import { callFunction } from "@/lib/core/infra/database";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import type { Limit } from "@/lib/core/infra/rate-limit";
import { tenantKey } from "@/lib/core/infra/tenant-key";
import type { Tenant } from "@/lib/core/tenants/schema";
import { findStep, hashRecoveryCode, isAppCode, normalizeCode } from "./codes";
import { describeUse, type Factor, findFactor, openFactor } from "./stored-factor";
import { tellOfFactor } from "./tell-of-factor";

type Owner = Pick<Member, "id" | "email">;

export const codeRequired = (): AppError => new AppError("code_required", phrase("auth.errors.codeRequired"));

/**
 * By factor and not by address, since a guesser can have many addresses. Recovery codes cannot be guessed and are counted
 * apart, so that someone who has the password cannot keep the owner out by guessing at the app's.
 */
function listLimits(tenantId: string, factorId: string, code: string): Limit[] {
  const key = (name: string): Limit["key"] => tenantKey(tenantId, name, factorId);
  if (!isAppCode(code)) return [{ key: key("recovery-code"), capacity: 10, seconds: 60 }];
  return [
    { key: key("code"), capacity: 10, seconds: 15 * 60 },
    { key: key("code-day"), capacity: 30, seconds: 24 * 60 * 60 },
  ];
}

async function spendAppCode(tenant: Tenant, owner: Owner, factor: Factor, code: string): Promise<boolean> {
  const step = findStep(await openFactor(factor, describeUse(tenant.id, owner.id)), code);
  return (
    step !== undefined && callFunction("spend_code", { p_tenant_id: tenant.id, p_factor_id: factor.id, p_step: step })
  );
}

async function spendRecoveryCode(tenant: Tenant, owner: Owner, factor: Factor, code: string): Promise<boolean> {
  const args = { p_tenant_id: tenant.id, p_factor_id: factor.id, p_hash: hashRecoveryCode(code) };
  const left: number | null = await callFunction("spend_recovery_code", args);
  if (left !== null) await tellOfFactor(tenant, owner.email, phrase("auth.mail.factor.recoveryCodeUsed", { left }));
  return left !== null;
}

/** Spends a code of either kind, or throws. Someone whose factor has just been removed needs none. */
export async function checkCode(tenant: Tenant, owner: Owner, typed = ""): Promise<void> {
  const factor = await findFactor(tenant.id, owner.id, "in use");
  if (!factor) return;
  const code = normalizeCode(typed);
  if (!typed.trim()) throw codeRequired();
  const spend = isAppCode(code) ? spendAppCode : spendRecoveryCode;
  const limits = listLimits(tenant.id, factor.id, code);
  if (!(await limitGuesses(limits, phrase("auth.errors.tooManyCodes"), () => spend(tenant, owner, factor, code))))
    throw fieldError("code", phrase("auth.errors.wrongCode"), "invalid_code");
}
