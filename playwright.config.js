import { defineConfig } from "@playwright/test";
import { CHROMIUM_FLAGS, findProgram } from "./tests/browser/programs.js";

export default defineConfig({
  testDir: "tests/browser",
  fullyParallel: true,
  workers: 2,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    viewport: { width: 1366, height: 768 },
    launchOptions: { executablePath: findProgram("chromium"), args: CHROMIUM_FLAGS },
  },
});
