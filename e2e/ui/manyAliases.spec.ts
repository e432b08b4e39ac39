import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { FIFTEEN_ALIASES } from '../support/aliases';
import { edgeDistance, shownWindow } from '../support/pictures';
import { scratchFolder, startServer } from '../support/server';
import { readZip } from '../support/zip';
import { expectAccessible } from './support/axe';
import { tile, tiles } from './support/crops';
import { clickAt, editNew, expectFocus, mark, save, showTab, status, stored } from './support/editor';
import { button, expect, field, fillIn, withServer } from './support/studio';

const test = withServer({ config: { aliases: FIFTEEN_ALIASES } });
test.use({ viewport: { width: 1280, height: 720 } });

const TALL_AREA = { x: 0.4, y: 0.1, width: 0.15, height: 0.5 };

async function expectAllInView(page) {
  await expect(tiles(page)).toHaveCount(15);
  for (const each of await tiles(page).all()) await expect(each).toBeInViewport({ ratio: 1 });
}

async function downloadBy(page, control) {
  const [download] = await Promise.all([page.waitForEvent('download'), control.click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

test('a laptop shows every crop at once, as it is served, and says which are cut', async ({
  page,
  server,
}) => {
  const record = await editNew(page, server, 'glance.jpg', { area: TALL_AREA });
  await expectAllInView(page);
  for (const { alias, name } of FIFTEEN_ALIASES) {
    const { crop } = await server.json(`/api/info?id=${record.id}&args=${alias}`);
    await expect(tile(page, name).locator('svg').first()).toHaveAttribute(
      'viewBox',
      [crop.x, crop.y, crop.width, crop.height].join(' '),
    );
  }
  await expect(tile(page, 'Banner')).toHaveAccessibleName(/The area is cut here/);
  await expect(page.getByText('The area is cut in Banner and Leaderboard.')).toBeInViewport();
  await expect(button(page, 'Accept warnings')).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);

  await button(page, 'Accept warnings').click();
  await expect(tile(page, 'Banner')).not.toHaveAccessibleName(/cut/);
  expect((await stored(server, record)).hasWarnings).toBe(false);
  await button(page, 'Large').click();
  await expect(page.getByRole('region', { name: 'Banner' })).toContainText('The area is cut here (accepted)');
});

test('by keyboard, the alt text comes before the crops, and those are one stop', async ({ page, server }) => {
  const record = await editNew(page, server, 'keys.jpg');
  const tabTo = async (target, most) => {
    for (let presses = 0; presses < most; presses++) {
      await page.keyboard.press('Tab');
      if (await target.evaluate((element) => element === document.activeElement)) break;
    }
    await expect(target).toBeFocused();
  };
  await expect(mark(page, 'Focus')).toBeFocused();
  await tabTo(field(page, 'Alt text'), 10);
  await page.keyboard.type('A ramp');
  await tabTo(tiles(page).first(), 5);
  for (const key of ['End', 'ArrowLeft', 'Enter']) await page.keyboard.press(key);
  await expect(page.getByRole('dialog')).toHaveAccessibleName('Manual override for Banner');
  await expect(field(page, 'Zoom')).toBeEnabled();
  for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect(tile(page, 'Banner')).toBeFocused();
  await expect(tile(page, 'Banner')).toHaveAccessibleName(/Manual/);
  await page.keyboard.press('Control+s');
  await expect(status(page)).toHaveText('Saved');
  expect(await stored(server, record)).toMatchObject({
    alt: 'A ramp',
    overrides: { banner: expect.anything() },
  });
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('every crop is in view under the picture, and a tap opens its override', async ({ page, server }) => {
    const record = await editNew(page, server, 'phone.jpg', {
      overrides: { card: { x: 0, y: 0, width: 0.5, height: 0.5 } },
    });
    await expectAllInView(page);
    await expectAccessible(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await tile(page, 'Card').tap();
    await button(page.getByRole('dialog'), 'Back to automatic').tap();
    await button(page, 'Turn right').tap();
    await button(page, 'Save').tap();
    await expect(status(page)).toHaveText('Saved');
    expect(await stored(server, record)).toMatchObject({ rotation: 90 });
    expect((await stored(server, record)).overrides).toEqual({});
  });
});

test('a turn shows at once, takes the marks along, and can be undone', async ({ page, server }) => {
  const record = await editNew(page, server, 'sideways.jpg', { focus: { x: 0.2, y: 0.3 } });
  const picture = page.getByAltText('The whole picture');
  const isUpright = () =>
    picture.evaluate(({ naturalWidth, naturalHeight, clientWidth, clientHeight }) => [
      naturalWidth < naturalHeight,
      clientWidth < clientHeight,
    ]);
  await button(page, 'Turn right').click();
  await expectFocus(page, 70, 20);
  await expect.poll(isUpright).toEqual([true, true]);
  expect((await stored(server, record)).rotation).toBe(0);
  await button(page, 'Undo').click();
  await expect(status(page)).toHaveText('Saved');

  await button(page, 'Turn left').click();
  await clickAt(page, [0.25, 0.75]);
  await save(page);
  await expectFocus(page, 25, 75);
  expect(await stored(server, record)).toMatchObject({
    rotation: 270,
    width: 800,
    focus: { x: expect.closeTo(0.25), y: expect.closeTo(0.75) },
  });
  await showTab(page, 'History');
  await expect(page.getByText('Changed focus and area, rotation')).toBeVisible();
  await button(page, 'Restore save 2').click();
  await expectFocus(page, 20, 30);
  await expect.poll(isUpright).toEqual([false, false]);
});

test('crops download one by one or all together, with what was just changed', async ({ page, server }) => {
  await editNew(page, server, 'shoot/Grüße.jpg');
  const zip = await downloadBy(page, button(page, 'Download all'));
  expect([zip.name, readZip(zip.bytes).size]).toEqual(['Grüße-crops.zip', 15]);

  await clickAt(page, [0.5, 0.02]);
  await button(page, 'Large').click();
  await button(page, 'Download Banner').click();
  const { name, bytes } = await downloadBy(page, button(page, 'Save and download'));
  expect(name).toBe('Grüße-banner.jpg');
  expect(
    edgeDistance(await shownWindow(bytes, { width: 1200, height: 800 }), {
      x: 0,
      y: 0,
      width: 1200,
      height: 271,
    }),
  ).toBeLessThan(12);
});

test('caption, credit, copyright and tags are saved with the rest', async ({ page, server }) => {
  const record = await editNew(page, server, 'words.jpg', { tags: ['Rome, Italy'] });
  await showTab(page, 'Details');
  await fillIn(page, { Caption: 'A <ramp>\nat dusk', Credit: 'Studio & Co', Copyright: '© 2026' });
  await field(page, 'Tags').press('End');
  await page.keyboard.type(', night sky, ');
  await expect(field(page, 'Tags')).toHaveValue('Rome, Italy, night sky, ');
  await expectAccessible(page);
  await save(page);
  expect(await stored(server, record)).toMatchObject({
    ...{ caption: 'A <ramp>\nat dusk', credit: 'Studio & Co', copyright: '© 2026' },
    ...{ tags: ['Rome, Italy', 'night sky'], reviewed: false },
  });
  await button(page, 'Undo').click();
  await expect(field(page, 'Tags')).toHaveValue('Rome, Italy');
});

test('the lines for any shape make it an alias', async ({ page, server }) => {
  await editNew(page, server, 'alias.jpg');
  await fillIn(page, { Width: '700', Height: '310' });
  await button(page, 'Add as alias').click();
  await field(page, 'Name').fill('Banner');
  await expect(page.getByRole('dialog')).toContainText('There is already an alias “banner”');
  await field(page, 'Name').fill('Wide "café" teaser');
  await expectAccessible(page);

  const folder = scratchFolder();
  const lines = await field(page, 'Lines for cropup.config.json').inputValue();
  writeFileSync(
    path.join(folder, 'cropup.config.json'),
    JSON.stringify({ aliases: FIFTEEN_ALIASES }).replace('[', `[${lines}`),
  );
  const restarted = await startServer({ folder });
  const { aliases } = await restarted.json('/api/config').finally(restarted.dispose);
  expect(aliases[0]).toEqual({
    alias: 'wide-cafe-teaser',
    name: 'Wide "café" teaser',
    width: 700,
    height: 310,
  });
});
