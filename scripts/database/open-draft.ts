import { readFileSync } from "node:fs";
import { listMigrations } from "@/supabase/migrate";
import { LAST_RELEASED_VERSION } from "./last-released-version";
import { SchemaError } from "./run-sql";

/** The migration that is being written. `above` and `below` are the developer's own statements around the functions. */
export type Draft = {
  fileName: string;
  earlier: ReturnType<typeof listMigrations>;
  above: string;
  below: string;
};

const BEGIN = "-- BEGIN functions, which `npm run db:change` rewrites. Above this line go tables and columns.";
const END = "-- END functions. Below this line goes what needs them, such as triggers and policies.";

/** The time in UTC, as Supabase's CLI has it, unless a migration is dated later than that. */
function chooseVersion(newest = "0"): string {
  const now = new Date().toISOString().replace(/\D/g, "").slice(0, 14);
  return String(Math.max(Number(now), Number(newest) + 1));
}

/** The newest migration, if it has this name and is not released. Otherwise an empty one that comes after it. */
export function openDraft(folder: URL, name: string): Draft {
  const migrations = listMigrations(folder);
  const newest = migrations.at(-1);
  if (newest?.name !== name || newest.version <= LAST_RELEASED_VERSION) {
    return { fileName: `${chooseVersion(newest?.version)}_${name}.sql`, earlier: migrations, above: "", below: "" };
  }
  const fileName = `${newest.version}_${name}.sql`;
  const parts = readFileSync(newest.file, "utf8").split(/^-- (?:BEGIN|END) functions\b.*$/m);
  if (parts.length !== 1 && parts.length !== 3) {
    throw new SchemaError(
      `migrations/${fileName} needs one "-- BEGIN functions" line and one "-- END functions" line.`,
    );
  }
  const [above = "", , below = ""] = parts;
  return { fileName, earlier: migrations.slice(0, -1), above: above.trim(), below: below.trim() };
}

export const renderDraft = ({ above, below }: Draft, functions: string): string =>
  `${[above, BEGIN, functions, END, below].filter(Boolean).join("\n\n")}\n`;
