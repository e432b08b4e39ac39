import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { build } from 'esbuild';
import { listen } from '../component/support/listen';
import { positionPicture } from '../support/pictures';
import { startServer } from '../support/server';
import { test } from './support/fixtures';
import { copyCheckout, installInto, pack, run } from './support/npm';
import { writeFiles } from './support/programs';
import { typeCheck } from './support/typeCheck';

const manifest = (folder) => JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));

const TYPED = `
  import { createRef } from 'react';
  import { CropUpImage, getImage } from 'cropup-react';
  const image = await getImage('a.jpg');
  export const right = <CropUpImage ref={createRef<HTMLImageElement>()} src="a.jpg" image={image} alias="thumb" />;
  // @ts-expect-error
  export const wrong = <CropUpImage alias="thumb" />;`;

const TYPED_IMAGE = `${TYPED}
  import Image, { getImageProps, type StaticImageData } from 'cropup-react/image';
  export { cropUpUrl } from 'cropup-react/url';
  declare const imported: StaticImageData;
  export const filled = <Image src={imported} alt="" fill preload placeholder="blur" />;
  export const own = <img {...getImageProps({ src: '/a.jpg', alt: '', width: '300', height: 200 }).props} />;
  // @ts-expect-error
  export const unknown = <Image src="/a.jpg" alt="" placeholder="grey" />;`;

const TYPED_WITHOUT_REACT = `
  import 'cropup-react/element';
  import { imageAttributes } from 'cropup-react/url';
  export const style: string | undefined = imageAttributes({ src: 'a.jpg', alias: 'thumb' }).style;
  // @ts-expect-error
  imageAttributes({ src: 'a.jpg', upscaleStep: 200 });`;

const TEMPLATE = `
  import 'cropup-react/element';
  import { imageAttributes, tryGetImage } from 'cropup-react/url';
  const [src, baseUrl] = ['site.png', process.argv[2]];
  const attributes = imageAttributes({ src, baseUrl, image: await tryGetImage(src, { baseUrl }), alias: 'banner' });
  const written = Object.entries(attributes).map(([name, value]) => name + "='" + value + "'");
  console.log('<img ' + written.join(' ') + '><cropup-image src="site.png" style="height: 200px"></cropup-image>');`;

test(
  'the cropup-react tarball is small, typed, and of use without React',
  { tag: '@release' },
  async ({ scratch, page }) => {
    const copy = copyCheckout(path.join(scratch, 'copy'), { withBuilds: true });
    const { tarball } = await pack(path.join(copy, 'packages/cropup-react'));
    const { version } = manifest(copy);
    const site = await installInto(path.join(scratch, 'site'), tarball);
    const installed = manifest(path.join(site, 'node_modules/cropup-react'));
    expect([installed.version, installed.dependencies]).toEqual([version, undefined]);
    await typeCheck(site, TYPED);
    const bundle = (contents) =>
      build({
        stdin: { contents, resolveDir: site },
        bundle: true,
        minify: true,
        format: 'esm',
        external: ['react'],
        write: false,
      });

    await test.step('its types are found under the older moduleResolution too', () =>
      typeCheck(site, TYPED_IMAGE, {
        resolution: {
          module: 'esnext',
          target: 'es2022',
          moduleResolution: 'node',
          ignoreDeprecations: '6.0',
        },
      }));

    await test.step('the component is at most 9,600 bytes gzipped', async () => {
      const { outputFiles } = await bundle(`export { CropUpImage } from 'cropup-react';`);
      const bytes = gzipSync(outputFiles[0].contents).length;
      console.log(`<CropUpImage> is ${bytes} bytes gzipped.`);
      expect(bytes).toBeLessThanOrEqual(9600);
    });

    await test.step('a site without React uses the attributes and the element', async () => {
      expect(readdirSync(path.join(site, 'node_modules')).filter((name) => name[0] !== '.')).toEqual([
        'cropup-react',
      ]);
      await typeCheck(site, TYPED_WITHOUT_REACT, { withReact: false });
      const cropup = await startServer();
      let html = '';
      const pages = await listen((_request, response) =>
        response.setHeader('Content-Type', 'text/html').end(html),
      );
      try {
        await cropup.upload('site.png', await positionPicture(1500, 1000).png().toBuffer(), { alt: 'Ramps' });
        writeFiles(site, { 'template.js': TEMPLATE });
        const { outputFiles } = await bundle(
          `import { setBaseUrl } from 'cropup-react/element'; setBaseUrl('${cropup.url}');`,
        );
        html = `${await run(site, process.execPath, ['template.js', cropup.url])}<script type="module">${outputFiles[0].text}</script>`;
        await page.goto(pages.url);
        await expect(page.getByRole('img', { name: 'Ramps' })).toHaveCount(2);
        await expect(page.locator('body > img')).toHaveJSProperty('naturalWidth', 620);
        await expect(page.locator('cropup-image img')).not.toHaveJSProperty('naturalWidth', 0);
        // A bundler must keep the import for its effect alone.
        expect((await bundle(`import 'cropup-react/element';`)).outputFiles[0].text).toContain(
          'cropup-image',
        );
      } finally {
        pages.close();
        await cropup.dispose();
      }
    });
  },
);
