import { defineConfig } from "@playwright/test";
import { launchOptions } from "../tests/browser.ts";

export default defineConfig({
  testMatch: "*.bench.ts",
  outputDir: "../test-results/bench",
  reporter: "line",
  timeout: 0,
  workers: 1,
  use: {
    actionTimeout: 90_000,
    launchOptions,
  },
});
