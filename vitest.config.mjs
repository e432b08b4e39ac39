import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

process.env.WARM_PROCESSES ??= 'on';

const project = (name, include, more = {}) => ({ extends: true, test: { name, include, ...more } });

export default defineConfig({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    projects: [
      // These need no build, server or browser.
      project('unit', ['{lib,components,bench,scripts}/**/*.test.{ts,tsx}']),
      // A worker keeps its modules, and with them its warm processes, from one file to the next.
      project('server', ['e2e/**/*.test.ts'], { isolate: false }),
    ],
    tags: [{ name: 'release', description: 'Runs in `npm run test:release`, and not in `npm test`.' }],
    setupFiles: ['e2e/support/seed.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000 } },
    // More than two cores need, since many tests spend their time waiting.
    maxWorkers: 3,
  },
});
