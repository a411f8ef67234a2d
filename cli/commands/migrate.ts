import { SetupError } from "@/lib/core/infra/settings";
import { applyMigrations, latestVersion, readSchemaVersion } from "@/supabase/migrate";
import { withDatabase } from "../database/with-database";
import { checkSettings } from "../run/open-backend";

export async function migrate(args: string[]): Promise<number> {
  if (args.length > 0) {
    console.error("`migrate` takes no arguments.");
    return 2;
  }
  await withDatabase(
    checkSettings(),
    async (sql) => {
      const applied = await sql
        .begin((transaction) => applyMigrations(transaction))
        .catch((error: Error) => {
          throw new SetupError(`A migration failed, so none was applied: ${error.message}`);
        });
      for (const name of applied) console.log(`Applied ${name}`);
      console.log(`The schema is at ${await readSchemaVersion(sql)}.`);
    },
    latestVersion(),
  );
  return 0;
}
