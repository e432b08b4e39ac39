import { expectAccessible } from './support/axe';
import { tile } from './support/crops';
import { openEditor } from './support/editor';
import { card, cards, dialog, fill, fillFolder, grid, numbered, withLibrary } from './support/library';
import { alertIn, button, expect, field, open, photo, ready } from './support/studio';

const test = withLibrary();

const goBack = (page) => page.getByRole('link', { name: 'Back to the library' }).click();
const thumbnailsLoad = (page) =>
  page.locator('main img').evaluateAll((images) => Promise.all(images.map((image) => image.decode())));

test('search and filters narrow the grid, and survive a reload', async ({ page, server }) => {
  const bytes = await photo();
  await server.upload('find/harbour.jpg', bytes, { focus: { x: 0.2, y: 0.2 }, alt: 'Boats at the café' });
  await server.upload('find/tower.jpg', bytes, { area: { x: 0.4, y: 0, width: 0.2, height: 1 } });
  await server.upload('find/fresh.jpg', bytes);
  await open(page, '/');

  await page.getByRole('searchbox').fill('cafe');
  await expect(cards(page)).toHaveText(['find/harbour.jpg']);
  await page.getByRole('searchbox').fill('FIND/');
  await expect(cards(page)).toHaveCount(3);
  await button(page, 'Not yet reviewed').click();
  await expect(cards(page)).toHaveText(['find/fresh.jpg']);
  await button(page, 'No alt text').click();
  await expect(cards(page)).toHaveText(['find/fresh.jpg', 'find/tower.jpg']);
  await button(page, 'Has warnings').click();
  await expect(cards(page)).toHaveText(['find/tower.jpg']);

  await page.reload();
  await ready(page);
  await expect(cards(page)).toHaveText(['find/tower.jpg']);
  await page.getByRole('searchbox').fill('nothing like it');
  await expect(page.getByText('No picture here matches “nothing like it”.')).toBeVisible();
});

test('a search that fails says so, and can be tried again', async ({ page, server }) => {
  await server.upload('retry.jpg', await photo(60, 40));
  await open(page, '/?q=absent');
  await page.route('/api/images?*', (route) => route.abort(), { times: 1 });
  await page.getByRole('searchbox').fill('retry');
  await expect(alertIn(page)).toContainText('cannot be reached');
  await button(page, 'Try again').click();
  await expect(cards(page)).toHaveText(['retry.jpg']);
});

test('the trash takes a picture, gives it back, and erases it', async ({ page, server }) => {
  const bytes = await photo(60, 40);
  const { id } = await server.upload('bin/a.jpg', bytes);
  await open(page, '/?q=bin/');
  await button(page, 'Move bin/a.jpg to the trash').click();
  await expect(cards(page)).toHaveCount(0);
  await button(page, 'Undo').click();
  await expect(cards(page)).toHaveText(['bin/a.jpg']);

  await button(page, 'Move bin/a.jpg to the trash').click();
  await expect(cards(page)).toHaveCount(0);
  await server.upload('bin/a.jpg', bytes);
  await button(page, 'Trash').click();
  await expect(button(page, 'Restore bin/a.jpg')).toBeVisible();
  await thumbnailsLoad(page);
  await expectAccessible(page);
  await button(page, 'Restore bin/a.jpg').click();
  await field(page, 'Path').fill('bin/b.jpg');
  await button(page, 'Restore').click();
  await expect(page.getByText('bin/b.jpg is back in the library.')).toBeVisible();

  await server.api('DELETE', `/api/images/${id}`);
  await open(page, `/images/${id}`);
  await button(page, 'Erase bin/b.jpg').click();
  await button(page, 'Erase for good').click();
  await expect(page.getByText('No picture here matches')).toBeVisible();
  expect((await page.goto(`/images/${id}`)).status()).toBe(404);
  await expectAccessible(page);
});

test('pictures one pixel wide or high show in the grid and open in the editor', async ({ page, server }) => {
  const slivers = [
    await server.upload('sliver-a.jpg', await photo(2000, 1)),
    await server.upload('sliver-b.jpg', await photo(1, 2000)),
  ];
  await open(page, '/?q=sliver');
  await expect(cards(page)).toHaveCount(2);
  await thumbnailsLoad(page);
  for (const record of slivers) {
    await openEditor(page, record);
    await page.locator('[data-picture]').click({ position: { x: 4, y: 4 } });
    await tile(page, 'Shape 1').click();
    await button(page, 'Apply').click();
    await button(page, 'Save').click();
    await expect(page.getByText('Saved', { exact: true })).toBeVisible();
  }
});

