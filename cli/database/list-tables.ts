import type { TransactionSql } from "postgres";

export type Column = { name: string; type: string; sequence: string | null };
export type Table = { name: string; columns: Column[] };

export const LOGINS = "auth.users";
/** A column of this name points into Vault, whose ids and root key do not travel. A backup holds the secret instead. */
export const VAULT_COLUMN = "secret_id";

/** Livery's tables and Auth's logins, with the columns that can be written. Names come quoted for SQL. */
export function listTables(sql: TransactionSql): Promise<Table[]> {
  return sql<Table[]>`
    select t.name, json_agg(json_build_object(
        'name', quote_ident(attname), 'type', format_type(atttypid, atttypmod),
        'sequence', pg_get_serial_sequence(t.name, attname)
      ) order by attnum) as columns
    from pg_class c
    cross join lateral (select format('%s.%I', relnamespace::regnamespace, relname) as name) t
    join pg_attribute on attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = ''
    where relkind = 'r' and (relnamespace::regnamespace::text in ('public', 'private') or t.name = ${LOGINS})
      and not exists (select from pg_depend where classid = 'pg_class'::regclass and objid = c.oid and deptype = 'e')
    group by t.name order by t.name`;
}

/** Values travel as text, which must mean the same on every server. Row security may fail a read but never trim it. */
export async function fixSession(sql: TransactionSql): Promise<void> {
  await sql.unsafe(`
    set local timezone = 'UTC'; set local datestyle = 'ISO, YMD'; set local intervalstyle = 'postgres';
    set local extra_float_digits = 3; set local bytea_output = 'hex'; set local row_security = off;
    set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0;`);
}
