// Writes lib/infra/database.types.ts from a scratch database with every migration applied.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startStack } from "@/supabase/embedded/start-stack";
import { renderDatabaseTypes } from "@/supabase/render-database-types";

const dataDir = mkdtempSync(join(tmpdir(), "livery-types-"));
try {
  const stack = await startStack(dataDir);
  const types = await renderDatabaseTypes(String(stack.environment.SUPABASE_DB_URL)).finally(stack.stop);
  writeFileSync(new URL("../lib/core/infra/database.types.ts", import.meta.url), types);
} finally {
  rmSync(dataDir, { recursive: true, force: true });
}
