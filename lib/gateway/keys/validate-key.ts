import { asActor, type MemberContext } from "@/lib/core/auth/context";
import { callFunction, unwrap } from "@/lib/core/infra/database";
import { AppError } from "@/lib/core/infra/errors";
import { sayToCaller } from "@/lib/core/language/speak";
import type { Check } from "@/lib/gateway/providers/check-credential";
import type { Credential } from "@/lib/gateway/providers/connect";
import { type ProviderFailure, phraseCause } from "@/lib/gateway/providers/failure";
import { labelOf } from "@/lib/gateway/providers/schema";
import { convertKeyRow } from "./convert-key-row";
import { openStoredKey } from "./open-key";
import { runKeyCheck } from "./run-key-check";
import type { KeyCheckView, KeyView } from "./schema";

async function checkStoredKey(key: KeyView & { tenantId: string }, memberId: string): Promise<Check> {
  let credential: Credential;
  try {
    credential = await openStoredKey(key);
  } catch (error) {
    if (AppError.is(error)) throw error;
    const { kind } = (error as ProviderFailure).failure;
    const problem = phraseCause(kind, labelOf(key.provider));
    if (kind === "key_service_down") throw new AppError("unavailable", problem);
    return { status: "unreadable", problem, models: [] };
  }
  return runKeyCheck(key, credential, memberId);
}

/** Checks a stored key with its provider, and records what was found. */
export async function validateKey(context: MemberContext, id: string): Promise<KeyCheckView> {
  const [row] = await unwrap(context.db.from("provider_keys").select("*").eq("id", id));
  if (!row) throw new AppError("not_found", "There is no such key.");
  const { status, problem, models, provenModel } = await checkStoredKey(
    { ...convertKeyRow(row), tenantId: row.tenant_id },
    context.member.id,
  );
  await callFunction("record_key_check", {
    ...asActor(context),
    p_key_id: id,
    p_status: status,
    p_default_model: provenModel,
  });
  return {
    valid: status === "valid",
    provider: row.provider,
    status,
    models: models.map((model) => model.name),
    error: problem && sayToCaller(problem),
  };
}
