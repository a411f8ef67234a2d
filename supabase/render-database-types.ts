import postgres from "postgres";

type Column = { table: string; name: string; type: string; required: boolean };
type Routine = { name: string; returns: string; names: string[]; types: string[]; optional: number };

function toTypeScript(type: string): string {
  if (type.endsWith("[]")) return `${toTypeScript(type.slice(0, -2))}[]`;
  if (/^(smallint|integer|bigint|numeric|real|double precision)/.test(type)) return "number";
  if (type.startsWith("json")) return "unknown";
  return { boolean: "boolean", void: "undefined" }[type] ?? "string";
}

function renderTable(table: string, columns: Column[]): string {
  const fields = columns.map((c) => `          ${c.name}: ${toTypeScript(c.type)}${c.required ? "" : " | null"};\n`);
  // Tables are written only by functions.
  const rest = "        Insert: never;\n        Update: never;\n        Relationships: [];\n";
  return `      ${table}: {\n        Row: {\n${fields.join("")}        };\n${rest}      };\n`;
}

function renderRoutine({ name, returns, names, types, optional }: Routine): string {
  const args = types.map((type, index) =>
    index >= types.length - optional
      ? `          ${names[index]}?: ${toTypeScript(type)} | null;\n`
      : `          ${names[index]}: ${toTypeScript(type)};\n`,
  );
  const shape = args.length > 0 ? `{\n${args.join("")}        }` : "Record<string, never>";
  const result = `${toTypeScript(returns)}${returns === "text" ? " | null" : ""}`;
  return `      ${name}: {\n        Args: ${shape};\n        Returns: ${result};\n      };\n`;
}

/** The public schema as supabase-js wants it typed. Supabase's own generator needs Docker. */
export async function renderDatabaseTypes(databaseUrl: string): Promise<string> {
  const sql = postgres(databaseUrl, { max: 1 });
  try {
    const columns = await sql<Column[]>`
      select c.relname as table, a.attname as name, format_type(a.atttypid, null) as type, a.attnotnull as required
      from pg_class c join pg_attribute a on a.attrelid = c.oid and a.attnum > 0 and not a.attisdropped
      where c.relnamespace = 'public'::regnamespace and c.relkind = 'r' order by c.relname, a.attnum`;
    const routines = await sql<Routine[]>`
      select proname as name, format_type(prorettype, null) as returns, proargnames as names,
        array(select format_type(t, null) from unnest(proargtypes) t) as types, pronargdefaults as optional
      from pg_proc where pronamespace = 'public'::regnamespace order by proname`;
    const tables = [...Map.groupBy(columns, (column) => column.table)].map(([name, own]) => renderTable(name, own));
    return [
      "// Generated from supabase/migrations by `npm run db:types`. Do not edit.\n",
      "export type Database = {\n  public: {\n",
      `    Tables: {\n${tables.join("")}    };\n`,
      "    Views: Record<never, never>;\n",
      `    Functions: {\n${routines.map(renderRoutine).join("")}    };\n`,
      "  };\n};\n",
    ].join("");
  } finally {
    await sql.end();
  }
}
