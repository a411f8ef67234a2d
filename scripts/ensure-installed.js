// Runs before anything is installed, on the system's Node, so it is plain JavaScript with no dependencies.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { quoteFailure, runLogged } from "../cli/steps/run-logged.js";
import { showStep } from "../cli/steps/show-step.js";

const root = new URL("..", import.meta.url);
const lockFile = new URL("package-lock.json", root);
const npmRecord = new URL("node_modules/.package-lock.json", root);
const stampFile = new URL("node_modules/.livery-lock-hash", root);

if (Number.parseInt(process.versions.node, 10) < 20) {
  console.error(`Livery needs Node 20 or later; this is ${process.version}.`);
  process.exit(1);
}

const lockHash = createHash("sha256").update(readFileSync(lockFile)).digest("hex");

/** @returns {boolean} */
function isInstalled() {
  // An install that left out devDependencies cannot build.
  if (!existsSync(npmRecord) || !existsSync(new URL("node_modules/tsx", root))) return false;
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === lockHash) return true;
  // Someone ran npm by hand since the lock file last changed.
  return statSync(npmRecord).mtimeMs >= statSync(lockFile).mtimeMs - 2000;
}

/** @returns {Promise<void>} */
async function install() {
  const stopping = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => stopping.abort());
  const stop = stopping.signal;
  const log = fileURLToPath(new URL(".livery-build/install.log", root));
  // This install inherits the flags of the npm command that led here, such as `-g`, `--dry-run` or `-s`. These undo them.
  const flags = ["--include=dev", "--global=false", "--dry-run=false", "--loglevel=error"];
  const options = { cwd: root, shell: process.platform === "win32", log, stop };
  const run = async () => {
    if (!(await runLogged([["npm", "ci", ...flags]], options)))
      throw new Error(stop.aborted ? "Stopped before the end." : `The install failed:\n\n${quoteFailure(log)}`);
  };
  await showStep("Installing dependencies", run, stop).catch((error) => {
    console.error(`\n${error.message}`);
    process.exit(1);
  });
}

if (!isInstalled()) await install();
if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== lockHash) writeFileSync(stampFile, lockHash);
