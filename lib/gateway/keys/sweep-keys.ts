import pLimit from "p-limit";
import { z } from "zod";
import { callFunction } from "@/lib/core/infra/database";
import { providerConfigSchema } from "@/lib/gateway/providers/schema";
import { openEnvelope, readMasterKeyId, sealEnvelope } from "./envelope";
import { keyRing } from "./key-ring";
import type { EnvelopeError } from "./master-key";

const pageSchema = z.object({
  total: z.number(),
  keys: z.array(
    z.object({
      id: z.string(),
      tenantId: z.string(),
      provider: z.string(),
      config: providerConfigSchema,
      envelope: z.string().nullable(),
    }),
  ),
});
type SealedKey = z.output<typeof pageSchema>["keys"][number];

export type Sweep = {
  /** How many keys ended in each way. */
  counts: Record<string, number>;
  failures: { keyId: string; tenantId: string; reason: string }[];
};
export type OnProgress = (done: number, total: number) => void;

const PAGE_SIZE = 100;
/** Few enough that chat keeps its share of the database. */
const AT_ONCE = 4;

async function sweep(visit: (key: SealedKey) => Promise<string>, onProgress: OnProgress): Promise<Sweep> {
  const result: Sweep = { counts: {}, failures: [] };
  const limit = pLimit(AT_ONCE);
  let after: string | undefined;
  for (let done = 0; ; ) {
    const { keys, total } = pageSchema.parse(
      await callFunction("list_key_envelopes", { p_limit: PAGE_SIZE, p_after: after }),
    );
    if (keys.length === 0) return result;
    await limit.map(keys, async (key) => {
      try {
        const ending = await visit(key);
        result.counts[ending] = (result.counts[ending] ?? 0) + 1;
      } catch (error) {
        if ((error as Error).name !== "EnvelopeError") throw error;
        result.failures.push({ keyId: key.id, tenantId: key.tenantId, reason: (error as EnvelopeError).message });
      }
    });
    done += keys.length;
    after = keys.at(-1)?.id;
    onProgress(done, Math.max(done, total));
  }
}

/** Opens every key. The counts are by master key. */
export function verifyKeys(onProgress: OnProgress): Promise<Sweep> {
  return sweep(async (key) => {
    await openEnvelope(key.envelope, key, keyRing());
    return readMasterKeyId(key.envelope);
  }, onProgress);
}

/**
 * Seals every key anew under the current master key. Each swap is its own transaction and the envelope names its
 * master, so there is no state to lose: a run that was killed is resumed by running it again.
 */
export function rotateKeys(onProgress: OnProgress): Promise<Sweep> {
  const ring = keyRing();
  return sweep(async (key) => {
    if (key.envelope === null || readMasterKeyId(key.envelope) !== ring[0].id) {
      const fresh = await sealEnvelope(await openEnvelope(key.envelope, key, ring), key, ring);
      // KMS can let a caller seal and not open. The old envelope stays until the new one is proven.
      await openEnvelope(fresh, key, ring);
      const args = { p_tenant_id: key.tenantId, p_key_id: key.id, p_old: key.envelope ?? "", p_new: fresh };
      return (await callFunction("replace_key_envelope", args)) ? "rotated" : "changed or deleted meanwhile";
    }
    return "already current";
  }, onProgress);
}
