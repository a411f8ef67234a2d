import { LRUCache } from "lru-cache";
import { oncePerProcess } from "@/lib/infra/once-per-process";
import { type TenantKey, tenantKey } from "@/lib/infra/tenant-key";

export type PromptVersion = { id: string; body: string };

const MAX_CHARACTERS = 16_000_000;
const ENTRY_OVERHEAD = 200;

/**
 * The version that each tenant last used here. It is never served on trust: the turn's database call is told its id,
 * and sends the body unless that version is still the live one. It is not in Redis, where it would cost a round trip.
 */
const prompts = oncePerProcess(
  "prompts",
  () =>
    new LRUCache<TenantKey, PromptVersion>({
      maxSize: MAX_CHARACTERS,
      sizeCalculation: ({ body }) => body.length + ENTRY_OVERHEAD,
    }),
);

export function recallPrompt(tenantId: string): PromptVersion | undefined {
  return prompts().get(tenantKey(tenantId, "prompt"));
}

export function rememberPrompt(tenantId: string, version: PromptVersion): void {
  prompts().set(tenantKey(tenantId, "prompt"), version);
}
