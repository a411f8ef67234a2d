import type { TransactionSql } from "postgres";
import { SetupError } from "@/lib/core/infra/settings";
import type { Entry } from "./backup-file";
import { LOGINS, listTables, type Table, VAULT_COLUMN } from "./list-tables";

const BATCH_CHARACTERS = 2_000_000;

/** Supabase Auth finds a login only under the nil instance, and cannot read a null in these columns. */
const SUPABASE_LOGIN_VALUES = {
  instance_id: "'00000000-0000-0000-0000-000000000000'::uuid",
  confirmation_token: "''",
  recovery_token: "''",
  email_change: "''",
  email_change_token_new: "''",
};

/** Names in the file reach SQL only if the catalogue has them. */
function buildInsert(table: Table, names: string[]): string {
  const values = names.map((name, index): [string, string] => {
    const column = table.columns.find((candidate) => candidate.name === name);
    if (!column) throw new SetupError(`The backup has a column that this database lacks: ${table.name}.${name}.`);
    const cell = `(r ->> ${index})`;
    if (name !== VAULT_COLUMN) return [name, `${cell}::${column.type}`];
    // A key whose secret was already lost stays unreadable, and does not stop the rest.
    const secret = `vault.create_secret(${cell}::json ->> 'secret', ${cell}::json ->> 'name')`;
    return [name, `case when ${cell} is null then gen_random_uuid() else ${secret} end`];
  });
  if (table.name === LOGINS && table.columns.some(({ name }) => name === "instance_id"))
    values.push(...Object.entries(SUPABASE_LOGIN_VALUES));
  return `insert into ${table.name} (${values.map(([name]) => name).join(", ")}) overriding system value
    select ${values.map(([, value]) => value).join(", ")} from jsonb_array_elements($1::text::jsonb) r`;
}

/**
 * Triggers would count usage twice and seed rows that the backup has, and foreign keys may form cycles. Both are set
 * aside as the tables' owner may, with no superuser. Putting the keys back checks every reference.
 */
async function withoutRules(sql: TransactionSql, tables: Table[], load: () => Promise<void>): Promise<void> {
  const own = tables.map(({ name }) => name).filter((name) => name !== LOGINS);
  const keys = await sql<{ alter: string; name: string; definition: string }[]>`
    select 'alter table ' || conrelid::regclass as alter, quote_ident(conname) as name,
      pg_get_constraintdef(oid) as definition
    from pg_constraint where contype = 'f' and conrelid = any (${own}::text[]::regclass[])`;
  const triggers = await sql<{ alter: string; name: string; mode: string }[]>`
    select 'alter table ' || tgrelid::regclass as alter, quote_ident(tgname) as name,
      case tgenabled when 'A' then 'always' when 'R' then 'replica' else '' end as mode
    from pg_trigger where not tgisinternal and tgenabled <> 'D' and tgrelid = any (${own}::text[]::regclass[])`;
  const run = (statements: string[]): Promise<unknown> => sql.unsafe(statements.join(";"));
  await run(keys.map(({ alter, name }) => `${alter} drop constraint ${name}`));
  await run(triggers.map(({ alter, name }) => `${alter} disable trigger ${name}`));
  await load();
  await run(triggers.map(({ alter, name, mode }) => `${alter} enable ${mode} trigger ${name}`));
  await run(keys.map(({ alter, name, definition }) => `${alter} add constraint ${name} ${definition}`));
}

/** Replaces the rows that migrations seeded with the backup's. The schema must be at the backup's version. */
export async function loadDatabase(sql: TransactionSql, entries: AsyncIterable<Entry>): Promise<void> {
  const tables = await listTables(sql);
  await withoutRules(sql, tables, async () => {
    let insert = "";
    let batch = "";
    async function flush(): Promise<void> {
      if (batch) await sql.unsafe(insert, [`[${batch.slice(1)}]`]);
      batch = "";
    }
    for await (const entry of entries) {
      if (Array.isArray(entry)) {
        batch += `,${JSON.stringify(entry)}`;
        if (batch.length > BATCH_CHARACTERS) await flush();
        continue;
      }
      await flush();
      if (!("table" in entry)) continue;
      const table = tables.find(({ name }) => name === entry.table);
      if (!table) throw new SetupError(`The backup has a table that this database lacks: ${entry.table}.`);
      insert = buildInsert(table, entry.columns);
      if (table.name !== LOGINS) await sql.unsafe(`delete from ${table.name}`);
    }
  });
  for (const table of tables) {
    for (const { name, sequence } of table.columns) {
      if (sequence) await sql.unsafe(`select setval($1::text::regclass, max(${name})) from ${table.name}`, [sequence]);
    }
  }
}
