#!/usr/bin/env node
// The package's command. It may be started by Node 20, so it is plain JavaScript, and moves to a newer Node if it must.
import { fork } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const NEEDED_MAJOR = 24;
const main = new URL("../dist/cli/main.js", import.meta.url);
const require = createRequire(import.meta.url);

/**
 * @param {string} message
 * @returns {never}
 */
function refuse(message) {
  console.error(message);
  process.exit(1);
}

/**
 * npm installs only the one of these packages that suits the machine.
 * @returns {string}
 */
function findNewerNode() {
  const names = Object.keys(require("../package.json").optionalDependencies).filter((name) => name.startsWith("node-"));
  for (const name of names) {
    try {
      const manifest = require.resolve(`${name}/package.json`);
      return join(dirname(manifest), require(manifest).bin.node);
    } catch {
      // Another machine's.
    }
  }
  return refuse(`Livery needs Node ${NEEDED_MAJOR}, and none was installed with it. This is ${process.version}.`);
}

if (!existsSync(main)) {
  refuse("This copy of Livery was packed with scripts turned off, so it has no build. Pack it with `npm pack`.");
}

if (Number.parseInt(process.versions.node, 10) >= NEEDED_MAJOR) {
  await import(main.href);
} else {
  const child = fork(main, process.argv.slice(2), { execPath: findNewerNode(), execArgv: [] });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
    process.on(signal, () => child.kill(signal));
  }
  child.on("exit", (code) => process.exit(code ?? 1));
}
