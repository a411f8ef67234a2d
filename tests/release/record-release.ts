// Records what a release offered and stored: `npx tsx tests/release/record-release.ts <name> <its built checkout>`.
//
// 1. Add calls for what is new to the tour, paths that read the new data to support/prepare-stored-data.ts, and new
//    settings to support/sample-settings.ts. Recording fails if a table has no row, and the tests if a route was missed.
// 2. Build a checkout of the release, such as one from `git worktree add`, and run this. It needs GNU tar.
// 3. Raise scripts/database/last-released-version.ts, run tests/release, and commit the new folder under recorded/.
//
// The tests then need neither the old code nor Git. The folder holds:
//   data-folder.tar.br                the real data folder, with PostgreSQL's files
//   backup.gz                         what `livery backup` wrote
//   rows.json.gz, answers.json.gz     every row, and the release's answers about them
//   calls.json.gz                     the tour's calls, with the status and shape of each answer
//   openapi.json.gz, sql.json.gz, settings.json, text-bounds.json    the interface as it was declared
//   release.json                      the commit, accounts, tokens, routes and pages, and the migrations' hashes
//
// The tour calls every route, most commands, and the SQL functions of chat and metering. Other SQL functions are compared
// by signature and run through their routes. `worker`, `dev`, `demo` and `build` are only checked to be listed.
import { execFileSync, spawn } from "node:child_process";
import { existsSync, globSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import type { Json } from "@/tests/support/client";
import { capture, cleanEnv, type Env, makeDataDir } from "@/tests/support/livery";
import { RECORDINGS } from "./support/list-releases";
import { packFolder } from "./support/pack-folder";
import { ageData, listQuestions, readTables } from "./support/prepare-stored-data";
import { askQuestions } from "./support/read-stored-data";
import { hashMigrations, listAddresses, readSqlSurface } from "./support/read-surface";
import { listNamedSettings, MALFORMED_SETTINGS, SAMPLE_SETTINGS } from "./support/sample-settings";
import { OPERATOR_EMAIL, PASSWORD, type Stage, startStage } from "./support/start-stage";
import { CHAPTERS, stopTheClock } from "./tour/list-chapters";
import { SCHEDULED_JOBS } from "./tour/run-platform";
import { startTour } from "./tour/start-tour";

const SLUG = "recorded";
const SECRETS = {
  encryptionKey: "0".repeat(64),
  postgresPassword: "not-a-real-password",
  jwtSecret: "not-a-real-secret-not-a-real-secret",
  publishableKey: "sb_publishable_not_real",
  secretKey: "sb_secret_not_real",
};

const [name, given] = process.argv.slice(2);
if (!name || !given) throw new Error("Give the release's name and its built checkout.");
const [folder, checkout] = [join(RECORDINGS, name), resolve(given)];
if (existsSync(folder)) throw new Error(`${name} has been recorded, and a recording is never replaced.`);

function run(args: string[], env: Env) {
  const options = { cwd: checkout, env: { ...cleanEnv(), ...env } as NodeJS.ProcessEnv };
  return capture(spawn(process.execPath, ["--import", "tsx", "cli/main.ts", ...args], options));
}

function write(file: string, value: Json) {
  const text = `${JSON.stringify(value, null, 1)}\n`;
  writeFileSync(join(folder, file), file.endsWith(".gz") ? gzipSync(text) : text);
}

async function onStage<T>(env: Env, work: (stage: Stage) => Promise<T>) {
  const stage = await startStage({ dataDir, run, env });
  try {
    return await work(stage);
  } finally {
    await stage.stop();
  }
}

async function recordSettings() {
  const [file = ""] = globSync("lib/**/infra/settings.ts", { cwd: checkout });
  const { parseSettings } = await import(pathToFileURL(join(checkout, file)).href);
  const samples = Object.entries(SAMPLE_SETTINGS).map(([sample, env]) => ({ sample, env, parsed: parseSettings(env) }));
  const { output } = await run(["doctor"], MALFORMED_SETTINGS).exited;
  write("settings.json", { samples, providerSettings: listNamedSettings(output) });
}

/** In a process of its own, where `@/` means the release's sources. */
function recordTextBounds() {
  const reader = JSON.stringify(join(import.meta.dirname, "support", "read-text-bounds.ts"));
  const script = `console.log(JSON.stringify(await (await import(${reader})).readTextBounds(process.cwd())))`;
  const args = ["--import", "tsx", "--input-type=module", "-e", script];
  write("text-bounds.json", JSON.parse(execFileSync(process.execPath, args, { cwd: checkout, encoding: "utf8" })));
}

async function takeTour(stage: Stage) {
  await stopTheClock(stage, SCHEDULED_JOBS);
  const token = stage.livery.setupLink?.split("/").at(-1);
  const account = { token, name: "Test Operator", email: OPERATOR_EMAIL, password: PASSWORD };
  await stage.at("localhost").must("POST", "/api/auth/join", account);
  const tour = startTour(stage, await stage.signIn("localhost", OPERATOR_EMAIL), SLUG);
  const calls: Record<string, Json> = {};
  const failures: string[] = [];
  for (const [chapter, walk] of Object.entries(CHAPTERS)) {
    await walk(tour).catch((error) => failures.push(`${chapter}: ${error.stack}`));
    calls[chapter] = tour.takeNotes();
  }
  if (failures.length > 0) throw new Error(failures.join("\n"));
  write("calls.json.gz", calls);

  // Only the root domain lists the operator's routes, and only with the feature on those of summaries.
  await tour.operator.must("PATCH", "/api/admin/features", { summaries: true });
  write("openapi.json.gz", await tour.operator.must("GET", "/api/openapi.json"));
  write("sql.json.gz", await readSqlSurface(stage.sql));
  return tour.made;
}

/** Leaves what a stopped PostgreSQL needs, without its old write-ahead log and the two files that hold paths. */
function trimFolder(lastSegment: string) {
  const cluster = join(dataDir, "postgres", "cluster");
  for (const file of readdirSync(join(cluster, "pg_wal")))
    if (/^[0-9A-F]{24}$/.test(file) && file !== lastSegment) rmSync(join(cluster, "pg_wal", file));
  rmSync(join(cluster, "postmaster.opts"));
  writeFileSync(join(dataDir, "postgres.log"), "");
}

const dataDir = makeDataDir();
mkdirSync(folder, { recursive: true });
try {
  // A first run keeps the secrets that it finds, so the recording holds only plainly fake ones.
  mkdirSync(join(dataDir, "postgres"), { mode: 0o700 });
  writeFileSync(join(dataDir, "secrets.json"), JSON.stringify(SECRETS, null, 2), { mode: 0o600 });
  writeFileSync(join(dataDir, "postgres", "vault-root.key"), "0".repeat(64), { mode: 0o600 });
  await recordSettings();
  recordTextBounds();
  const made = await onStage({}, takeTour);

  const hostname = made.owner.hostname;
  const accounts = {
    operator: { hostname: "localhost", email: OPERATOR_EMAIL },
    owner: { hostname, email: made.owner.email },
    member: { hostname, email: made.member.email },
    founder: { hostname: `${SLUG}-second.localhost`, email: `founder@${SLUG}.test` },
  };
  await onStage({ LIVERY_WORKER: "false" }, async (stage) => {
    // A domain is listed as released only until the server has dealt with it, so this removal goes round the server.
    const owner = await stage.signIn(hostname, made.owner.email);
    const { id, records } = await owner.must("POST", "/api/admin/domains", { hostname: `released.${SLUG}.test` });
    stage.dns.publish(records.slice(0, 1));
    await owner.must("POST", `/api/admin/domains/${id}/check`);
    await stage.sql`select remove_domain(${made.tenantId}, ${made.owner.id}, ${id})`;
    await ageData(stage.sql);
  });
  const lastSegment = await onStage({ LIVERY_WORKER: "false" }, async (stage) => {
    write("answers.json.gz", (await askQuestions(stage, accounts, await listQuestions(stage.sql, made))).answers);
    write("rows.json.gz", await readTables(stage.sql));
    const { code, output } = await stage.command(["backup", join(folder, "backup.gz")]);
    if (code !== 0) throw new Error(output);
    await stage.sql`select pg_switch_wal()`;
    await stage.sql`checkpoint`;
    return (await stage.sql`select pg_walfile_name(pg_current_wal_lsn()) as name`)[0]?.name;
  });
  trimFolder(lastSegment);
  packFolder(dataDir, join(folder, "data-folder.tar.br"));

  write("release.json", {
    commit: execFileSync("git", ["rev-parse", "--short", "HEAD"], { cwd: checkout, encoding: "utf8" }).trim(),
    masterKey: SECRETS.encryptionKey,
    accounts,
    branchedChatId: made.branched.id,
    apiToken: made.apiToken,
    invitationToken: made.invitationToken,
    resetToken: made.resetToken,
    memberCookie: made.member.cookie,
    migrations: hashMigrations(checkout),
    addresses: listAddresses(checkout),
  });
} catch (error) {
  rmSync(folder, { recursive: true });
  throw error;
} finally {
  rmSync(dataDir, { recursive: true });
}
