import { defineConfig } from "@playwright/test";
import { browserOptions } from "./tests/support/find-browser";

const { executablePath, args } = browserOptions();
// A test's page lives for seconds, so optimising its scripts costs more than it saves.
const launchOptions = { executablePath, args: [...args, "--js-flags=--max-opt=1"] };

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
  use: { launchOptions, actionTimeout: 20_000, screenshot: "only-on-failure" },
});
