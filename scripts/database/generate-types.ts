// `npm run db:types` writes the database's types from the migrations. `npm run db:change` does this too.
import { writeFileSync } from "node:fs";
import { migrate } from "@/supabase/migrate";
import { renderDatabaseTypes } from "@/supabase/render-database-types";
import { startScratchServer } from "./start-scratch-server";

await using server = await startScratchServer();
await using database = await server.createDatabase();
await migrate(database.url);
const types = await renderDatabaseTypes(database.url);
writeFileSync(new URL("../../lib/core/infra/database.types.ts", import.meta.url), types);
