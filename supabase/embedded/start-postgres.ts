import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { existsSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import postgres from "postgres";
import { SetupError } from "@/lib/core/infra/settings";
import { type KeptRunning, keepRunning } from "./keep-running";
import { findFreePort } from "./listen-on-loopback";
import { randomHex, writeSecretOnce } from "./load-secrets";
import { type PostgresRunner, preparePostgresRunner } from "./prepare-postgres-runner";

export type RunningPostgres = KeptRunning & { url: string };

const START_TIMEOUT_MS = 120_000;

const urlFor = (password: string, port: number | string): string =>
  `postgres://postgres:${password}@127.0.0.1:${port}/postgres`;

async function answers(url: string): Promise<boolean> {
  const sql = postgres(url, { max: 1, connect_timeout: 2 });
  try {
    await sql`select 1`;
    return true;
  } catch {
    return false;
  } finally {
    await sql.end({ timeout: 0 });
  }
}

async function createCluster(runner: PostgresRunner, home: string, password: string, log: number): Promise<void> {
  const files = { "vault-root.key": randomHex(32), password };
  for (const [name, content] of Object.entries(files)) {
    writeSecretOnce(join(home, name), content);
    runner.own(join(home, name));
  }
  // Made under another name, so that a first run that is killed leaves nothing half done in place.
  const draft = `draft-${randomHex(4)}`;
  const flags = ["--username=postgres", "--auth=scram-sha-256", "--encoding=UTF8", "--locale=C"];
  const locale = ["--locale-provider=builtin", "--builtin-locale=C.UTF-8"];
  const paths = [`--pgdata=${join(runner.home, draft)}`, `--pwfile=${join(runner.home, "password")}`];
  const [code] = await once(runner.run("initdb", [...paths, ...flags, ...locale], log), "exit");
  rmSync(join(home, "password"));
  if (code !== 0) throw new SetupError(`PostgreSQL could not create its database. See ${home}.log.`);
  renameSync(join(home, draft), join(home, "cluster"));
}

/** A launcher that was killed leaves Postgres running. That it knows our password proves the process is ours. */
async function stopLeftover(home: string, password: string): Promise<void> {
  const pidFile = join(home, "cluster", "postmaster.pid");
  if (!existsSync(pidFile)) return;
  const [pid, , , port] = readFileSync(pidFile, "utf8").split("\n");
  if (port && (await answers(urlFor(password, port)))) {
    process.kill(Number(pid), "SIGINT");
    for (let waited = 0; existsSync(pidFile) && waited < 30_000; waited += 50) await sleep(50);
  } else if (process.platform === "linux" && !isPostgresProcess(Number(pid))) {
    // Postgres takes a zombie, or a reused process id, for a running server. The rest of the file is kept because it
    // lets Postgres check that no backend of the dead server is still attached.
    forgetProcessId(pidFile);
  }
}

function isPostgresProcess(pid: number): boolean {
  const commandLine = `/proc/${Math.abs(pid)}/cmdline`;
  return existsSync(commandLine) && readFileSync(commandLine, "utf8").includes("postgres");
}

function forgetProcessId(pidFile: string): void {
  const aboveLargestProcessId = String(2 ** 22 + 1);
  writeFileSync(pidFile, readFileSync(pidFile, "utf8").replace(/^.*/, aboveLargestProcessId));
}

/** Starts the data folder's PostgreSQL on a free loopback port, and keeps it there. The caller must hold the folder's lock. */
export async function startPostgres(dataDir: string, password: string): Promise<RunningPostgres> {
  const home = join(dataDir, "postgres");
  const runner = await preparePostgresRunner(home);
  const log = openSync(`${home}.log`, "a", 0o600);
  if (!existsSync(join(home, "cluster"))) await createCluster(runner, home, password, log);
  if (!existsSync(join(home, "vault-root.key"))) {
    throw new SetupError(`${join(home, "vault-root.key")} is missing. Restore it: stored keys cannot open without it.`);
  }
  await stopLeftover(home, password);

  const port = await findFreePort();
  const options = [
    "listen_addresses=127.0.0.1",
    "unix_socket_directories=",
    "timezone=UTC",
    // A failed statement, or the detail of a failed row, would put people's messages in the log.
    "log_min_error_statement=panic",
    "log_error_verbosity=terse",
    "log_checkpoints=off",
  ];
  const args = ["-D", join(runner.home, "cluster"), "-p", String(port), ...options.flatMap((o) => ["-c", o])];
  const run = (): ChildProcess => runner.run("postgres", args, log);
  const server = run();
  const { exited, stop } = keepRunning(server, run);
  const url = urlFor(password, port);

  const deadline = Date.now() + START_TIMEOUT_MS;
  while (!(await answers(url))) {
    if (server.exitCode !== null || Date.now() > deadline) {
      await stop();
      throw new SetupError(`PostgreSQL did not start. See ${home}.log.`);
    }
    await sleep(50);
  }
  return { url, exited, stop };
}
