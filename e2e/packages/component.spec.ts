import { readFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { build } from 'esbuild';
import { positionPicture } from '../support/pictures';
import { startServer } from '../support/server';
import { test } from './support/fixtures';
import { expectPictures, nextApp } from './support/nextApp';
import { copyCheckout, installInto, pack, run } from './support/npm';
import { withServer, writeFiles } from './support/programs';
import { typeCheck } from './support/typeCheck';

const manifest = (folder) => JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));

const TYPED = `
  import { createRef } from 'react';
  import { CropUpImage, getImage } from 'cropup-react';
  const image = await getImage('a.jpg');
  export const right = <CropUpImage ref={createRef<HTMLImageElement>()} src="a.jpg" image={image} alias="thumb" />;
  // @ts-expect-error
  export const wrong = <CropUpImage alias="thumb" />;`;

test('the cropup-react tarball works in a fresh Next.js app', async ({ scratch, page }) => {
  const copy = copyCheckout(path.join(scratch, 'copy'), { withBuilds: true });
  const { tarball } = await pack(path.join(copy, 'packages/cropup-react'));
  const { version, dependencies } = manifest(copy);
  const site = await installInto(path.join(scratch, 'site'), tarball, `next@${dependencies.next}`);
  const installed = manifest(path.join(site, 'node_modules/cropup-react'));
  expect([installed.version, installed.dependencies]).toEqual([version, undefined]);
  await typeCheck(site, TYPED);

  await test.step('the component is at most 7,850 bytes gzipped', async () => {
    const { outputFiles } = await build({
      stdin: { contents: `export { CropUpImage } from 'cropup-react';`, resolveDir: site },
      bundle: true,
      minify: true,
      format: 'esm',
      external: ['react'],
      write: false,
    });
    const bytes = gzipSync(outputFiles[0].contents).length;
    console.log(`<CropUpImage> is ${bytes} bytes gzipped.`);
    expect(bytes).toBeLessThanOrEqual(7850);
  });

  const cropup = await startServer();
  try {
    await cropup.upload('site.png', await positionPicture(1500, 1000).png().toBuffer());
    writeFiles(site, nextApp({ component: 'cropup-react', url: 'cropup-react/url', record: 'cropup-react' }));
    // The other package's test builds with Turbopack.
    await run(site, 'npx', ['--no', '--', 'next', 'build', '--webpack'], {
      NEXT_PUBLIC_CROPUP_URL: cropup.url,
    });
    await withServer(site, ['next', 'start', '-H', '127.0.0.1', '-p', '0'], (app) =>
      expectPictures(page, app.url),
    );
  } finally {
    await cropup.dispose();
  }
});
