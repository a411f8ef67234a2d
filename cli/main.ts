import { existsSync } from "node:fs";
import postgres from "postgres";
import { AppError } from "@/lib/core/infra/errors";
import { SetupError } from "@/lib/core/infra/settings";
import { explainDatabaseError } from "./database/explain-database-error";
import { COMMAND_PREFIX } from "./run/project-root";

const USAGE = `Usage: ${COMMAND_PREFIX} <command>

  start              Serve the production build
  demo               Serve example agencies, on this machine only
  dev                Serve with hot reloading
  build [--if-stale] Make the production build
  build --verbose    Also show all that the compilers print
  worker             Run jobs, and serve nothing
  jobs run <name>    Run a scheduled job now
  migrate            Bring the database's schema up to this release
  backup <file>      Write the whole deployment to one file
  restore <file>     Load a backup into an empty deployment
  doctor             Check the deployment, and say how to fix each fault
  doctor --live      Also try each key's default model, for a few tokens. It takes --agency <slug>
  prompts <action>   Keep prompts and their test cases in Git: pull, push or eval
  keys rotate        Seal every provider key and secret under the current master key
  keys verify        Prove that every provider key and secret opens
  unlock <email>     Remove a locked-out operator's second factor, or anyone's with --agency <slug>`;

type Command = (args: string[]) => Promise<number>;

/** Only the command that is asked for is loaded: loading them all takes longer than most of them run. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["start", async () => (await import("./commands/start")).start],
  ["demo", async () => (await import("./commands/demo")).demo],
  ["dev", async () => (await import("./commands/start")).dev],
  ["build", async () => (await import("./commands/build")).build],
  ["keys", async () => (await import("./commands/keys")).keys],
  ["prompts", async () => (await import("./commands/prompts")).prompts],
  ["worker", async () => (await import("./commands/jobs")).worker],
  ["jobs", async () => (await import("./commands/jobs")).jobs],
  ["migrate", async () => (await import("./commands/migrate")).migrate],
  ["backup", async () => (await import("./commands/backup")).backup],
  ["restore", async () => (await import("./commands/restore")).restore],
  ["unlock", async () => (await import("./commands/unlock")).unlock],
  ["doctor", async () => (await import("./commands/doctor")).doctor],
]);

function explain(error: unknown): unknown {
  if (error instanceof SetupError || AppError.is(error)) return `\n${error.message}`;
  // Its other fields can quote a row.
  return error instanceof postgres.PostgresError ? `\n${explainDatabaseError(error)}` : error;
}

async function main([name = "help", ...args]: string[]): Promise<number> {
  const load = COMMANDS.get(name);
  if (!load) {
    const asked = ["help", "--help", "-h"].includes(name);
    console[asked ? "log" : "error"](asked ? USAGE : `There is no command "${name}".\n\n${USAGE}`);
    return asked ? 0 : 2;
  }
  const command = await load();
  if (existsSync(".env")) process.loadEnvFile(".env");
  process.env.NEXT_TELEMETRY_DISABLED ??= "1";
  try {
    return await command(args);
  } catch (error) {
    console.error(explain(error));
    return 1;
  }
}

process.exit(await main(process.argv.slice(2)));
