import { rmSync, writeFileSync } from "node:fs";
import { renderDatabaseTypes } from "@/supabase/render-database-types";
import { applySchemas } from "./apply-schemas";
import { describeDatabase } from "./describe-database";
import { listDifferences } from "./list-differences";
import { openDraft, renderDraft } from "./open-draft";
import { planFunctions } from "./plan-functions";
import { runMigrations, runSql, SchemaError } from "./run-sql";
import type { ScratchServer } from "./start-scratch-server";

export type Outcome = {
  /** Missing if there was nothing to migrate. */
  fileName?: string;
  /** Why the migration does not apply yet. */
  failure?: string;
  /** What is left for the developer to write. */
  differences: string[];
};

const isAboutFunction = (difference: string): boolean => /^(grants on )?function /.test(difference);

/**
 * Writes the migration that brings a project's functions up to its schemas/, and the database's types. Then compares
 * what the migrations build with what schemas/ builds.
 */
export async function writeMigration(server: ScratchServer, project: URL, name: string): Promise<Outcome> {
  const draft = openDraft(new URL("supabase/migrations/", project), name);
  const { fileName, above, below } = draft;
  const file = new URL(`supabase/migrations/${fileName}`, project);

  await using declared = await server.createDatabase();
  await using migrated = await server.createDatabase();
  const sources = await applySchemas(declared.sql, new URL("supabase/schemas/", project));
  await runMigrations(migrated.sql, draft.earlier);
  const wanted = await describeDatabase(declared.sql);

  // The functions are planned against the database as the developer's own statements leave it.
  await migrated.sql`begin`;
  await runSql(migrated.sql, above, `migrations/${fileName}`);
  const functions = await planFunctions(migrated.sql, declared.sql, sources);
  const beforeFunctions = await describeDatabase(migrated.sql);
  await migrated.sql`rollback`;

  const migration = renderDraft(draft, functions);
  writeFileSync(file, migration);
  try {
    await runSql(migrated.sql, migration, `migrations/${fileName}`);
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error;
    // Most often a function needs a table or a column that is still to be written, so those are listed too.
    const differences = listDifferences(beforeFunctions, wanted).filter((one) => !isAboutFunction(one));
    return { fileName, failure: error.message, differences };
  }

  writeFileSync(new URL("lib/core/infra/database.types.ts", project), await renderDatabaseTypes(migrated.url));
  const differences = listDifferences(await describeDatabase(migrated.sql), wanted);
  if (above || functions || below || differences.length > 0) return { fileName, differences };
  rmSync(file);
  return { differences };
}
