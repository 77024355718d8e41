import { defineConfig } from "@playwright/test";
import { findChromium } from "./tools/find-browser.js";

// The tests serve dist/ themselves (tests/browser/fixtures.ts): build it first, with `make quick`.
export default defineConfig({
  testDir: "tests/browser",
  workers: 1,
  // A test that passes only on its second try is listed as flaky. That is a race, and worth finding.
  retries: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 20_000,
    launchOptions: {
      executablePath: findChromium(),
      args: ["--disable-gpu", "--disable-quic"],
    },
  },
});
