import { cpSync, realpathSync, rmSync } from 'node:fs';
import path from 'node:path';
import { relocatePages } from './relocatePages.mjs';
import { root } from './run.mjs';

const OUTPUT = 'dist/pages';
const BUILT = /^(BUILD_ID|[^/]+\.json|(server|static)(\/.*)?)?$/;

/** Next.js, and those of its dependencies that a production server loads. */
const RUNTIME = ['next', '@next/env', '@swc/helpers', 'styled-jsx', 'client-only'];

/** What only `next build`, `next dev`, an editor or a feature that the pages do not use would read. */
const NEVER_LOADED = [
  /\.(map|[cm]?tsx?)$/,
  /^node_modules$/,
  /^dist\/(esm|docs|bundle-analyzer)$/,
  /^dist\/compiled\/(@vercel\/og|[^/]+-experimental)$/,
  /^dist\/compiled\/next-server\/.*(-experimental|-worker)/,
];

function copy(from, to, isWanted) {
  const filter = (file) => isWanted(path.relative(from, file).replaceAll(path.sep, '/'));
  cpSync(from, path.join(root, OUTPUT, to), { recursive: true, filter });
}

/**
 * Copies the built pages, with the part of Next.js that runs them and its licences. As a dependency it would take over
 * 300 MiB, and force its version on a site that has a Next.js of its own.
 */
export function packPages() {
  rmSync(path.join(root, OUTPUT), { recursive: true, force: true });
  copy(path.join(root, '.next'), '.next', (file) => BUILT.test(file) && !file.endsWith('.nft.json'));
  copy(path.join(root, 'next.config.mjs'), 'next.config.mjs', () => true);
  relocatePages(OUTPUT);

  for (const name of RUNTIME) {
    const folder = realpathSync(path.join(root, 'node_modules', name));
    copy(folder, `node_modules/${name}`, (file) => !NEVER_LOADED.some((pattern) => pattern.test(file)));
  }
}
