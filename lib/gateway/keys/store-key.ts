import { randomUUID } from "node:crypto";
import { callFunction } from "@/lib/core/infra/database";
import { AppError, fieldError } from "@/lib/core/infra/errors";
import { phrase } from "@/lib/core/infra/phrase";
import type { Check } from "@/lib/gateway/providers/check-credential";
import { guessDefaultModel } from "@/lib/gateway/providers/rank-models";
import { hintOf, kindOf, labelOf } from "@/lib/gateway/providers/schema";
import { convertKeyRow, type StoredKey } from "./convert-key-row";
import { sealEnvelope } from "./envelope";
import { keyRing } from "./key-ring";
import { prepareCredential } from "./prepare-credential";
import { runKeyCheck } from "./run-key-check";
import type { KeyView, NewKey, StoredScope } from "./schema";

export type Placement = {
  tenantId: string;
  scope: StoredScope;
  workspaceId?: string;
  /** One of these two authorises it. */
  actorId?: string;
  linkHash?: string;
  /** Take the place of the actor's key of the same provider and name. */
  replace?: boolean;
  /** What the request called the key, for error messages. */
  keyField?: string;
};

function refuseFailedCheck(check: Check, keyField: string, force: boolean | undefined): void {
  if (check.status === "valid" || check.status === "unchecked") return;
  const problem = check.problem ?? phrase("keys.errors.checkFailed");
  if (check.field) throw fieldError(check.field, problem);
  if (!force) throw fieldError(keyField, problem, "key_rejected");
}

/** Cleans a key, checks it if asked to, seals it and puts it in Vault. */
export async function storeKey(placement: Placement, input: NewKey): Promise<KeyView> {
  const { tenantId, scope, workspaceId, actorId, keyField = "key" } = placement;
  const credential = prepareCredential(input, keyField);
  const { provider, apiKey, config } = credential;
  const keyName = input.keyName ?? labelOf(provider).slice(0, 80);

  const id = randomUUID();
  // Nothing but a live call can tell an Azure deployment's name from a model's.
  const wantsCheck = input.validate ?? provider === "azure";
  const check = wantsCheck ? await runKeyCheck({ id, tenantId, scope, workspaceId }, credential, actorId) : undefined;
  if (check) refuseFailedCheck(check, keyField, input.force);

  const envelope = await sealEnvelope(apiKey, { id, tenantId, provider, config }, keyRing()).catch((cause: unknown) => {
    throw new AppError("unavailable", phrase("keys.errors.notEncrypted"), { cause });
  });
  const row = await callFunction("insert_provider_key", {
    p_tenant_id: tenantId,
    p_key_id: id,
    p_scope: scope,
    p_provider: provider,
    p_key_name: keyName,
    p_key_hint: hintOf(apiKey),
    p_envelope: envelope,
    p_config: config,
    p_default_model: check?.provenModel ?? guessDefaultModel(kindOf(provider), config),
    p_status: check?.status ?? "unchecked",
    p_actor_id: actorId,
    p_workspace_id: workspaceId,
    p_link_hash: placement.linkHash,
    p_replace: placement.replace ?? false,
  });
  return convertKeyRow(row as StoredKey);
}
