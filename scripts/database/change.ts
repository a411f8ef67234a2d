// `npm run db:change -- <name>` turns an edit of supabase/schemas/ into a migration. It needs no Docker, and touches
// no database but a scratch one.
//
// It writes each new or changed function with its grants, and drops and remakes one whose signature or result has changed.
// Tables, indexes, policies, triggers and seeded rows need thought about the rows that exist, so it only lists those. It
// never drops with `cascade`: drop a trigger or policy that is in the way above the marks, and make it again below them.
//
// The same name rewrites the newest migration, unless that is released. A database does not apply a migration twice, so
// after a rewrite start from a new data folder. Supabase's `db push` opens no transaction block, so a migration cannot
// use `lock table` or `set local`.
import { SchemaError } from "./run-sql";
import { startScratchServer } from "./start-scratch-server";
import { writeMigration } from "./write-migration";

async function change([name = "", ...rest]: string[]): Promise<void> {
  if (!/^[a-z][a-z0-9_]*$/.test(name) || rest.length > 0) {
    throw new SchemaError("Name the change in lower case with underscores: npm run db:change -- pin_conversations");
  }
  await using server = await startScratchServer();
  const { fileName, failure, differences } = await writeMigration(server, new URL("../../", import.meta.url), name);
  console.log(fileName ? `Wrote supabase/migrations/${fileName}.` : "There is nothing to migrate.");
  if (!failure && differences.length === 0) return console.log("The migrations and schemas/ agree.");

  const advice = `Write what is missing in that file by hand, and run this command again. It keeps what you write.
Tables and columns go above "BEGIN functions". Triggers and policies that need a new function go below "END functions".`;
  const problems = [failure && `It does not apply yet. ${failure}`, differences.join("\n"), advice];
  throw new SchemaError(`\n${problems.filter(Boolean).join("\n\n")}`);
}

try {
  await change(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof SchemaError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
