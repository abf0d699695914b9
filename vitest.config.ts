import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    setupFiles: ['tests/support/private-home.ts'],
    // Node runs the engine's TypeScript itself, as it does in the app.
    server: { deps: { external: [/\/src\/(main|shared)\//] } },
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
});
