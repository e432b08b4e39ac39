import { cpSync, existsSync, lstatSync, readFileSync, readdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect } from '@playwright/test';
import { startFocusSite } from '../component/support/focusSite';
import { startSite } from '../component/support/site';
import { watch } from '../component/support/watch';
import { apiClient } from '../support/client';
import { decode, positionPicture } from '../support/pictures';
import { TOKEN } from '../support/server';
import { SECRET } from '../webhooks/support';
import { clickAt, expectFocus } from '../ui/support/editor';
import { test } from './support/fixtures';
import { expectPictures, pageOfAll } from './support/nextApp';
import { copyCheckout, installInto, pack, run } from './support/npm';
import { expectWholeProduct, freePort, withServer, writeFiles } from './support/programs';
import { typeCheck } from './support/typeCheck';

const SCRIPT = `
  import { existsSync } from 'node:fs';
  import { cropImage, registerGenerator, signPicture, signUrl, startServer } from 'cropup/server';
  import { cropUpUrl, generatorUrl } from 'cropup/url';
  const { crop } = await cropImage('site.png', '100x100', { focus: { x: 1, y: 0.5 } });
  const signed = [signUrl(cropUpUrl('a.jpg'), { key: 'k' }), signPicture('a.jpg', { key: 'k' })];
  const hasOpenedData = existsSync('data');
  await registerGenerator('dot', { plan: () => ({}), draw: () => ({ width: 9, height: 9, svg: '<circle r="4"/>' }) });
  const server = await startServer({ PORT: '0', CROPUP_DATA_DIR: 'own' });
  const { status } = await fetch('http://127.0.0.1:' + server.port + generatorUrl('dot', {}));
  await server.stop();
  console.log(JSON.stringify({ crop, signed, hasOpenedData, status }));`;

const TYPED = `
  import { CropUpImage } from 'cropup/react';
  import { cropImage, getImage, GET } from 'cropup/server';
  import { cropUpUrl } from 'cropup/url';
  import { withCropUp } from 'cropup/next-config';
  import { FocusEditor, type FocusValue } from 'cropup/editor';
  import { pickImage } from 'cropup/picker';
  export const { output } = withCropUp({ output: 'standalone' });
  const picked = await pickImage();
  export const field = <FocusEditor src="/a.jpg" value={picked} onChange={(value: FocusValue) => cropImage('a.jpg', '1x1', value)} />;
  export const chosen = <CropUpImage src="a.jpg" image={picked} alias="banner" />;
  export const picture = <CropUpImage src="a.jpg" image={await getImage('a.jpg')} alias="banner" />;
  export const answer: Response = await GET(new Request(cropUpUrl('a.jpg', { width: 1 })));
  // @ts-expect-error
  await cropImage('a.jpg', '1x1', { focus: 'middle' });`;

const MOUNTING_APP = {
  'next.config.mjs': `
    import { withCropUp } from 'cropup/next-config';
    export default withCropUp({ output: 'standalone', basePath: '/shop' });`,
  'app/layout.jsx': `export default ({ children }) => <html><body>{children}</body></html>;`,
  'app/api/[...route]/route.js': `export { GET, HEAD, PATCH, POST, OPTIONS } from 'cropup/server';`,
  'app/api/cropup/route.js': `export { POST } from 'cropup/next';`,
  'app/static/page.jsx': `
    import { tryGetImage } from 'cropup/server';
    export default async () => <p>{(await tryGetImage('late.svg'))?.alt ?? 'No record'}</p>;`,
};

