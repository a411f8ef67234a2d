import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Settings, SetupError } from "@/lib/core/infra/settings";
import { joinStack, type Stack } from "@/supabase/embedded/start-stack";

export const findDataDir = ({ LIVERY_DATA_DIR }: Settings): string => resolve(LIVERY_DATA_DIR ?? ".livery");

export const hasDeployment = (dataDir: string): boolean =>
  ["secrets.json", "postgres/cluster"].some((path) => existsSync(join(dataDir, path)));

/** A mistyped folder must not become a new, empty deployment that passes every check. */
export function joinDeployment(dataDir: string, migrateUpTo?: string): Promise<Stack> {
  if (hasDeployment(dataDir)) return joinStack(dataDir, migrateUpTo);
  throw new SetupError(`There is no deployment in ${dataDir}. Start one, or set LIVERY_DATA_DIR or SUPABASE_URL.`);
}
