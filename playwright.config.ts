import { availableParallelism } from "node:os";
import { defineConfig } from "@playwright/test";
import { findHeadlessChromium } from "./tools/find-browser.js";

// The tests serve dist/ themselves (tests/browser/fixtures.ts): build it first, with `make quick`.
export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  // A test spends part of its time waiting for frames and timers, which the extra worker fills.
  workers: Math.min(availableParallelism() + 1, 8),
  // A test that passes only on a second try has a race, which must be mended.
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 20_000,
    launchOptions: {
      executablePath: findHeadlessChromium(),
      args: ["--disable-gpu", "--disable-quic"],
    },
  },
});
