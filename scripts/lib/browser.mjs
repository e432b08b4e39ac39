import { existsSync } from 'node:fs';
import path from 'node:path';
import { attempt, toolPath } from './run.mjs';
import { aptInstall, findProgram } from './systemPrograms.mjs';

/** Chromium without its windows, in which a new page takes a third of the time. */
const SHELL = 'chromium-headless-shell';
const NAMES = [SHELL, 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
const MAC_FIREFOX = '/Applications/Firefox.app/Contents/MacOS/firefox';

export async function findChromium() {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  const { chromium } = await import('@playwright/test');
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return [...onPath, MAC_CHROME, chromium.executablePath()].find((file) => existsSync(file));
}

const installFromSystem = () => aptInstall(['chromium']);

const installFromPlaywright = () =>
  attempt(process.execPath, [toolPath('@playwright/test', 'playwright'), 'install', 'chromium']);

export async function ensureChromium() {
  if (!process.env.CHROMIUM_PATH && !findProgram(SHELL)) await aptInstall([SHELL]);
  for (const installer of [installFromSystem, installFromPlaywright]) {
    if (await findChromium()) break;
    console.error('Installing Chromium…');
    await installer();
  }
  const found = await findChromium();
  if (found && existsSync(found)) return;
  console.error(
    found
      ? `CHROMIUM_PATH names ${found}, which does not exist.`
      : 'The browser tests need Chromium. Run "sudo apt-get install chromium-headless-shell" or "npx playwright install chromium", or set CHROMIUM_PATH to a Chrome or Chromium program.',
  );
  process.exit(1);
}

export const findFirefox = () =>
  process.env.FIREFOX_PATH ||
  [findProgram('firefox-esr'), findProgram('firefox'), MAC_FIREFOX].find((file) => file && existsSync(file));

/** Where it cannot be had, its test is skipped. */
export async function installFirefox() {
  if (!findFirefox()) await aptInstall(['firefox-esr']);
}
