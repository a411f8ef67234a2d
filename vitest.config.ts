import { spawnSync } from "node:child_process";
import { globSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { defineConfig } from "vitest/config";
import { findCaddy } from "./tests/support/find-caddy.ts";

const leavesOutCaddy = process.env.CI !== "true" && !findCaddy();
if (leavesOutCaddy)
  console.warn("Caddy was not found, so tests/system/*caddy.test.ts are left out. Install it to run them.");

function has(program: string): boolean {
  if (spawnSync(program, ["--version"]).status === 0) return true;
  if (process.env.CI === "true") throw new Error(`${program} is not installed, and CI must run every test.`);
  console.warn(`${program} is not installed, so the tests that need it are left out.`);
  return false;
}

const root = import.meta.dirname;
const files = globSync("tests/**/*.test.ts", {
  cwd: root,
  exclude: [
    ...(has("soffice") ? [] : ["tests/**/*-office.unit.test.ts"]),
    ...(has("redis-server") ? [] : ["tests/system/redis/**", "tests/system/behind-caddy.test.ts"]),
    ...(leavesOutCaddy ? ["tests/system/*caddy.test.ts"] : []),
  ],
}).map((file) => file.replaceAll("\\", "/"));
const shared = files.filter((file) => readFileSync(join(root, file), "utf8").includes('/shared-world"'));
const unit = files.filter((file) => file.endsWith(".unit.test.ts"));
const isolation = files.filter((file) => file.startsWith("tests/isolation/"));
const alone = files.filter((file) => ![...shared, ...unit, ...isolation].includes(file));

export default defineConfig({
  resolve: { alias: { "@": root } },
  test: {
    // vitest takes projects in the order of their names, which puts the slowest files first and the quickest last.
    projects: [
      { extends: true, test: { name: "across-tenants", include: isolation } },
      { extends: true, test: { name: "alone", include: alone } },
      {
        extends: true,
        // Without isolation a worker keeps its modules from file to file, and with them its deployment.
        test: { name: "shared", include: shared, isolate: false, setupFiles: "tests/support/use-shared-world.ts" },
      },
      { extends: true, test: { name: "unit", include: unit } },
    ],
    // More than two cores can keep busy, because many tests wait: for a retry, a job's turn or a timeout.
    maxWorkers: 4,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    teardownTimeout: 60_000,
    expect: { poll: { timeout: 30_000, interval: 150 } },
  },
});
