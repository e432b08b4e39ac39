import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { listen } from '../component/support/listen';
import { filesUnder } from '../support/files';
import { serveFiles } from '../support/fileServer';
import { madeSamples } from '../repository/support';
import { decode, photoLike } from '../support/pictures';
import { expectLoaded, expectShown, showsPoint, watchVisit } from '../support/visit';
import { test } from './support/fixtures';
import {
  FOCUS,
  MOUNTED_PAGES,
  OWN_PAGES,
  nextConfig,
  pagesOfSite,
  picturesOfSite,
} from './support/imageSite';
import { copyCheckout, installInto, pack, run } from './support/npm';
import { freePort, withServer, writeFiles } from './support/programs';

const PICTURES_AT_HOME = 10;
const viewport = { width: 1000, height: 2000 };

const boxesOf = (page) =>
  page
    .locator('img')
    .evaluateAll((all) =>
      all.map((img) =>
        ['x', 'y', 'width', 'height'].map((side) => Math.round(img.getBoundingClientRect()[side])),
      ),
    );

/** Opens the first page, and goes on to the second as a visitor would. */
async function visit(browser, url, { followsFocus = true } = {}) {
  const page = await browser.newPage({ viewport });
  const watched = await watchVisit(page);
  const expectFocus = async (...ids) => {
    for (const id of followsFocus ? ids : []) await expectShown(page.locator(id), FOCUS);
  };
  await page.goto(url, { waitUntil: 'networkidle' });
  await expectLoaded(page, PICTURES_AT_HOME);
  const home = await boxesOf(page);
  await expectFocus('#hero', '#card', '#square');
  if (!followsFocus) expect(await showsPoint(page.locator('#hero'), FOCUS)).toBe(false);

  await page.evaluate(() => (window.isSameDocument = true));
  const askedOnLeaving = [];
  page.on(
    'request',
    (request) => /photo|my%20ramp/.test(request.url()) && askedOnLeaving.push(request.url()),
  );
  await page.getByRole('link').click();
  await expect(page.locator('output')).toHaveText('1');
  await expect(page.locator('#strip')).toHaveJSProperty('complete', true);
  expect(await page.evaluate(() => window.isSameDocument)).toBe(true);
  await expectFocus('#late', '#strip');
  const boxes = [home, (await boxesOf(page)).filter(([, , width]) => width > 0)];
  const bytes = await watched.bytes();

  if (followsFocus) {
    expect(askedOnLeaving).toEqual([]);
    expect(await watched.shift()).toBe(0);
    await page.goBack();
    await expect(page.locator('#card img')).toHaveAttribute('sizes', 'auto, 200px');
    await page.goto(`${url}/own`);
    await expectLoaded(page, 6);
    await expectFocus('#banner', '#odd', '#fluid', '#bare', '#filled', '#aliased');
    expect(await watched.shift()).toBe(0);
    await page.setViewportSize({ ...viewport, width: 700 });
    await expectFocus('#fluid');
    await expect(page.locator('#aliased')).toHaveAttribute('alt', 'Stored');
    const shared = await page.locator('meta[property="og:image"]').getAttribute('content');
    const answer = await fetch(shared.replace('https://example.com', new URL(url).origin));
    expect(await decode(Buffer.from(await answer.arrayBuffer()))).toMatchObject({ width: 1200, height: 630 });

    const unscripted = await browser.newPage({ viewport, javaScriptEnabled: false });
    await unscripted.goto(url, { waitUntil: 'networkidle' });
    expect(await showsPoint(unscripted.locator('#hero'), FOCUS)).toBe(true);
    await expect(unscripted.locator('link[rel=preload][as=image][imagesizes="100vw"]')).toHaveCount(1);
    await expect(unscripted.locator('#card img')).toHaveAttribute('sizes', 'auto, 200px');
    await unscripted.close();
  }
  expect(watched.faults).toEqual([]);
  await page.close();
  return { boxes, bytes };
}

