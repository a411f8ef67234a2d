import { readdirSync, readFileSync } from "node:fs";
import postgres from "postgres";

type Migration = { version: string; name: string; file: URL };

export function listMigrations(): Migration[] {
  const folder = new URL("migrations/", import.meta.url);
  return readdirSync(folder)
    .sort()
    .flatMap((file) => {
      const [, version, name] = /^(\d+)_(.+)\.sql$/.exec(file) ?? [];
      return version && name ? [{ version, name, file: new URL(file, folder) }] : [];
    });
}

/**
 * Applies the migrations that a database lacks, all or none. The history is the Supabase CLI's own table, so this and
 * `supabase db push` can take turns on one project.
 */
export async function migrate(databaseUrl: string): Promise<void> {
  const sql = postgres(databaseUrl, { max: 1, prepare: false, connect_timeout: 15, onnotice: () => {} });
  try {
    await sql.begin(async (transaction) => {
      await transaction.unsafe(`
        select pg_advisory_xact_lock(hashtext('livery.migrate'));
        create schema if not exists supabase_migrations;
        create table if not exists supabase_migrations.schema_migrations
          (version text primary key, statements text[], name text);`);
      const applied = await transaction<{ version: string }[]>`
        select version from supabase_migrations.schema_migrations`;
      for (const { version, name, file } of listMigrations()) {
        if (applied.some((row) => row.version === version)) continue;
        await transaction.unsafe(readFileSync(file, "utf8"));
        await transaction`
          insert into supabase_migrations.schema_migrations (version, name) values (${version}, ${name})`;
      }
      await transaction`notify pgrst, 'reload schema'`;
    });
  } finally {
    await sql.end();
  }
}
