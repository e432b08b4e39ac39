import { test as base } from '@playwright/test';
import { listen } from '../component/support/listen';
import { PASSWORD, addAndSignIn } from '../support/accounts';
import { startServer } from '../support/server';
import { expectAccessible } from './support/axe';
import { clickAt, near, stored } from './support/editor';
import { card, cards, selectionBar } from './support/library';
import { startPrefixProxy } from './support/prefixProxy';
import { alertIn, asFile, button, expect, field, photo, pickFiles, ready, signIn } from './support/studio';

const EDITOR = { email: 'editor@example.com', password: PASSWORD };

const cmsPage = (home) => `<!doctype html><title>CMS</title>
  <script type="module">
    import { pickImage } from '${home}/api/picker.js';
    window.heard = [];
    addEventListener('message', ({ data }) => heard.push(data));
    window.pickImage = pickImage;
    const button = document.body.appendChild(Object.assign(document.createElement('button'), { textContent: 'Pick' }));
    button.onclick = () => pickImage(window.options).then((image) => (window.result = { image }));
  </script>`;

const test = base.extend({
  site: [
    async ({ browserName: _browserName }, use) => {
      const proxy = await startPrefixProxy('/pictures', () => server.url);
      const home = `${proxy.url}/pictures`;
      const showCms = ({ url }, answer) =>
        answer
          .writeHead(200, {
            'Content-Type': 'text/html',
            ...(url === '/isolated' && { 'Cross-Origin-Opener-Policy': 'same-origin' }),
          })
          .end(cmsPage(home));
      const [cms, stranger] = [await listen(showCms), await listen(showCms)];
      // Another site to the browser, as a CMS mostly is, and not only another port.
      const cmsUrl = cms.url.replace('127.0.0.1', 'localhost');
      const server = await startServer({
        env: { CROPUP_PUBLIC_URL: home, CROPUP_PICKER_ORIGINS: `https://cms.example.com ${cmsUrl}/` },
      });
      await addAndSignIn(server, EDITOR.email);
      const record = await server.upload('team/<b>ours.jpg', await photo());
      await use({ server, home, record, cmsUrl, strangerUrl: stranger.url });
      for (const each of [proxy, cms, stranger]) each.close();
      await server.dispose();
    },
    { scope: 'worker' },
  ],
});

async function openPicker(page, url, options = undefined) {
  await page.goto(url);
  await page.evaluate((given) => (window.options = given), options);
  const [picker] = await Promise.all([page.context().waitForEvent('page'), button(page, 'Pick').click()]);
  return picker;
}

async function openSignedIn(...given) {
  const picker = await openPicker(...given);
  await signIn(picker, EDITOR);
  await ready(picker);
  return picker;
}

const pickedOn = async (page) => (await (await page.waitForFunction(() => window.result)).jsonValue()).image;

/** The window may be gone before Playwright has heard that the click landed. */
const closeWith = (picker, name) =>
  Promise.all([
    picker.waitForEvent('close'),
    button(picker, name).evaluate((each) => void setTimeout(() => each.click())),
  ]);

test('an editor signs in, uploads and frames, and the CMS gets the saved record', async ({ page, site }) => {
  const picker = await openSignedIn(page, site.cmsUrl);
  await expect(picker.getByRole('banner')).toContainText(`Pick a picture for ${new URL(site.cmsUrl).host}`);
  await expectAccessible(picker);
  await pickFiles(picker, 'Upload', [asFile('new.jpg', await photo())]);
  await picker.getByRole('link', { name: 'new.jpg' }).first().click();
  await expect(button(picker, 'Use this picture')).toBeVisible();
  await ready(picker);
  await clickAt(picker, [0.25, 0.75]);
  await closeWith(picker, 'Use this picture');

  const image = await pickedOn(page);
  expect(image).toMatchObject({ path: 'new.jpg', focus: near({ x: 0.25, y: 0.75 }), reviewed: true });
  // The record and the public settings are all that is sent.
  const expected = { ...(await stored(site.server, image)), config: await site.server.json('/api/config') };
  expect(await page.evaluate(() => window.heard)).toEqual([{ type: 'cropup:picked', image: expected }]);
});

