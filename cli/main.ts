import { existsSync } from "node:fs";
import postgres from "postgres";
import { AppError } from "@/lib/core/infra/errors";
import { SetupError } from "@/lib/core/infra/settings";
import { backup } from "./commands/backup";
import { build } from "./commands/build";
import { demo } from "./commands/demo";
import { doctor } from "./commands/doctor";
import { jobs, worker } from "./commands/jobs";
import { keys } from "./commands/keys";
import { migrate } from "./commands/migrate";
import { prompts } from "./commands/prompts";
import { restore } from "./commands/restore";
import { dev, start } from "./commands/start";
import { explainDatabaseError } from "./database/explain-database-error";
import { COMMAND_PREFIX } from "./run/project-root";

const USAGE = `Usage: ${COMMAND_PREFIX} <command>

  start              Serve the production build
  demo               Serve two example agencies, on this machine only
  dev                Serve with hot reloading
  build [--if-stale] Make the production build
  worker             Run jobs, and serve nothing
  jobs run <name>    Run a scheduled job now
  migrate            Bring the database's schema up to this release
  backup <file>      Write the whole deployment to one file
  restore <file>     Load a backup into an empty deployment
  doctor             Check the deployment, and say how to fix each fault
  prompts <action>   Keep prompts and golden sets in Git: pull, push or eval
  keys rotate        Seal every provider key under the current master key
  keys verify        Prove that every provider key opens`;

const COMMANDS = new Map<string, (args: string[]) => Promise<number>>(
  Object.entries({ start, demo, dev, build, keys, prompts, worker, jobs, migrate, backup, restore, doctor }),
);

function explain(error: unknown): unknown {
  if (error instanceof SetupError || AppError.is(error)) return `\n${error.message}`;
  // Its other fields can quote a row.
  return error instanceof postgres.PostgresError ? `\n${explainDatabaseError(error)}` : error;
}

async function main([name = "help", ...args]: string[]): Promise<number> {
  const command = COMMANDS.get(name);
  if (!command) {
    const asked = ["help", "--help", "-h"].includes(name);
    console[asked ? "log" : "error"](asked ? USAGE : `There is no command "${name}".\n\n${USAGE}`);
    return asked ? 0 : 2;
  }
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
