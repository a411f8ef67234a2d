import { LRUCache } from "lru-cache";
import { oncePerProcess } from "@/lib/core/infra/once-per-process";
import { type TenantKey, tenantKey } from "@/lib/core/infra/tenant-key";
import { openKey } from "@/lib/gateway/keys/open-key";
import type { Payer } from "@/lib/gateway/keys/schema";
import { guessCapabilities } from "@/lib/gateway/providers/convert-model-entry";
import { listModels } from "@/lib/gateway/providers/list-models";
import { type Capabilities, kindOf, type ListedModel, splitModel } from "@/lib/gateway/providers/schema";

const LIST_TIMEOUT_MS = 8000;
const FRESH_MS = 15 * 60_000;
const AFTER_FAILURE_MS = 30_000;

const lists = oncePerProcess(
  "model-lists",
  () =>
    new LRUCache<TenantKey, ListedModel[], { payer: Payer }>({
      maxSize: 200_000,
      sizeCalculation: (models) => models.length + 10,
      ttl: FRESH_MS,
      allowStale: true,
      async fetchMethod(_key, stale, { context, options }) {
        try {
          return await listModels(await openKey(context.payer), AbortSignal.timeout(LIST_TIMEOUT_MS));
        } catch {
          options.ttl = AFTER_FAILURE_MS;
          return stale ?? [];
        }
      },
    }),
);

const keyOf = (tenantId: string, payer: Payer): TenantKey =>
  tenantKey(tenantId, "models", payer.scope === "environment" ? payer.provider : payer.id);

/** What a key can see. A list that is due is shown while the next one loads; one that cannot be had is empty. */
export async function listLiveModels(tenantId: string, payer: Payer): Promise<ListedModel[]> {
  return (await lists().fetch(keyOf(tenantId, payer), { context: { payer } })) ?? [];
}

/** What is known of a model without asking its provider, since a turn is waiting. */
export function recallCapabilities(tenantId: string, payer: Payer, model: string): Capabilities {
  const { name } = splitModel(model);
  const listed = lists()
    .peek(keyOf(tenantId, payer))
    ?.find((entry) => entry.name === name);
  return listed?.capabilities ?? guessCapabilities(kindOf(payer.provider), name);
}
