import { parseSettings, type Settings, SetupError } from "@/lib/core/infra/settings";
import { serviceClient, supabaseFetch, supabaseProject } from "@/lib/core/infra/supabase";
import { findProviderSettingProblems } from "@/lib/gateway/providers/read-environment";
import type { Stack } from "@/supabase/embedded/start-stack";
import { listMigrations, migrate } from "@/supabase/migrate";
import { findDataDir } from "./find-deployment";

export type Backend = Pick<Stack, "databaseExited" | "stop"> & { dataDir: string | undefined };

/** Names every bad setting at once, before anything slow has begun. */
export function checkSettings(): Settings {
  const problems = findProviderSettingProblems(process.env);
  return parseSettings(process.env, problems);
}

async function prepareProject({ SUPABASE_URL, SUPABASE_DB_URL }: Settings): Promise<void> {
  if (SUPABASE_DB_URL) {
    await migrate(SUPABASE_DB_URL).catch((error: Error) => {
      throw new SetupError(`The database at SUPABASE_DB_URL could not be migrated: ${error.message}`);
    });
  }
  const { data: version, error, status } = await serviceClient().rpc("get_schema_version");
  if (status === 0) throw new SetupError(`SUPABASE_URL (${SUPABASE_URL}) could not be reached.`);
  if (status === 401 || status === 403) throw new SetupError("The project refused SUPABASE_SECRET_KEY.");
  if (error && status !== 404) throw new SetupError(`The project at SUPABASE_URL answered ${status}: ${error.message}`);
  if ((version ?? "") < (listMigrations().at(-1)?.version ?? "")) {
    throw new SetupError(
      "The project's schema is behind this release. Set SUPABASE_DB_URL, or run `supabase db push`.",
    );
  }
  const { url, publishableKey } = supabaseProject();
  const answer = await supabaseFetch()(`${url}/auth/v1/health`, { headers: { apikey: publishableKey } });
  if (answer.status === 401) throw new SetupError("The project refused SUPABASE_PUBLISHABLE_KEY.");
}

/**
 * Readies the Supabase project that the settings name, or else the embedded stack, whose addresses then become this
 * process's settings. Nothing may read `settings()` before this.
 */
export async function openBackend(getStack: (dataDir: string) => Promise<Stack>): Promise<Backend> {
  const given = checkSettings();
  if (given.SUPABASE_URL) {
    await prepareProject(given);
    return { dataDir: undefined, databaseExited: new Promise(() => {}), stop: async () => {} };
  }
  const dataDir = findDataDir(given);
  const stack = await getStack(dataDir);
  // The folder's own master key goes last: it seals only if the operator gave none, and always opens what it sealed.
  const ring = [...(given.ENCRYPTION_KEY ?? []), ...(stack.encryptionKey ? [stack.encryptionKey] : [])];
  if (ring.length === 0 && !given.KMS_KEY_ARN) {
    await stack.stop();
    throw new SetupError("There is no master key: the secrets file has none. Set ENCRYPTION_KEY or KMS_KEY_ARN.");
  }
  Object.assign(process.env, stack.environment, { ENCRYPTION_KEY: ring.join(","), LIVERY_DATA_DIR: dataDir });
  return { ...stack, dataDir };
}
