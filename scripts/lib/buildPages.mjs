import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root, runTool } from './run.mjs';
import { sourceFiles, whenStale } from './stale.mjs';

const FIXED_SCRIPT_PREFIX = /"moduleLoading":\{"prefix":"\/_next\/"[^}]*\}/;

/** React would link to a page's scripts under /_next/, whatever the sub-path. Without this it leaves them to webpack. */
function dropFixedScriptLinks() {
  const manifests = sourceFiles('.next/server/app').filter((file) =>
    file.endsWith('client-reference-manifest.js'),
  );
  for (const file of manifests) {
    const text = readFileSync(path.join(root, file), 'utf8');
    if (!FIXED_SCRIPT_PREFIX.test(text))
      throw new Error(`${file} has no "moduleLoading". Has Next.js changed it?`);
    writeFileSync(path.join(root, file), text.replace(FIXED_SCRIPT_PREFIX, '"moduleLoading":null'));
  }
}

export const buildPages = () =>
  whenStale(
    {
      label: 'Building the pages',
      inputs: [
        'app',
        'components',
        'lib',
        'instrumentation-client.ts',
        'next.config.mjs',
        'package-lock.json',
        'scripts/lib/buildPages.mjs',
      ],
      stamp: '.next/.stamp',
    },
    async () => {
      // A Turbopack build cannot find its external packages once it is packed and installed elsewhere.
      await runTool('next', ['build', '--webpack'], { env: { NODE_ENV: 'production' }, quiet: true });
      dropFixedScriptLinks();
    },
  );
