import { readFileSync } from "node:fs";
import postgres, { type Sql } from "postgres";

/** A mistake that the developer can mend. The command shows its message, without a stack. */
export class SchemaError extends Error {}

/** Runs statements, and says where they came from if PostgreSQL refuses one. */
export async function runSql(sql: Sql, statements: string, source: string): Promise<void> {
  try {
    await sql.unsafe(statements);
  } catch (error) {
    if (!(error instanceof postgres.PostgresError)) throw error;
    throw new SchemaError([`${source}: ${error.message}`, error.detail].filter(Boolean).join("\n"));
  }
}

export async function runMigrations(
  sql: Sql,
  migrations: { version: string; name: string; file: URL }[],
): Promise<void> {
  for (const { version, name, file } of migrations) {
    await runSql(sql, readFileSync(file, "utf8"), `migrations/${version}_${name}.sql`);
  }
}
