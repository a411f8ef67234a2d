import type { Sql, TransactionSql } from "postgres";
import type { Settings } from "@/lib/infra/settings";
import { createKmsMasterKey } from "@/lib/keys/create-kms-master-key";
import { createLocalMasterKey } from "@/lib/keys/master-key";
import { listLocalKeys } from "./with-database";

/** The ids of the master keys that stored provider keys are sealed under. */
export async function listMasterKeysInUse(sql: Sql | TransactionSql): Promise<string[]> {
  const rows = await sql<{ id: string | null }[]>`
    select distinct substring(decrypted_secret from '"master":"([^"]+)"') as id
    from public.provider_keys k join vault.decrypted_secrets s on s.id = k.secret_id order by 1`;
  return rows.flatMap(({ id }) => id ?? []);
}

export function findMissingMasterKeys(needed: string[], given: Settings): string[] {
  const arns = [...(given.KMS_KEY_ARN ? [given.KMS_KEY_ARN] : []), ...given.KMS_RETIRED_KEY_ARNS];
  const ring = [...listLocalKeys(given).map(createLocalMasterKey), ...arns.map(createKmsMasterKey)];
  return needed.filter((id) => !ring.some((key) => key.id === id));
}
