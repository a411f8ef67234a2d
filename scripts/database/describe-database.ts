import { readFileSync } from "node:fs";
import type { Sql } from "postgres";

/** The definition of everything in a database, by a name such as "column public.tenants.slug". */
export type Description = Map<string, string>;

type Table = { name: string; key: string[]; clocks: string[] };

const CATALOG_QUERY = readFileSync(new URL("describe-catalog.sql", import.meta.url), "utf8");
const RANDOM_UUID = /[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[0-9a-f]{4}-[0-9a-f]{12}/g;

/** Random ids, and columns that default to now(), differ in every database, so they are left out. */
async function describeRows(sql: Sql): Promise<Description> {
  const tables = await sql<Table[]>`
    select format('%s.%I', relnamespace::regnamespace, relname) as name,
      array(select attname::text from pg_attribute join pg_index on indrelid = attrelid and attnum = any (indkey)
        where attrelid = c.oid and indisprimary order by attname) as key,
      array(select attname::text from pg_attribute join pg_attrdef on adrelid = attrelid and adnum = attnum
        where attrelid = c.oid and pg_get_expr(adbin, adrelid) = 'now()') as clocks
    from pg_class c
    where relkind = 'r' and relnamespace::regnamespace::text !~ '^(pg_.*|information_schema|auth|vault|supabase_migrations)$'`;
  const description: Description = new Map();
  for (const { name, key, clocks } of tables) {
    const rows = await sql<{ id: string | null; fields: string }[]>`
      select (select string_agg(fields ->> part, ', ') from unnest(${key}::text[]) part) as id, jsonb_pretty(fields) as fields
      from (select to_jsonb(t.*) - ${clocks}::text[] as fields from ${sql.unsafe(name)} t) seeded`;
    const mask = (text: string): string => text.replace(RANDOM_UUID, "random id");
    for (const [id, alike] of Map.groupBy(rows, (row) => mask(row.id ?? "no key"))) {
      const definitions = alike.map((row) => mask(row.fields)).sort();
      description.set(`row (${id}) of ${name}`, definitions.join("\n"));
    }
  }
  return description;
}

export async function describeDatabase(sql: Sql): Promise<Description> {
  const things = await sql.unsafe<{ name: string; definition: string }[]>(CATALOG_QUERY);
  return new Map([...things.map(({ name, definition }) => [name, definition] as const), ...(await describeRows(sql))]);
}