/** Runs a program where `folder` cannot be written, if this system can do that. */
function withReadOnly(folder) {
  const script = 'mount --bind "$0" "$0" && mount -o remount,bind,ro "$0" && cd "$0" && exec "$@"';
  const wrap = ['unshare', '-rm', 'sh', '-c', script, folder];
  return spawnSync(wrap[0], [...wrap.slice(1), 'true']).status === 0 ? wrap : [];
}

const stateOf = (folder) => filesUnder(folder).map((file) => `${file} ${statSync(file).mtimeMs}`);

test(
  'a site that was written for next/image changes only its imports and config',
  { tag: '@release' },
  async ({ scratch, browser }) => {
    const { tarball } = await pack(copyCheckout(path.join(scratch, 'copy'), { withBuilds: true }));
    const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
    const site = await installInto(path.join(scratch, 'site'), tarball, `next@${devDependencies.next}`);
    const remotePicture = await photoLike(600, 400, 3).jpeg().toBuffer();
    const remote = await listen((_request, response) =>
      response.setHeader('Content-Type', 'image/jpeg').end(remotePicture),
    );
    const npx = (args, env = {}) => run(site, 'npx', ['--no', '--', ...args], env);
    const withNext = async (command, use, env = {}) =>
      withServer(site, ['next', command, '-H', '127.0.0.1', '-p', await freePort()], use, env);
    const routes = { 'next/image': undefined };
    async function expectSameBoxes(way, url) {
      routes[way] = await visit(browser, url);
      expect(routes[way].boxes).toEqual(routes['next/image'].boxes);
    }

    try {
      await test.step('as it was', async () => {
        writeFiles(site, {
          ...(await picturesOfSite()),
          ...pagesOfSite('next/image', `${remote.url}/a.jpg`),
        });
        writeFiles(site, nextConfig({}, { wrapped: false }));
        await npx(['next', 'build']);
        await withNext(
          'start',
          async ({ url }) => (routes['next/image'] = await visit(browser, url, { followsFocus: false })),
        );
        writeFiles(site, { ...pagesOfSite('cropup/image', `${remote.url}/a.jpg`), ...OWN_PAGES });
      });

      await test.step('as a standalone build with cacheComponents, on a read-only disk', async () => {
        writeFiles(site, nextConfig({ output: 'standalone', cacheComponents: true }));
        await npx(['next', 'build']);
        const trace = path.join(site, '.next/server/app/api/img/route.js.nft.json');
        const traced = JSON.parse(readFileSync(trace, 'utf8')).files.filter(
          (file) => !file.includes('/public/'),
        );
        const megabytes =
          traced.reduce((sum, file) => sum + statSync(path.join(trace, '..', file)).size, 0) / 1e6;
        console.log(`The route traces to ${megabytes.toFixed(0)} MB without its pictures.`);
        expect(megabytes).toBeLessThanOrEqual(100);

        // Out of reach of the site's node_modules.
        const deployed = path.join(scratch, 'deployed');
        renameSync(path.join(site, '.next/standalone'), deployed);
        cpSync(path.join(site, '.next/static'), path.join(deployed, '.next/static'), { recursive: true });
        const samples = await madeSamples();
        writeFiles(path.join(deployed, 'public'), samples);
        const before = stateOf(deployed);
        async function use(server) {
          await expectSameBoxes('createHandler', server.url);
          for (const name of Object.keys(samples))
            expect((await decode(await server.bytes(`/img/thumbZ/${name}`))).width, name).toBe(100);
          expect(await server.json('/api/info?src=ramp.png')).toMatchObject({ focus: FOCUS });
          expect(await server.json('/api/config')).toMatchObject({ limits: { sizeStep: 100 } });
        }
        const variables = { PORT: await freePort(), HOSTNAME: '127.0.0.1', TMPDIR: scratch };
        await withServer(deployed, ['server.js'], use, variables, withReadOnly(deployed));
        // Where the disk could not be made read-only, Next.js has kept its own cache there.
        expect(stateOf(deployed).filter((each) => !each.includes('/.next/'))).toEqual(
          before.filter((each) => !each.includes('/.next/')),
        );
      });

      await test.step('as a static export', async () => {
        writeFiles(site, nextConfig({ output: 'export' }));
        await npx(['next', 'build']);
        await npx(['cropup', 'build', 'out'], { CROPUP_SUGGEST: 'off' });
        const host = await serveFiles(path.join(site, 'out'));
        await expectSameBoxes('static export', host.url).finally(host.close);
      });

      await test.step('against cropup serve, with cacheComponents and webpack', async () => {
        const serving = ['cropup', 'serve', 'public', '--edits', 'cropup-edits.json'];
        await withServer(
          site,
          serving,
          async (cropup) => {
            const env = { NEXT_PUBLIC_CROPUP_URL: cropup.url };
            writeFiles(site, nextConfig({ cacheComponents: true }));
            await npx(['next', 'build', '--webpack'], env);
            await withNext('start', ({ url }) => expectSameBoxes('cropup serve', url), env);
          },
          { CROPUP_SUGGEST: 'off' },
        );
        // With the server gone, the pages are built all the same.
        await npx(['next', 'build'], { NEXT_PUBLIC_CROPUP_URL: `http://127.0.0.1:${await freePort()}` });
        expect(existsSync(path.join(site, '.next/server/app/own.html'))).toBe(true);
      });
      console.log(
        'Bytes of pictures:',
        Object.fromEntries(Object.entries(routes).map(([way, { bytes }]) => [way, bytes])),
      );

      const moved = { x: 0.1, y: 0.9 };
      for (const [config, focus] of [
        [{ output: 'export' }, moved],
        [{ cacheComponents: true }, FOCUS],
      ])
        await test.step(`under next dev with ${Object.keys(config)}, a save in cropup edit shows on reload`, async () => {
          writeFiles(site, nextConfig(config));
          const page = await browser.newPage({ viewport });
          await withNext('dev', ({ url, output }) =>
            withServer(
              site,
              ['cropup', 'edit', 'public'],
              async (editor) => {
                await page.goto(url);
                await expectLoaded(page, PICTURES_AT_HOME);
                expect(await showsPoint(page.locator('#hero'), focus)).toBe(false);
                await editor.patch((await editor.json('/api/info?src=ramp.png')).id, { focus });
                await expect
                  .poll(() => readFileSync(path.join(site, 'cropup-edits.json'), 'utf8'))
                  .toContain(`"path":"ramp.png","focus":${JSON.stringify(focus)}`);
                await page.reload();
                for (const id of ['#hero', '#square']) await expectShown(page.locator(id), focus);
                expect(output()).not.toMatch(/Error|⨯/);
              },
              { CROPUP_SUGGEST: 'off' },
            ),
          );
          await page.close();
        });

      await test.step('mounted, with cacheComponents', async () => {
        writeFiles(site, { ...MOUNTED_PAGES, ...nextConfig({ cacheComponents: true }) });
        await npx(['next', 'build'], { CROPUP_SOURCES: 'site=public', CROPUP_SUGGEST: 'off' });
        expect(readFileSync(path.join(site, '.next/server/app/mounted.html'), 'utf8')).toContain(
          '<p>1500</p>',
        );
      });

      await test.step('in the Pages Router, under a basePath', async () => {
        const page = pagesOfSite('cropup/image')['app/client/page.jsx'].replaceAll('"/ramp', '"/shop/ramp');
        for (const folder of ['app', '.next']) rmSync(path.join(site, folder), { recursive: true });
        writeFiles(site, { 'pages/index.jsx': page, ...nextConfig({ basePath: '/shop' }) });
        await npx(['next', 'build']);
        await withNext('start', async ({ url }) => {
          const visitor = await browser.newPage({ viewport });
          const { faults } = await watchVisit(visitor);
          await visitor.goto(`${url}/shop`);
          for (const id of ['#late', '#strip']) await expectShown(visitor.locator(id), FOCUS);
          await expect(visitor.locator('output')).toHaveText('1');
          expect(faults).toEqual([]);
          await visitor.close();
        });
      });
    } finally {
      remote.close();
    }
  },
);
