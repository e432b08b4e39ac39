import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const project = (name, include) => ({ extends: true, test: { name, include } });

export default defineConfig({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    projects: [
      // These need no build, server or browser.
      project('unit', ['{lib,components,bench,scripts}/**/*.test.{ts,tsx}']),
      project('server', ['e2e/**/*.test.ts']),
    ],
    setupFiles: ['e2e/support/seed.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000 } },
    maxWorkers: 2,
  },
});