test('the list is sorted by date or name, also after a reload', async ({ page, server }) => {
  await fill(server, ['order/b10.jpg', 'order/a.jpg', 'order/B9.jpg']);
  await open(page, '/?folder=order');
  await field(page, 'Sort').selectOption('Oldest first');
  await expect(cards(page)).toHaveText(['B9.jpg', 'a.jpg', 'b10.jpg']);
  await field(page, 'Sort').selectOption('By name');
  await expect(cards(page)).toHaveText(['a.jpg', 'B9.jpg', 'b10.jpg']);
  await page.reload();
  await expect(cards(page)).toHaveText(['a.jpg', 'B9.jpg', 'b10.jpg']);
});

test('a card shows the whole picture, with its open warnings below it', async ({ page, server }) => {
  const area = { x: 0, y: 0, width: 1, height: 0.15 };
  const { id } = await server.upload('shape/tall.jpg', await photo(360, 720), { area });
  await open(page, '/?folder=shape');
  await thumbnailsLoad(page);
  const image = grid(page).locator('img');
  const box = await image.boundingBox();
  expect(box.width / box.height).toBeCloseTo(0.5, 1);
  expect(await image.evaluate((each) => each.naturalWidth / each.naturalHeight)).toBe(0.5);
  const badge = button(page, 'Area cut: Shape 1 +2 …');
  expect((await badge.boundingBox()).y).toBeGreaterThan(box.y + box.height);
  await badge.click();
  await expect(dialog(page)).toContainText('Area cutShape 1, Shape 2, Shape 3Too few pixelsShape 1, Shape 2');
  await expectAccessible(page);

  await server.patch(id, { acceptWarnings: true });
  await page.reload();
  await expect(cards(page)).toHaveCount(1);
  await expect(badge).toBeHidden();
});

test(
  'the grid scrolls on with few cards in the page, and the editor leads back to the place',
  { tag: '@release' },
  async ({ page, server }) => {
    const at = (index) => numbered('many', index);
    const topOf = async (index) => (await card(page, at(index)).boundingBox()).y;
    const records = await fillFolder(server, 'many', 150);
    await open(page, '/?folder=many&filter=unreviewed');
    await expect(page.getByText('150 pictures')).toBeVisible();

    const COLUMNS = 5;
    const rowHeight = (await topOf(COLUMNS)) - (await topOf(0));

    /** The page grows on the way, as its next pictures are loaded. */
    async function scrollDownTo(index) {
      const top = Math.floor(index / COLUMNS) * rowHeight;
      await page.waitForFunction((top) => {
        scrollTo({ top });
        return scrollY > top - 2;
      }, top);
      return topOf(index);
    }

    await test.step('from the first page, which is not loaded again', async () => {
      const top = await scrollDownTo(38);
      await card(page, at(38)).click();
      await goBack(page);
      await expect(card(page, at(38))).toBeFocused();
      expect(await topOf(38)).toBeCloseTo(top, -1);
    });

    await test.step('from far down, to the next picture if that one has left the list', async () => {
      const top = await scrollDownTo(120);
      const shown = await cards(page).allTextContents();
      expect(shown.length).toBeLessThan(60);
      expect(shown.map((name) => parseInt(name) - parseInt(shown[0]))).toEqual([...shown.keys()]);
      await card(page, at(120)).click();
      await ready(page);
      await page.keyboard.press('ControlOrMeta+Enter');
      await expect(page.getByRole('heading', { level: 1 })).toHaveText(at(121));
      for (const { id, focus } of records.slice(0, 12)) await server.patch(id, { focus });
      await goBack(page);
      await expect(card(page, at(121))).toBeFocused();
      expect(await topOf(121)).toBeCloseTo(top, -1);
    });

    await test.step("and by the browser's Back", async () => {
      await page.keyboard.press('ArrowRight');
      await page.keyboard.press('Enter');
      await expect(page.getByRole('heading', { level: 1 })).toHaveText(at(122));
      await page.goBack();
      await expect(card(page, at(122))).toBeFocused();
      await expect(card(page, at(122))).toBeInViewport();
    });
  },
);
