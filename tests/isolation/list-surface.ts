import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Sql } from "postgres";
import { PROJECT_ROOT } from "@/cli/run/project-root";

const METHOD = /\b(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)\b/g;
const EXPORT = /^export\s+(?:(?:const|let|var)\s+(?:\{[^}]*\}|\w+)|(?:async\s+)?function\s+\w+|\{[^}]*\}|\*)/gm;

const find = (name: string) => globSync(`app/**/${name}.{ts,tsx,js,jsx}`, { cwd: PROJECT_ROOT });
const pathOf = (file: string) => file.replace(/^app(\/sites\/\[tenant\])?|\/\([^)]+\)|\/[^/]+$/g, "") || "/";

export function listRoutes() {
  return find("route").flatMap((file) => {
    const exported = readFileSync(join(PROJECT_ROOT, file), "utf8").match(EXPORT)?.join(" ") ?? "";
    const methods = exported.match(METHOD);
    if (!methods || exported.includes("*")) throw new Error(`${file} must export its methods by name.`);
    return methods.map((method) => `${method} ${pathOf(file)}`);
  });
}

export const listPages = () => find("page").map(pathOf);

export function listRelations(sql: Sql) {
  return sql`
    select relname as name, relkind as kind, relrowsecurity as secured, coalesce(reloptions, '{}') as options,
      array(select attname::text from pg_attribute
        where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '' and attidentity = ''
        order by attnum) as writable,
      array(select attname::text from pg_attribute
        where attrelid = c.oid and not attisdropped and atttypid = 'uuid'::regtype) as ids
    from pg_class c where relnamespace = 'public'::regnamespace and relkind in ('r', 'p', 'v', 'm', 'f')`;
}

export function listFunctions(sql: Sql) {
  return sql`
    select pronamespace::regnamespace::text as schema, proname as name, prosecdef as definer,
      coalesce(proconfig, '{}') as config, coalesce(proargnames, '{}') as args,
      has_function_privilege('anon', oid, 'execute') as anon,
      has_function_privilege('authenticated', oid, 'execute') as authenticated,
      has_function_privilege('service_role', oid, 'execute') as service
    from pg_proc where pronamespace::regnamespace::text in ('public', 'private', 'vault')`;
}
