import { expect } from '@playwright/test';

/**
 * The page /all of a Next.js app, with the component in a server component and the loader in `next/image`. An app
 * that `keepsOptimizer` names the loader in a prop, and any other in its config.
 */
export const pageOfAll = ({ component, url, record, prelude = '', keepsOptimizer = false }) => ({
  'loader.js': `'use client';\nexport { cropUpLoader as default } from '${url}';`,
  'app/all/page.jsx': `
    import Image from 'next/image';
    import { CropUpImage } from '${component}';
    import { tryGetImage } from '${record}';
    import loader from '../../loader';
    ${prelude}
    export default async function Page() {
      const image = await tryGetImage('site.png');
      const sources = [{ media: '(min-width: 1px)', alias: 'portrait' }];
      return <>
        <CropUpImage id="fixed" src="site.png" alias="banner" priority />
        <CropUpImage id="fluid" image={image} upscaleStep={200} style={{ width: '70%', height: 200 }} />
        <CropUpImage id="directed" image={image} alias="thumb" sources={sources} priority />
        <Image id="loaded" src="site.png" alt="" width={300} height={200} ${keepsOptimizer ? 'loader={loader}' : ''} />
      </>;
    }`,
});

export async function expectPictures(page, url) {
  const errors = [];
  const asked = new Set();
  page.on('pageerror', (error) => errors.push(error));
  page.on('request', (request) => asked.add(new URL(request.url()).searchParams.get('args')));
  await page.goto(`${url}/all`);
  const loaded = (images) =>
    images.map((img) => img.naturalWidth && new URL(img.currentSrc).searchParams.get('args'));
  await expect
    .poll(() => page.locator('img').evaluateAll(loaded))
    .toEqual(['banner', '1000x200R', 'portrait', '384x4096M']);
  expect(asked).not.toContain('thumb');
  expect(errors).toEqual([]);
}
