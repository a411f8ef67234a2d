import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Sql } from "postgres";
import { type Settings, SetupError } from "@/lib/infra/settings";
import { loadSecrets } from "@/supabase/embedded/load-secrets";
import { joinStack } from "@/supabase/embedded/start-stack";
import { connect } from "@/supabase/migrate";

const findDataDir = ({ LIVERY_DATA_DIR }: Settings): string => resolve(LIVERY_DATA_DIR ?? ".livery");
const hasDataFolder = (given: Settings): boolean => existsSync(join(findDataDir(given), "secrets.json"));

/** The local master keys that the server would have: the operator's, then the data folder's own. */
export function listLocalKeys(given: Settings): string[] {
  const own = !given.SUPABASE_URL && hasDataFolder(given) && loadSecrets(findDataDir(given)).encryptionKey;
  return [...(given.ENCRYPTION_KEY ?? []), ...(own ? [own] : [])];
}

/**
 * Connects to the deployment's database and leaves its schema as it is. An embedded stack that does not exist yet is
 * made only with `createAt`, the schema version to give it. Its addresses become this process's settings.
 */
export async function withDatabase<Result>(
  given: Settings,
  work: (sql: Sql) => Promise<Result>,
  createAt?: string,
): Promise<Result> {
  await using cleanUp = new AsyncDisposableStack();
  let url = given.SUPABASE_DB_URL;
  if (!given.SUPABASE_URL) {
    const dataDir = findDataDir(given);
    if (!createAt && !hasDataFolder(given))
      throw new SetupError(`There is no deployment in ${dataDir}. Start one, or set LIVERY_DATA_DIR or SUPABASE_URL.`);
    const isNew = !existsSync(join(dataDir, "postgres", "cluster"));
    const stack = cleanUp.adopt(await joinStack(dataDir, isNew ? createAt : ""), (joined) => joined.stop());
    Object.assign(process.env, stack.environment, { ENCRYPTION_KEY: listLocalKeys(given).join(",") });
    url = stack.environment.SUPABASE_DB_URL;
  }
  if (!url) throw new SetupError("This command needs SUPABASE_DB_URL, the project's direct or session connection.");
  const sql = cleanUp.adopt(connect(url), (open) => open.end({ timeout: 5 }));
  await sql`select`.catch((error: NodeJS.ErrnoException) => {
    throw new SetupError(`The database could not be reached (${error.message || error.code}). Check SUPABASE_DB_URL.`);
  });
  return await work(sql);
}
