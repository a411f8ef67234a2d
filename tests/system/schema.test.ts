// The database that the migrations build must equal the one that schemas/ builds. The order of columns, comments outside a
// function's body, and seeded rows' random ids and times are not compared, and so need no migration.
import { afterAll, beforeAll, expect, test } from "vitest";
import { applySchemas } from "@/scripts/database/apply-schemas";
import { describeDatabase } from "@/scripts/database/describe-database";
import { listDifferences } from "@/scripts/database/list-differences";
import { type ScratchDatabase, startScratchServer } from "@/scripts/database/start-scratch-server";
import { migrate } from "@/supabase/migrate";

const started = new AsyncDisposableStack();
let migrated: ScratchDatabase;
let declared: ScratchDatabase;

beforeAll(async () => {
  const server = started.use(await startScratchServer());
  migrated = started.use(await server.createDatabase());
  declared = started.use(await server.createDatabase());
  await Promise.all([
    migrate(migrated.url),
    applySchemas(declared.sql, new URL("../../supabase/schemas/", import.meta.url)),
  ]);
});
afterAll(() => started.disposeAsync());

test("schemas/ and the migrations build the same database (if not, run `npm run db:change -- <name>`)", async () => {
  const fromMigrations = await describeDatabase(migrated.sql);
  expect(listDifferences(fromMigrations, await describeDatabase(declared.sql))).toEqual([]);
  expect([...fromMigrations.keys()]).toEqual(
    expect.arrayContaining(["table public.messages", "row (pro) of public.plans"]),
  );
});
