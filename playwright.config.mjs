import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/lib/browser.mjs';

// Firefox is driven over a WebSocket, which Node 20 has behind a flag. The workers inherit it.
if (!globalThis.WebSocket) process.execArgv.push('--experimental-websocket');

process.env.WARM_PROCESSES ??= 'on';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '**/*.spec.ts',
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    trace: 'off',
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: await findChromium(),
      // Without a graphics card it would emulate one, which is slower than drawing without.
      args: ['--disable-quic', '--disable-gpu', '--disable-software-rasterizer'],
    },
  },
});
