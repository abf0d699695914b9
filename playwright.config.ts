import { defineConfig } from '@playwright/test';
import { chromiumOnPath } from './tests/desktop/runtime.ts';

export default defineConfig({
  testDir: 'tests/app',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 2,
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
    launchOptions: {
      executablePath: chromiumOnPath(),
      args: ['--disable-quic', '--enable-unsafe-swiftshader'],
    },
  },
});
