import { createHash } from "node:crypto";
import { globSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Sql } from "postgres";
import type { Json } from "@/tests/support/client";

export function hashMigrations(checkout: string) {
  const folder = join(checkout, "supabase", "migrations");
  const hash = (file: string) =>
    createHash("sha256")
      .update(readFileSync(join(folder, file)))
      .digest("hex");
  return Object.fromEntries(
    readdirSync(folder)
      .sort()
      .map((file) => [file, hash(file)]),
  );
}

/** Routes as "GET /api/x/{id}", and pages by their path alone, since people keep links to them. */
export function listAddresses(checkout: string) {
  const files = globSync("app/**/{route.ts,page.tsx}", { cwd: checkout }).filter((file) => !file.includes("unknown"));
  const addresses = files.flatMap((file) => {
    const path = file
      .replace(/^app(\/sites\/\[tenant\])?|\/\([^)]+\)|\/[^/]+$/g, "")
      .replace(/\[+\.*(\w+)\]+/g, "{$1}");
    if (file.endsWith("page.tsx")) return path || "/";
    const methods = readFileSync(join(checkout, file), "utf8").match(/\b(GET|POST|PUT|PATCH|DELETE)\b(?= =|\(|,| })/g);
    return [...new Set(methods)].map((method) => `${method} ${path}`);
  });
  return addresses.sort();
}

/** The functions and columns that the Data API offers, and to whom. */
export async function readSqlSurface(sql: Sql): Promise<Json> {
  const roles = ["anon", "authenticated", "service_role"];
  const functions = await sql`
    select proname as name, pg_get_function_result(p.oid) as result,
      array(select role from unnest(${roles}::text[]) role where has_function_privilege(role, p.oid, 'execute')) as roles,
      (select coalesce(json_agg(json_build_object('name', proargnames[n], 'type', format_type(proargtypes[n - 1], null),
        'default', pg_get_function_arg_default(p.oid, n)) order by n), '[]') from generate_series(1, pronargs::int) n) as args
    from pg_proc p where pronamespace = 'public'::regnamespace order by proname`;
  // Supabase Lite grants every table to everyone, so it is a policy that makes a table readable.
  const columns = await sql`
    select format('%s reads %s.%s, of type %s', role, relname, attname, format_type(atttypid, atttypmod)) as grant
    from pg_class c join pg_attribute on attrelid = c.oid and attnum > 0 and not attisdropped, unnest(${roles}::text[]) role
    where relnamespace = 'public'::regnamespace and relkind in ('r', 'v') and (role = 'service_role' or exists (
      select from pg_policy where polrelid = c.oid and polcmd in ('r', '*') and role::regrole = any (polroles)))
    order by 1`;
  return { functions: [...functions], columns: columns.map((row) => row.grant) };
}
