// Runs the tests that are not tagged `release`, or with --release those that are. Further arguments name areas of
// e2e, such as `ui http/formats`. It sets up only what the chosen tests need.
import { readdirSync } from 'node:fs';
import { constants, getPriority, setPriority } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { ensureChromium, installFirefox } from './lib/browser.mjs';
import { build } from './lib/build.mjs';
import { install } from './lib/install.mjs';
import { ensurePostgres } from './lib/postgres.mjs';
import { root } from './lib/run.mjs';
import { installSystemPrograms } from './lib/systemPrograms.mjs';
import { finish, runPlaywright, runVitest } from './lib/testRunners.mjs';

const files = readdirSync(path.join(root, 'e2e'), { recursive: true })
  .filter((file) => /\.(test|spec)\.ts$/.test(file))
  .map((file) => `e2e/${file.replaceAll(path.sep, '/')}`);

function filesIn(area) {
  const start = area.replace(/^(\.\/)?(e2e\/)?/, 'e2e/');
  const found = files.filter((file) => file.startsWith(start));
  if (found.length > 0) return found;
  const known = new Set(files.map((file) => file.split('/')[1]));
  console.error(`There are no tests in "${area}". The areas are: ${[...known].sort().join(', ')}.`);
  process.exit(2);
}

const {
  values: { release },
  positionals: areas,
} = parseArgs({ options: { release: { type: 'boolean', default: false } }, allowPositionals: true });
const chosen = areas.length > 0 ? areas.flatMap(filesIn) : files;
const [serverTests, browserTests] = ['.test.ts', '.spec.ts'].map((end) =>
  chosen.filter((file) => file.endsWith(end)),
);

await install();
await installSystemPrograms({ release });
await ensurePostgres();
if (browserTests.length > 0) await ensureChromium();
if (release && browserTests.some((file) => file.startsWith('e2e/firefox/'))) await installFirefox();
await build();

// The detector and the finals run below normal priority, where a machine full of tests at normal would starve them.
setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));

// Side by side, so that the waits of one leave no core idle.
const vitest = serverTests.length > 0 && runVitest(areas.length > 0 ? serverTests : [], { release });
const playwright = browserTests.length > 0 && runPlaywright(browserTests, { release, printAfter: vitest });
finish((await Promise.all([vitest, playwright])).filter(Boolean), { release });
