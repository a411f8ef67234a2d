// Runs before anything is installed, on the system's Node, so it is plain JavaScript with no dependencies.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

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

if (!isInstalled()) {
  console.log("Installing dependencies (about a minute, once)…");
  // The npm command that led here passes its flags on, and `npm install -g` or `npm pack --dry-run` may be it.
  const install = "npm ci --include=dev --global=false --dry-run=false";
  const { status } = spawnSync(install, { cwd: fileURLToPath(root), stdio: "inherit", shell: true });
  if (status !== 0) process.exit(status ?? 1);
}
if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== lockHash) writeFileSync(stampFile, lockHash);
