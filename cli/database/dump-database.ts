import type { TransactionSql } from "postgres";
import type { Entry, Header } from "./backup-file";
import { type Column, LOGINS, listTables, VAULT_COLUMN } from "./list-tables";

/** What Lite and Supabase Auth have in common. Sessions and pending tokens stay behind. */
const LOGIN_COLUMNS = new Set([
  "id",
  "aud",
  "role",
  "email",
  "encrypted_password",
  "email_confirmed_at",
  "raw_app_meta_data",
  "raw_user_meta_data",
  "banned_until",
  "last_sign_in_at",
  "created_at",
  "updated_at",
]);

function selectAsText({ name }: Column): string {
  if (name !== VAULT_COLUMN) return `t.${name}::text`;
  return `(select json_build_object('name', s.name, 'secret', s.decrypted_secret)::text
    from vault.decrypted_secrets s where s.id = t.${name})`;
}

/** Every row, a batch at a time. The transaction must be repeatable read for them to be one snapshot. */
export async function* dumpDatabase(sql: TransactionSql, header: Header): AsyncGenerator<Entry[]> {
  yield [header];
  let totalRows = 0;
  for (const table of await listTables(sql)) {
    const isLogins = table.name === LOGINS;
    const columns = table.columns.filter(({ name }) => !isLogins || LOGIN_COLUMNS.has(name));
    yield [{ table: table.name, columns: columns.map(({ name }) => name) }];
    const query = `select to_json(array[${columns.map(selectAsText).join(", ")}]) as cells from ${table.name} t
      ${isLogins ? "where t.id in (select id from public.members)" : ""}`;
    const holdsFiles = columns.some(({ type }) => type === "bytea");
    for await (const rows of sql.unsafe<{ cells: (string | null)[] }[]>(query).cursor(holdsFiles ? 2 : 200)) {
      totalRows += rows.length;
      yield rows.map(({ cells }) => cells);
    }
  }
  yield [{ totalRows }];
}
