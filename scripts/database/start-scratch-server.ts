import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { App } from "@supabase/lite";
import { createPostgresConnection } from "@supabase/lite/postgres";
import type { Sql } from "postgres";
import { hushLite } from "@/supabase/embedded/hush-lite";
import { randomHex } from "@/supabase/embedded/load-secrets";
import { startPostgres } from "@/supabase/embedded/start-postgres";
import { connect } from "@/supabase/migrate";

export type ScratchDatabase = AsyncDisposable & { sql: Sql; url: string };
export type ScratchServer = AsyncDisposable & {
  /** A database as a Supabase project is before its first migration. */
  createDatabase(): Promise<ScratchDatabase>;
};

// A hosted project starts with these. With them in place, a revoke that is missing shows as a difference.
const HOSTED_DEFAULTS = `
  alter default privileges in schema public grant all on tables to anon, authenticated;
  alter default privileges in schema public grant all on functions to anon, authenticated;`;

async function createAuthSchema(url: string): Promise<void> {
  hushLite();
  const connection = createPostgresConnection({ url, postgresOptions: { max: 1, onnotice: () => {} } });
  const lite = new App({ connection, auth: { enabled: true, jwt_secret: randomHex(32) } });
  await lite.ensureSystemSchema().finally(() => connection.driver.end());
}

/** A PostgreSQL in a temporary folder, which goes when the server is disposed of. */
export async function startScratchServer(): Promise<ScratchServer> {
  await using undo = new AsyncDisposableStack();
  const folder = mkdtempSync(join(tmpdir(), "livery-schema-"));
  undo.defer(() => rmSync(folder, { recursive: true, force: true }));
  const server = undo.adopt(await startPostgres(folder, randomHex(16)), (running) => running.stop());
  const template = undo.adopt(connect(server.url), (sql) => sql.end());
  // Nothing here is kept, and waiting for the disk would take longer than all the rest.
  await template`alter system set fsync = off`;
  await template`select pg_reload_conf()`;
  await createAuthSchema(server.url);
  await template.unsafe(readFileSync(new URL("../../supabase/embedded/platform.sql", import.meta.url), "utf8"));
  await template.unsafe(HOSTED_DEFAULTS);

  async function createDatabase(): Promise<ScratchDatabase> {
    const name = `scratch_${randomHex(4)}`;
    await template`create database ${template(name)} template postgres`;
    const url = new URL(name, server.url).href;
    const sql = connect(url);
    async function drop(): Promise<void> {
      await sql.end();
      await template`drop database ${template(name)} with (force)`;
    }
    return { sql, url, [Symbol.asyncDispose]: drop };
  }

  const started = undo.move();
  return { createDatabase, [Symbol.asyncDispose]: () => started.disposeAsync() };
}
