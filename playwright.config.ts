import { defineConfig } from "@playwright/test";
import { browserOptions } from "./tests/support/find-browser";

export default defineConfig({
  testDir: "tests",
  testMatch: "*.spec.ts",
  testIgnore: "package/**",
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: true,
  reporter: "list",
  use: { launchOptions: await browserOptions(), actionTimeout: 20_000, screenshot: "only-on-failure" },
});
