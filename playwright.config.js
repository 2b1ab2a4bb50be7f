import { defineConfig } from '@playwright/test';
import { BROWSER_FLAGS, findBrowser } from './apps/orchestrator/src/headless/find-browser.ts';

export default defineConfig({
  testDir: 'test/browser',
  workers: 1,
  retries: 0,
  forbidOnly: Boolean(process.env.CI),
  // Generous, since WebGL runs in software and no test may fail because the machine is busy.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 60_000,
    screenshot: 'only-on-failure',
    // WebGL then still runs on SwiftShader, but the page around it is composited without, which is far quicker.
    launchOptions: { executablePath: await findBrowser(), args: [...BROWSER_FLAGS, '--disable-gpu-compositing'] },
  },
});
