import { defineConfig } from "@playwright/test";
import { browserOptions } from "./tests/support/find-browser";

export default defineConfig({
  testDir: "tests",
  testMatch: "*.spec.ts",
  testIgnore: "package/**",
  // One test keeps about one core busy, and a third fills the gaps while the others wait.
  workers: 3,
  fullyParallel: true,
  outputDir: "test-results/browser",
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  reporter: "list",
  use: { launchOptions: await browserOptions(), actionTimeout: 20_000, screenshot: "only-on-failure" },
});
