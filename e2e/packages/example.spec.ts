import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { Webhook } from 'standardwebhooks';
import { pathTag } from '../../lib/crop/cacheTags';
import { SAMPLES } from '../../lib/actions/samples/addSamples';
import { decode, positionPicture } from '../support/pictures';
import { startServer } from '../support/server';
import { SECRET } from '../webhooks/support';
import { test } from './support/fixtures';
import { expectPictures, pageOfAll } from './support/nextApp';
import { copyCheckout, pack, run } from './support/npm';
import { freePort, withServer, writeFiles } from './support/programs';

const HERO = 'samples/lighthouse.jpg';
const A_YEAR = 's-maxage=31536000';

const expectAllLoaded = (page) =>
  expect
    .poll(() => page.locator('img').evaluateAll((images) => images.map((img) => img.naturalWidth > 0)))
    .toEqual(Array(5).fill(true));

/** What CropUp would send, for the times when it cannot. */
async function announceHero(url) {
  const [id, now] = ['msg_test', new Date()];
  const body = JSON.stringify({ type: 'image.updated', data: { tags: [pathTag(HERO)] } });
  const headers = {
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
    'webhook-signature': new Webhook(SECRET).sign(id, now, body),
  };
  expect((await fetch(`${url}/api/cropup`, { method: 'POST', headers, body })).status).toBe(204);
}

test(
  'examples/nextjs, built from the packed package',
  { tag: '@release' },
  async ({ scratch, page, browser }) => {
    const copy = copyCheckout(path.join(scratch, 'copy'), { withBuilds: true });
    await pack(path.join(copy, 'packages/cropup-react'));
    const site = path.join(copy, 'examples/nextjs');
    const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
    await run(site, 'npm', ['install', `next@${devDependencies.next}`]);

    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    const cropup = await startServer({
      env: { CROPUP_WEBHOOK_URL: `${url}/api/cropup`, CROPUP_WEBHOOK_SECRET: SECRET },
    });
    const env = { NEXT_PUBLIC_CROPUP_URL: cropup.url, CROPUP_WEBHOOK_SECRET: SECRET };
    const build = (...flags) => run(site, 'npx', ['--no', '--', 'next', 'build', ...flags], env);
    const withSite = (use) => withServer(site, ['next', 'start', '-H', '127.0.0.1', '-p', port], use, env);
    const hero = page.locator('.hero img');
    await page.setViewportSize({ width: 1280, height: 1600 });

    try {
      // Stand-ins under the samples' paths, because drawing those takes long.
      const picture = await positionPicture(1500, 1000).png().toBuffer();
      for (const name of ['site.png', ...SAMPLES.map((sample) => sample.path)])
        await cropup.upload(name, picture);
      const { id } = await cropup.json(`/api/info?src=${HERO}`);
      const { revision } = await cropup.patch(id, { focus: { x: 0.3, y: 0.3 } });
      await build();

      await test.step('a build after an edit has the edit', async () => {
        const built = () => readFileSync(path.join(site, '.next/server/app/index.html'), 'utf8');
        expect(built()).toContain(`v=${revision}`);
        const edited = await cropup.patch(id, { focus: { x: 0.2, y: 0.8 } });
        // This build also covers the other bundler, and what the example does not use.
        writeFiles(site, {
          ...pageOfAll({ component: 'cropup-react', url: 'cropup-react/url', record: 'cropup-react' }),
          'next.config.mjs': `export default {
          images: { loader: 'custom', loaderFile: './loader.js' },
          typescript: { ignoreBuildErrors: true },
        };`,
        });
        await build('--webpack');
        expect(built()).toContain(`v=${edited.revision}`);
        expect(built()).not.toContain(revision);
      });

      await withSite(async () => {
        const undelivered = async () => (await cropup.json('/api/webhooks')).undelivered;
        await test.step('the events from before the site was up arrive', async () => {
          await cropup.api('POST', '/api/webhooks/retry');
          await expect.poll(undelivered, { timeout: 60_000 }).toBe(0);
        });

        await test.step('the pages are static, and show their pictures', async () => {
          await expectPictures(page, url);
          expect((await page.goto(url)).headers()['cache-control']).toContain(A_YEAR);
          await expectAllLoaded(page);
          await expect(page.locator('.box img')).toHaveAttribute('style', /translate/);
          const shared = await fetch(await page.locator('meta[property="og:image"]').getAttribute('content'));
          expect(await decode(Buffer.from(await shared.arrayBuffer()))).toMatchObject({
            width: 1200,
            height: 630,
          });
        });

        for (const [width, args] of [
          [400, '600x750'],
          [1280, '1600x600'],
        ]) {
          await test.step(`${width} pixels wide, the hero is preloaded and no other shape of it`, async () => {
            const visitor = await browser.newPage({ viewport: { width, height: 800 } });
            await visitor.goto(url);
            await expect(visitor.locator('.hero source')).toHaveCount(1);
            const shown = await visitor.locator('.hero img').evaluate((img) => img.currentSrc);
            const loads = await visitor.evaluate(() =>
              performance.getEntriesByType('resource').map((entry) => [entry.name, entry.initiatorType]),
            );
            expect(loads.filter(([name]) => name.includes(HERO))).toEqual([[shown, 'link']]);
            const [[across, down], [asked, askedDown]] = [new URL(shown).searchParams.get('args'), args].map(
              (text) => text.split('x'),
            );
            expect(across / down).toBeCloseTo(asked / askedDown, 1);
            await visitor.close();
          });
        }

        await test.step('an edit reaches the static page that uses the picture, and leaves the others', async () => {
          const other = async () => (await fetch(`${url}/places/woods`)).headers.get('x-nextjs-cache');
          await expect.poll(other).toBe('HIT');
          const edited = await cropup.patch(id, { focus: { x: 0.8, y: 0.2 }, alt: 'Seen from the sea' });
          await expect.poll(undelivered).toBe(0);
          await page.reload();
          await expect(hero).toHaveAttribute('src', new RegExp(`v=${edited.revision}`));
          await expect(hero).toHaveAttribute('alt', 'Seen from the sea');
          await expectAllLoaded(page);
          expect(await other()).toBe('HIT');
        });

        for (const [state, bringAbout] of [
          ['hangs', () => process.kill(cropup.pid, 'SIGSTOP')],
          ['is stopped', () => cropup.stop('SIGKILL')],
        ]) {
          await test.step(`while CropUp ${state}, a page renders, and is not kept for long`, async () => {
            await bringAbout();
            await announceHero(url);
            const answer = await page.goto(url, { waitUntil: 'domcontentloaded' });
            expect([answer.status(), answer.headers()['x-nextjs-cache']]).toEqual([200, 'MISS']);
            expect(answer.headers()['cache-control']).toContain('s-maxage=60,');
            await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
            await expect(hero).toHaveAttribute('src', `${cropup.url}/api/img?src=${HERO}&args=1600x600`);
          });
        }
      });
    } finally {
      await cropup.stop('SIGKILL');
      await cropup.dispose();
    }
  },
);
