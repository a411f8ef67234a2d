import { spawnSync } from "node:child_process";
import { defineConfig } from "vitest/config";
import { findCaddy } from "./tests/support/find-caddy.ts";

const leavesOutCaddy = process.env.CI !== "true" && !findCaddy();
if (leavesOutCaddy)
  console.warn("Caddy was not found, so tests/system/*caddy.test.ts are left out. Install it to run them.");

const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;
if (!hasRedis) {
  if (process.env.CI === "true") throw new Error("redis-server is not installed, and CI must run every test.");
  console.warn("redis-server is not installed, so the tests that need it are left out.");
}

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: ["tests/**/*.test.ts"],
    exclude: [
      ...(hasRedis ? [] : ["tests/system/redis/**", "tests/system/behind-caddy.test.ts"]),
      ...(leavesOutCaddy ? ["tests/system/*caddy.test.ts"] : []),
    ],
    // Each integration file runs a whole deployment.
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
