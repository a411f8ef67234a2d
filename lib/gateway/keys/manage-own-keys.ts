// The view of a member's keys in which each provider has just one: the one that their chats would use.
import type { MemberContext } from "@/lib/core/auth/context";
import { AppError } from "@/lib/core/infra/errors";
import { labelOf } from "@/lib/gateway/providers/schema";
import { addPersonalKey } from "./add-key";
import { listKeys } from "./manage-keys";
import type { KeyOptions, KeyView, OwnKey, SavedOwnKey } from "./schema";

/** A key saved by provider replaces the last one saved that way, and leaves keys with other names alone. */
const OWN_KEY_NAME = "Default";

async function findCurrentKeys(context: MemberContext): Promise<KeyView[]> {
  const rank = (key: KeyView): number =>
    !key.isActive ? 2 : ["unchecked", "valid", "unreachable"].includes(key.status) ? 0 : 1;
  const best = (await listKeys(context, "personal")).sort((a, b) => rank(a) - rank(b));
  return best.filter((key, index) => best.findIndex(({ provider }) => provider === key.provider) === index);
}

export async function listOwnKeys(context: MemberContext): Promise<OwnKey[]> {
  return (await findCurrentKeys(context)).map(({ provider, keyMask, isActive, lastUsed, lastValidatedAt }) => ({
    provider,
    keyHint: keyMask,
    isActive,
    lastUsedAt: lastUsed,
    lastValidatedAt,
  }));
}

export async function findOwnKeyId(context: MemberContext, provider: string): Promise<string> {
  const key = (await findCurrentKeys(context)).find((candidate) => candidate.provider === provider);
  if (!key) throw new AppError("not_found", `You have no saved key for ${labelOf(provider)}.`);
  return key.id;
}

export async function saveOwnKey(
  context: MemberContext,
  provider: string,
  { apiKey, ...options }: KeyOptions & { apiKey: string },
): Promise<SavedOwnKey> {
  const input = { ...options, provider, key: apiKey, keyName: OWN_KEY_NAME };
  const saved = await addPersonalKey(context, input, { replace: true, keyField: "apiKey" });
  return { provider: saved.provider, keyHint: saved.keyMask, isActive: saved.isActive };
}