test('the cropup tarball works in an empty folder', { tag: '@release' }, async ({ scratch, page }) => {
  const copy = copyCheckout(path.join(scratch, 'copy'), { withBuilds: true });
  const { tarball, files } = await pack(copy);
  const site = await installInto(path.join(scratch, 'site'), tarball);
  rmSync(copy, { recursive: true });
  const picture = await positionPicture(1500, 1000).png().toBuffer();
  const read = (file) => readFileSync(path.join(site, 'node_modules/cropup', file), 'utf8');

  await test.step('it holds no sources, and no trace of where it was built', () => {
    expect(files.filter((file) => /(?<!\.d)\.tsx?$|\.map$|\.next\/cache/.test(file))).toEqual([]);
    // A folder such as /app cannot be told from a route.
    const folders = [copy, path.resolve()].filter((folder) => folder.split(path.sep).length > 2);
    expect(files.filter((file) => folders.some((folder) => read(file).includes(folder)))).toEqual([]);
  });

  await test.step('it installs in under 350 MiB, with the licences of what it bundles', () => {
    const installed = readdirSync(path.join(site, 'node_modules'), { recursive: true, withFileTypes: true });
    const bytes = installed.reduce(
      (sum, { parentPath, name }) => sum + lstatSync(path.join(parentPath, name)).size,
      0,
    );
    expect(bytes / 2 ** 20).toBeLessThan(350);
    expect(read('dist/node/LICENSES.txt')).toContain('@prisma/client');
    expect(read('dist/react/LICENSES.txt')).toContain('react-easy-crop');
    expect(files).toContain('dist/pages/node_modules/next/license.md');
  });

  await test.step('a script can crop and sign with no database, and start a server', async () => {
    writeFiles(site, { 'script.js': SCRIPT, 'site.png': picture });
    expect(JSON.parse(await run(site, process.execPath, ['script.js']))).toEqual({
      crop: { x: 500, y: 0, width: 1000, height: 1000 },
      signed: [expect.stringContaining('&sig='), expect.stringMatching(/^0\./)],
      hasOpenedData: false,
      status: 200,
    });
    await typeCheck(site, TYPED);
  });

  await test.step('the command runs the whole product', async () => {
    const { version } = JSON.parse(read('package.json'));
    expect(await run(site, 'npx', ['--no', '--', 'cropup', '--version'])).toBe(`${version}\n`);
    expect(await run(site, 'npx', ['--no', '--', 'cropup', '--help'])).toContain('serve');
    await expectWholeProduct(site, page);
  });

  await test.step('a standalone Next.js app with a basePath mounts the handlers, beside next/image', async () => {
    const { devDependencies } = JSON.parse(read('package.json'));
    await run(site, 'npm', ['install', `next@${devDependencies.next}`]);
    const prelude = `export const dynamic = 'force-dynamic';`;
    writeFiles(site, {
      ...pageOfAll({
        component: 'cropup/react',
        url: 'cropup/url',
        record: 'cropup/server',
        prelude,
        keepsOptimizer: true,
      }),
      ...MOUNTING_APP,
      'public/own.png': picture,
    });
    await run(site, 'npx', ['--no', '--', 'next', 'build']);
    // Out of reach of the site's node_modules.
    const deployed = path.join(scratch, 'deployed');
    renameSync(path.join(site, '.next/standalone'), deployed);
    for (const folder of ['.next/static', 'public'])
      cpSync(path.join(site, folder), path.join(deployed, folder), { recursive: true });

    expect
      .soft(existsSync(path.join(deployed, 'node_modules/cropup/dist/pages/node_modules/next/package.json')))
      .toBe(false);

    const PORT = await freePort();
    const url = `http://127.0.0.1:${PORT}/shop`;
    const app = apiClient(url, TOKEN);
    const webhook = { CROPUP_WEBHOOK_URL: `${url}/api/cropup`, CROPUP_WEBHOOK_SECRET: SECRET };
    async function use() {
      await app.upload('site.png', picture);
      await expectPictures(page, url);

      expect(
        (await app.get('/_next/image?url=/shop/own.png&w=64&q=75', { accept: 'image/webp' })).headers.get(
          'content-type',
        ),
      ).toBe('image/webp');
      await app.upload('scan.tiff', await positionPicture(300, 200).tiff().toBuffer());
      expect(await decode(await app.bytes('/api/img?src=scan.tiff&args=thumb'))).toMatchObject({
        width: 100,
      });

      const drawing = Buffer.from('<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40"/>');
      expect(await (await app.get('/static')).text()).toContain('No record');
      await app.upload('late.svg', drawing, { alt: 'From the record' });
      await expect.poll(async () => (await app.get('/static')).text()).toContain('From the record');
      expect((await app.get('/api/generate/text?text=Hello')).status).toBe(200);
    }
    await withServer(deployed, ['server.js'], use, {
      PORT,
      HOSTNAME: '127.0.0.1',
      CROPUP_DATA_DIR: path.join(site, 'data'),
      ...webhook,
    });
  });

  await test.step('a site on React 18 keeps one copy of it', async () => {
    await run(site, 'npm', ['install', 'react@18', 'react-dom@18']);
    expect(existsSync(path.join(site, 'node_modules/cropup/node_modules/react'))).toBe(false);
    const view = await watch(page);
    await withServer(site, ['cropup', 'serve'], async ({ url }) => {
      const pages = await startSite({ folder: site, entry: 'cropup/react' });
      const props = {
        src: 'site.png',
        baseUrl: url,
        priority: true,
        upscaleStep: 200,
        style: { height: 200 },
      };
      await page.goto(pages.componentPage(props, { width: 700 }));
      await view.expectLoaded('800x200R').finally(pages.close);
      await expect(view.img).toHaveJSProperty('fetchPriority', 'high');
      expect(view.complaints).toEqual([]);
      expect((await page.goto(`${url}/demo?src=site.png`)).status()).toBe(200);
    });

    const cms = await startFocusSite(site, { script: 'cropup/editor', styles: 'cropup/editor.css' }, picture);
    try {
      await page.goto(cms.url);
      await page.evaluate(() => window.show({}));
      await clickAt(page, [0.2, 0.8]);
      await expectFocus(page, 20, 80);
    } finally {
      cms.close();
    }
  });
});