test('src opens its picture, a search stays in the picker, and Cancel gives null', async ({ page, site }) => {
  const picker = await openSignedIn(page, site.cmsUrl, { src: site.record.path });
  await expect(picker.getByRole('heading', { level: 1 })).toHaveText(site.record.path);
  await picker.getByRole('link', { name: 'Back to the library' }).click();
  await field(picker, 'Search by path or alt text').waitFor();
  await ready(picker);
  await field(picker, 'Search by path or alt text').fill('ours');
  await expect(picker).toHaveURL(/q=ours&picker=/);
  await closeWith(picker, 'Cancel');
  expect(await pickedOn(page)).toBeNull();
});

test('the picker browses folders and sorts, but changes no folder and selects nothing', async ({
  page,
  site,
}) => {
  const picker = await openSignedIn(page, site.cmsUrl);
  const folder = picker.getByRole('navigation', { name: 'Folders' }).getByRole('link', { name: 'team' });
  await folder.click();
  await field(picker, 'Sort').selectOption('By name');
  await expect(picker).toHaveURL(
    `${site.home}/?folder=team&sort=name&picker=${encodeURIComponent(site.cmsUrl).replaceAll('%2F', '/')}`,
  );
  await expect(cards(picker)).toHaveText(['<b>ours.jpg']);
  await cards(picker).press('ControlOrMeta+A');
  await expect(selectionBar(picker)).toBeHidden();
  await expect(picker.getByRole('checkbox')).toHaveCount(0);
  await expect(picker.getByRole('button', { name: /New folder|this folder/ })).toHaveCount(0);
  await picker.goBack();
  await expect(folder).toBeVisible();
  await expect(card(picker, site.record.path)).toHaveAttribute('href', /^\/pictures\/images\/\w+\?picker=/);
});

test('a site that is not listed gets nothing, whatever origin it names', async ({ page, site }) => {
  const { home, record, strangerUrl, cmsUrl } = site;
  const picker = await openPicker(page, strangerUrl);
  const refusal = picker.getByText(
    `If ${strangerUrl} is yours, whoever runs CropUp can add it to CROPUP_PICKER_ORIGINS.`,
  );
  await expect(refusal).toBeVisible();
  const go = (path, origin) =>
    picker.evaluate((url) => location.assign(url), `${home}${path}?picker=${origin}`);
  for (const path of ['/', `/images/${record.id}`]) {
    await Promise.all([picker.waitForEvent('load'), go(path, strangerUrl)]);
    await expect(refusal).toBeVisible();
  }

  await go(`/images/${record.id}`, cmsUrl);
  await signIn(picker, EDITOR);
  await ready(picker);
  await button(picker, 'Use this picture').click();
  await expect(alertIn(picker)).toContainText(`the page at ${cmsUrl} did not take it`);
  expect(await page.evaluate(() => window.heard)).toEqual([]);
});

test('the CMS takes a record only from its own window, while that shows CropUp', async ({ page, site }) => {
  const picker = await openPicker(page, site.cmsUrl);
  await button(picker, 'Sign in').waitFor();
  const forge = (from) => from.evaluate(() => opener.postMessage({ type: 'cropup:picked', image: {} }, '*'));
  const [other] = await Promise.all([
    page.waitForEvent('popup'),
    page.evaluate((url) => void open(url), `${site.home}/login`),
  ]);
  await button(other, 'Sign in').waitFor();
  await forge(other);
  await Promise.all([
    picker.waitForURL(`${site.strangerUrl}/`),
    picker.evaluate((url) => location.assign(url), site.strangerUrl),
  ]);
  await forge(picker);
  await page.waitForFunction(() => window.heard.length === 2);
  await picker.close();
  expect(await pickedOn(page)).toBeNull();
});

test('a page that cuts itself off from the window is named as the cause', async ({ page, site }) => {
  const picker = await openSignedIn(page, `${site.cmsUrl}/isolated`, { src: site.record.path });
  await button(picker, 'Use this picture').click();
  await expect(alertIn(picker)).toContainText('Cross-Origin-Opener-Policy');
});

test('a bad baseUrl and an abort reject', async ({ page, site }) => {
  await page.goto(site.cmsUrl);
  await button(page, 'Pick').waitFor();
  await expect(page.evaluate(() => window.pickImage({ baseUrl: 'images.example.com' }))).rejects.toThrow(
    'baseUrl must be a URL',
  );
  await expect(
    page.evaluate(() => window.pickImage({ signal: AbortSignal.timeout(1) }).catch(({ name }) => name)),
  ).resolves.toBe('TimeoutError');
  await expect.poll(() => page.context().pages()).toHaveLength(1);
});
