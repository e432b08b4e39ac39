// What can be told of the entries for sites without packing and installing them, as the other files here do.
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { buildEditor } from '../../scripts/lib/buildEditor.mjs';
import { buildReact } from '../../scripts/lib/buildReact.mjs';
import { scratchFolder } from '../support/server';

const MANIFEST = 'packages/cropup-react/package.json';
const exportsOf = (file) => JSON.parse(readFileSync(file, 'utf8')).exports;

let folder;
beforeAll(async () => {
  folder = scratchFolder();
  cpSync(MANIFEST, path.join(folder, 'package.json'));
  const outdir = path.join(folder, 'dist/react');
  await buildReact(outdir);
  await buildEditor(outdir);
});
afterAll(() => rmSync(folder, { recursive: true }));

/** As a site's bundler would, with nothing but React installed beside the package. */
async function bundle(contents) {
  const options = {
    bundle: true,
    minify: true,
    format: 'esm',
    external: ['react'],
    write: false,
    logLevel: 'error',
  };
  const { outputFiles } = await build({ stdin: { contents, resolveDir: folder }, ...options });
  return outputFiles[0].contents;
}

test('the component needs only React, and is at most 9,600 bytes gzipped', async () => {
  const code = await bundle(`export { CropUpImage } from '${exportsOf(MANIFEST)['.'].default}';`);
  expect(gzipSync(code).length).toBeLessThanOrEqual(9600);
});

test('every export of cropup-react is built, and cropup has it too', () => {
  const { '.': main, ...others } = exportsOf(MANIFEST);
  expect(exportsOf('package.json')).toMatchObject({ './react': main, ...others });
  const files = [main, ...Object.values(others)].map((target) => target.default ?? target);
  const built = files.filter((file) => file.startsWith('./dist/'));
  expect(built.filter((file) => !existsSync(path.join(folder, file)))).toEqual([]);
});
