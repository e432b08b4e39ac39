import { test as base } from '@playwright/test';
import { startServer } from '../support/server';
import { clickAt, save, showTab } from './support/editor';
import { startPrefixProxy } from './support/prefixProxy';
import {
  ADMIN,
  asFile,
  button,
  expect,
  field,
  fillIn,
  photo,
  pickFiles,
  ready,
  signIn,
} from './support/studio';

// The editor's own pages are at /images too, so this is the prefix most easily mistaken.
const PREFIX = '/images';

const test = base.extend({
  async site({ page }, use) {
    const proxy = await startPrefixProxy(PREFIX, () => server.url);
    const home = proxy.url + PREFIX;
    const server = await startServer({ env: { CROPUP_PUBLIC_URL: `${home}/` } });
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on(
      'response',
      (answer) => answer.status() >= 400 && !answer.url().endsWith('/nowhere') && faults.push(answer.url()),
    );
    await use({ server, home, origin: proxy.url });
    proxy.close();
    await server.dispose();
    expect([...proxy.strays, ...faults]).toEqual([]);
  },
});

async function expectLinksUnder(page, home) {
  const urls = await page
    .locator('a[href], link[href], script[src], img[src], form[action^="/"]')
    .evaluateAll((all) => all.map((each) => each.href ?? each.src ?? each.action));
  expect(urls.length).toBeGreaterThan(0);
  expect(urls.filter((url) => url.startsWith('http') && !url.startsWith(`${home}/`))).toEqual([]);
}

async function setUp(page, home, server) {
  await page.goto(home + server.setupLink());
  await expect(button(page, 'Create account')).toBeEnabled();
  await fillIn(page, { Name: ADMIN.name, Email: ADMIN.email, Password: ADMIN.password });
  await button(page, 'Create account').click();
  await expect(page).toHaveURL(`${home}/`);
  await ready(page);
}

test('every page works under a sub-path that a proxy takes off', async ({ page, context, site }) => {
  const { server, home } = site;
  expect(server.output()).toContain(`${home}/setup?token=`);
  await page.goto(`${home}/`);
  await expect(page).toHaveURL(`${home}/setup`);
  await setUp(page, home, server);
  expect(await context.cookies()).toMatchObject([{ path: PREFIX }]);
  await expectLinksUnder(page, home);

  await test.step('upload, edit, and on to the next picture with no reload', async () => {
    const first = await server.tryUpload('first.jpg', await photo());
    const { id } = await first.json();
    expect(first.headers.get('location')).toBe(`${PREFIX}/api/images/${id}`);
    await pickFiles(page, 'Upload', [asFile('second.jpg', await photo())]);
    const card = page.getByRole('list', { name: 'Pictures' }).getByRole('link', { name: 'second.jpg' });
    await expect(card).toBeVisible();
    await expectLinksUnder(page, home);
    await card.click();
    await ready(page);
    await clickAt(page, [0.2, 0.2]);
    await save(page);
    await page.evaluate(() => (window.isSameDocument = true));
    await button(page, 'Save and next').click();
    await expect(page).toHaveURL(`${home}/images/${id}`);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('first.jpg');
    expect(await page.evaluate(() => window.isSameDocument)).toBe(true);

    await button(page, 'Copy a URL or snippet for Banner').click();
    await expect(field(page, 'URL')).toHaveValue(`${home}/api/img?src=first.jpg&args=banner`);
    await button(page, 'Close').click();
    await showTab(page, 'Details');
    await expectLinksUnder(page, home);
  });

  await test.step('the other pages', async () => {
    for (const path of ['/admin', '/account', '/nowhere', '/demo', '/demo?src=first.jpg']) {
      await page.goto(home + path);
      await expectLinksUnder(page, home);
    }
    await expect(page.locator('cropup-image img')).toBeAttached();
    await page.goto(`${home}/account/?a=1`);
    await expect(page).toHaveURL(`${home}/account?a=1`);
  });

  await test.step('signing in leads back, but never out of the sub-path', async () => {
    await ready(page);
    await button(page, 'Sign out').click();
    await expect(page).toHaveURL(`${home}/login`);
    expect(await context.cookies()).toEqual([]);
    await page.goto(`${home}/admin`);
    await signIn(page, ADMIN);
    await expect(page).toHaveURL(`${home}/admin`);
    await page.goto(`${home}/login?next=/shop`);
    await expect(page).toHaveURL(`${home}/`);
  });
});

test('they also work where nothing takes the sub-path off', async ({ page, site: { server } }) => {
  const { id } = await server.upload('direct.jpg', await photo());
  await setUp(page, server.url + PREFIX, server);
  await page.getByRole('link', { name: 'direct.jpg' }).click();
  await expect(page).toHaveURL(`${server.url}${PREFIX}/images/${id}`);
  await ready(page);
  await clickAt(page, [0.2, 0.2]);
  await save(page);
});
