import { defineConfig } from "@playwright/test";
import shared from "../../playwright.config";

export default defineConfig(shared, {
  testDir: ".",
  testIgnore: [],
  outputDir: "../../test-results/package",
  // Each way of installing is one serial group.
  workers: 2,
  timeout: 240_000,
});
