import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { attempt, root, toolPath } from './run.mjs';

/** Runs a tool that writes a JSON report, and gives its exit code with the tests that `readTests` finds there. */
async function withReport(start, readTests) {
  const folder = mkdtempSync(path.join(tmpdir(), 'cropup-tests-'));
  const file = path.join(folder, 'report.json');
  const code = await start(file);
  const tests = existsSync(file) ? readTests(JSON.parse(readFileSync(file, 'utf8'))) : [];
  rmSync(folder, { recursive: true });
  return { code, tests };
}

export const runVitest = (args, { release = false } = {}) =>
  withReport(
    (file) =>
      attempt(process.execPath, [
        toolPath('vitest'),
        'run',
        `--tags-filter=${release ? '' : '!'}release`,
        '--hideSkippedTests',
        '--reporter=default',
        '--reporter=json',
        `--outputFile=${file}`,
        ...args,
      ]),
    ({ testResults }) =>
      testResults.flatMap(({ name, assertionResults }) =>
        assertionResults
          // Vitest reports the other command's tests as skipped.
          .filter(({ tags }) => tags.includes('release') === release)
          .map(({ ancestorTitles, title, status, meta }) => ({
            what: `${path.relative(root, name)}: ${ancestorTitles[0] ?? title}`,
            isSkipped: status !== 'passed' && status !== 'failed',
            why: meta.lacks,
          })),
      ),
  );

const specsIn = ({ specs = [], suites = [] }) => [...specs, ...suites.flatMap(specsIn)];

export const runPlaywright = (args, { release, printAfter }) =>
  withReport(
    (file) =>
      attempt(
        process.execPath,
        [
          toolPath('@playwright/test', 'playwright'),
          'test',
          `--grep${release ? '' : '-invert'}=@release`,
          '--pass-with-no-tests',
          '--reporter=list,json',
          ...args,
        ],
        { env: { PLAYWRIGHT_JSON_OUTPUT_FILE: file }, printAfter },
      ),
    (report) =>
      specsIn(report).flatMap(({ file, title, tests }) =>
        tests.map(({ status, annotations }) => ({
          what: `e2e/${file}: ${title}`,
          isSkipped: status === 'skipped',
          why: annotations.find(({ type }) => type === 'skip')?.description,
        })),
      ),
  );

/** Says what was skipped and why. It fails if any runner did, or if there was nothing to run. */
export function finish(results, { release = false } = {}) {
  const tests = results.flatMap((result) => result.tests);
  const skips = tests.filter(({ isSkipped }) => isSkipped);
  const hasFailed = results.some(({ code }) => code !== 0);
  const other = release ? 'npm test' : 'npm run test:release';
  if (tests.length === 0 && !hasFailed) {
    console.error(`\nNo test ran. All of these are in "${other}".`);
    process.exitCode = 2;
    return;
  }
  console.log(`\nTests run: ${tests.length - skips.length}. Those of "${other}" are not counted here.`);
  console.log(skips.length > 0 ? `Skipped tests: ${skips.length}` : 'No test was skipped.');
  for (const reason of new Set(skips.map(({ why }) => why))) {
    console.log(`\n  ${reason ?? 'They were filtered out, or something failed before them.'}`);
    for (const what of new Set(skips.filter(({ why }) => why === reason).map((skip) => skip.what)))
      console.log(`    ${what}`);
  }
  if (hasFailed) console.error('\nSome tests failed. See above.');
  process.exitCode = hasFailed ? 1 : 0;
}
