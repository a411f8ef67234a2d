import { LRUCache } from "lru-cache";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { type TenantKey, tenantKey } from "@/lib/core/infra/tenant-key";
import { composePrompt, type LoadedPrompt } from "./compose-prompt";

type Version = { id: string; body: string };
export type RecalledPrompts = { ids: string[]; compose(loaded: LoadedPrompt): string };

const MAX_CHARACTERS = 16_000_000;
const ENTRY_OVERHEAD = 200;
/** Their ids travel with every turn, because only the database knows a conversation's workspace. */
const VERSIONS_PER_TENANT = 16;

/**
 * The versions that each tenant last used here. They are never served on trust: the turn's database call is told their
 * ids, and sends the body of any live version that is not among them. Not in Redis, where it would cost a round trip.
 */
const prompts = oncePerProcess(
  "prompts",
  () =>
    new LRUCache<TenantKey, Version[]>({
      maxSize: MAX_CHARACTERS,
      sizeCalculation: (versions) => versions.reduce((sum, { body }) => sum + body.length, ENTRY_OVERHEAD),
    }),
);

/** Holds on to what it recalled, so that an eviction during the database call loses nothing. */
export function recallPrompts(tenantId: string): RecalledPrompts {
  const key = tenantKey(tenantId, "prompt");
  const held = prompts().get(key) ?? [];
  const complete = (layer: LoadedPrompt["tenant"]): Version | null =>
    layer && { id: layer.id, body: layer.body ?? held.find(({ id }) => id === layer.id)?.body ?? "" };
  return {
    ids: held.map(({ id }) => id),
    compose(loaded) {
      const [tenant, workspace] = [complete(loaded.tenant), complete(loaded.workspace)];
      const used = [tenant, workspace].filter((version) => version !== null);
      const others = held.filter(({ id }) => id !== tenant?.id && id !== workspace?.id);
      prompts().set(key, [...used, ...others].slice(0, VERSIONS_PER_TENANT));
      return composePrompt({ ...loaded, tenant, workspace });
    },
  };
}
