import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { attempt, root, toolPath } from './run.mjs';

/** Runs a tool that writes a JSON report, and gives its exit code with the skips that `findSkips` reads there. */
async function withReport(start, findSkips) {
  const folder = mkdtempSync(path.join(tmpdir(), 'cropup-tests-'));
  const file = path.join(folder, 'report.json');
  const code = await start(file);
  const skips = existsSync(file) ? findSkips(JSON.parse(readFileSync(file, 'utf8'))) : [];
  rmSync(folder, { recursive: true });
  return { code, skips };
}

export const runVitest = (args) =>
  withReport(
    (file) =>
      attempt(process.execPath, [
        toolPath('vitest'),
        'run',
        '--reporter=default',
        '--reporter=json',
        `--outputFile=${file}`,
        ...args,
      ]),
    ({ testResults }) =>
      testResults.flatMap(({ name, assertionResults }) =>
        assertionResults
          .filter(({ status }) => status !== 'passed' && status !== 'failed')
          .map(({ ancestorTitles, title, meta }) => ({
            what: `${path.relative(root, name)}: ${ancestorTitles[0] ?? title}`,
            why: meta.lacks,
          })),
      ),
  );

const specsIn = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsIn)];

export const runPlaywright = (args) =>
  withReport(
    (file) =>
      attempt(
        process.execPath,
        [toolPath('@playwright/test', 'playwright'), 'test', '--reporter=list,json', ...args],
        { env: { PLAYWRIGHT_JSON_OUTPUT_FILE: file } },
      ),
    (report) =>
      specsIn(report).flatMap(({ file, title, tests }) =>
        tests
          .filter(({ status }) => status === 'skipped')
          .map(({ annotations }) => ({
            what: `e2e/${file}: ${title}`,
            why: annotations.find(({ type }) => type === 'skip')?.description,
          })),
      ),
  );

/** Says what was skipped and why, and fails if any runner did. */
export function finish(results) {
  const skips = results.flatMap((result) => result.skips);
  const hasFailed = results.some(({ code }) => code !== 0);
  console.log(skips.length > 0 ? `\nSkipped tests: ${skips.length}` : '\nNo test was skipped.');
  for (const reason of new Set(skips.map(({ why }) => why))) {
    console.log(`\n  ${reason ?? 'They were filtered out, or something failed before them.'}`);
    for (const what of new Set(skips.filter(({ why }) => why === reason).map((skip) => skip.what)))
      console.log(`    ${what}`);
  }
  if (hasFailed) console.error('\nSome tests failed. See above.');
  process.exitCode = hasFailed ? 1 : 0;
}
