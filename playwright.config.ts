import { defineConfig } from "@playwright/test";
import { browserOptions } from "./tests/support/find-browser";

const { executablePath, args } = browserOptions();
// A test's page lives for seconds, so optimising its scripts costs more than it saves.
const NO_OPTIMISING = "--js-flags=--max-opt=1";
// A microphone that beeps, and that every page may use: the headless shell has no way to ask.
const FAKE_MICROPHONE = ["--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream"];
const launchOptions = { executablePath, args: [...args, NO_OPTIMISING, ...FAKE_MICROPHONE] };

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
