import { expectAccessible } from './support/axe';
import { PHONE, card, cards, dialog, fill, fillFolder, numbered, withLibrary } from './support/library';
import { alertIn, asFile, button, expect, field, open, photo, pickFiles, ready } from './support/studio';

const test = withLibrary();

const crumbs = (page) => page.getByRole('navigation', { name: 'Breadcrumbs' }).getByRole('link');
const subfolders = (page) => page.getByRole('navigation', { name: 'Folders' }).getByRole('link');

test('folders open by link and by keyboard, and Back leads out again', async ({ page, server }) => {
  const ODD = `"a" #1 100%25 & <b>שלום`;
  await fill(server, ['trip/map.jpg', `trip/${ODD}/inner.jpg`, 'tripod/other.jpg']);
  await open(page, '/');
  await subfolders(page).getByText('trip', { exact: true }).click();
  await expect(cards(page)).toHaveText(['map.jpg', `${ODD}/inner.jpg`]);
  await expect(page.getByText('2 pictures')).toBeVisible();

  await subfolders(page).press('Enter');
  await expect(cards(page)).toHaveText(['inner.jpg']);
  await expect(crumbs(page).last()).toBeFocused();
  await page.reload();
  await ready(page);
  await expect(crumbs(page)).toHaveText(['All pictures', 'trip', ODD]);
  await expectAccessible(page);

  await page.goBack();
  await expect(crumbs(page)).toHaveText(['All pictures', 'trip']);
  await expect(cards(page)).toHaveCount(2);
  await page.goBack();
  await expect(card(page, 'tripod/other.jpg')).toBeVisible();
  await page.goForward();
  await expect(cards(page)).toHaveCount(2);
  await crumbs(page).first().click();
  await expect(page).toHaveURL('/');
});

test('a new folder takes uploads, and keeps its old URLs when it is moved', async ({ page, server }) => {
  await fill(server, ['shoot/first.jpg', 'taken/new.jpg']);
  await open(page, '/?folder=shoot');
  await button(page, 'New folder').click();
  await field(page, 'Name').fill('..');
  await button(page, 'Create').click();
  await expect(alertIn(dialog(page))).toContainText('Cannot use the folder');
  await field(page, 'Name').fill('day 1');
  await button(page, 'Create').click();
  await expect(page.getByText('There are no pictures in “shoot/day 1”')).toBeVisible();
  await pickFiles(page, 'Upload', asFile('new.jpg', await photo(60, 40)));
  await expect(card(page, 'shoot/day 1/new.jpg')).toBeVisible();

  await button(page, 'Rename or move this folder').click();
  await expect(dialog(page)).toContainText('old URLs keep working');
  await field(page, 'Path').fill('taken');
  await button(page, 'Save').click();
  await expect(alertIn(dialog(page))).toContainText('already a picture at "taken/new.jpg"');
  await expectAccessible(page);
  await field(page, 'Path').fill('archive/monday');
  await button(page, 'Save').click();
  await expect(card(page, 'archive/monday/new.jpg')).toBeVisible();
  await expect(page).toHaveURL('/?folder=archive/monday');
  expect(await server.json('/api/info?src=shoot/day 1/new.jpg')).toMatchObject({
    path: 'archive/monday/new.jpg',
  });
});

test('a folder that cannot be one shows the whole library', async ({ page, server }) => {
  const [{ id }] = await fill(server, ['plain/a.jpg']);
  for (const folder of ['', '/', 'a/../b', '%00', 'x'.repeat(800)]) {
    await open(page, `/?folder=${folder}`);
    await expect(crumbs(page)).toHaveText(['All pictures']);
    await expect(card(page, 'plain/a.jpg')).toBeVisible();
  }
  await open(page, '/?folder=/PLAIN/');
  await expect(cards(page)).toHaveText(['a.jpg']);
  expect((await page.goto(`/images/${id}?folder=..`)).status()).toBe(200);
});

test('Back finds the place in the folder before', { tag: '@release' }, async ({ page, server }) => {
  await fillFolder(server, 'long', 40);
  await open(page, '/?folder=long');
  await card(page, numbered('long', 0)).press('End');
  const before = await card(page, numbered('long', 39)).boundingBox();
  await crumbs(page).first().click();
  await expect(card(page, numbered('long', 0))).toHaveText(numbered('long', 0));
  await page.goBack();
  await expect(card(page, numbered('long', 39))).toBeInViewport();
  expect((await card(page, numbered('long', 39)).boundingBox()).y).toBeCloseTo(before.y, -1);
});

test.describe('on a phone', () => {
  test.use(PHONE);

  test(
    'a hundred folders take one line, and each can be reached',
    { tag: '@release' },
    async ({ page, server }) => {
      const names = Array.from({ length: 102 }, (_, index) => `wide/f${100 + index}/a.jpg`);
      await fill(server, names);
      await open(page, '/?folder=wide');
      await expect(subfolders(page)).toHaveCount(12);
      await expect(cards(page).first()).toBeInViewport({ ratio: 1 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);

      await button(page, 'Browse all folders').tap();
      await button(page, 'More folders').tap();
      await expectAccessible(page);
      await button(page, 'f201').tap();
      await button(page, 'Open').tap();
      await expect(cards(page)).toHaveText(['a.jpg']);
      await expect(crumbs(page).last()).toHaveText('f201');
    },
  );
});

test('Back closes a dialog about the folder that it leaves', async ({ page, server }) => {
  await fill(server, ['monday/day1/a.jpg']);
  await open(page, '/?folder=monday');
  await page.getByRole('link', { name: 'day1', exact: true }).click();
  await button(page, 'Rename or move this folder').click();
  await expect(dialog(page)).toContainText('monday/day1');
  await page.goBack();
  await expect(dialog(page)).toHaveCount(0);
});
