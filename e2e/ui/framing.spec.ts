import sharp from 'sharp';
import { decode } from '../support/pictures';
import { expectAccessible } from './support/axe';
import {
  centreOf,
  clickAt,
  drag,
  dragOnScreen,
  editNew,
  expectFocus,
  mark,
  near,
  openEditor,
  preview,
  save,
  status,
  stored,
} from './support/editor';
import { button, expect, field, open, photo, ready, withServer } from './support/studio';

const test = withServer();

const FRAMED = { focus: { x: 0.3, y: 0.3 }, area: { x: 0.2, y: 0.2, width: 0.3, height: 0.3 } };

test('a drawn area and a dragged focus move the previews with no request, and survive a reload', async ({
  page,
  server,
}) => {
  const record = await editNew(page, server, 'draw.jpg');
  const before = await preview(page, 'Thumbnail').getAttribute('viewBox');
  await page.waitForLoadState('networkidle');
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));

  await drag(page, [0.9, 0.6], [0.6, 0.2], { release: false });
  await expect(preview(page, 'Thumbnail')).not.toHaveAttribute('viewBox', before);
  await page.mouse.up();
  await expectFocus(page, 75, 40);
  await drag(page, [0.75, 0.4], [0.7, 0.3]);
  expect(requests).toEqual([]);

  await save(page);
  expect(await stored(server, record)).toMatchObject({
    focus: near({ x: 0.7, y: 0.3 }),
    area: near({ x: 0.6, y: 0.2, width: 0.3, height: 0.4 }),
    focusSource: 'editor',
  });
  await page.reload();
  await expectFocus(page, 70, 30);
});

test('the area moves, resizes and clears, and the focus stays inside it', async ({ page, server }) => {
  const record = await editNew(page, server, 'move.jpg', FRAMED);
  await drag(page, [0.3, 0.3], [0.9, 0.4]);
  await expectFocus(page, 50, 40);
  await drag(page, [0.5, 0.5], [0.4, 0.35]);
  await expectFocus(page, 40, 35);
  await drag(page, [0.25, 0.25], [0.45, 0.02]);
  await save(page);
  expect(await stored(server, record)).toMatchObject({
    focus: near({ x: 0.6, y: 0.15 }),
    area: near({ x: 0.4, y: 0, width: 0.2, height: 0.15 }),
  });

  await button(page, 'Clear area').click();
  await save(page);
  expect((await stored(server, record)).area).toBeNull();
});

test('the focus does not jump when it is grabbed off its centre', async ({ page, server }) => {
  await editNew(page, server, 'grab.jpg', FRAMED);
  const before = await centreOf(mark(page, 'Focus'));
  const grip = { x: before.x + 9, y: before.y - 7 };
  await dragOnScreen(page, grip, { x: grip.x + 20, y: grip.y });
  expect(await centreOf(mark(page, 'Focus'))).toEqual({ x: expect.closeTo(before.x + 20, 0), y: before.y });
});

test('a click beside the area brings the area along, and saves', async ({ page, server }) => {
  const record = await editNew(page, server, 'beside.jpg', FRAMED);
  await clickAt(page, [0.95, 0.7]);
  await save(page);
  expect(await stored(server, record)).toMatchObject({
    focus: near({ x: 0.95, y: 0.7 }),
    area: near({ x: 0.7, y: 0.6, width: 0.3, height: 0.3 }),
  });
});

test('a drag is one undo step, and Escape calls it off', async ({ page, server }) => {
  await editNew(page, server, 'undo.jpg', FRAMED);
  await drag(page, [0.3, 0.3], [0.4, 0.4], { release: false });
  await page.keyboard.press('Escape');
  await page.mouse.up();
  await expectFocus(page, 30, 30);
  await expect(button(page, 'Undo')).toBeDisabled();

  await drag(page, [0.3, 0.3], [0.45, 0.45]);
  await button(page, 'Undo').click();
  await expect(status(page)).toHaveText('Saved');
  await button(page, 'Redo').click();
  await expectFocus(page, 45, 45);
  await save(page);
  await page.keyboard.press('ControlOrMeta+z');
  await expectFocus(page, 30, 30);
  await expect(status(page)).toHaveText('Unsaved changes');
});

test('a batch is reviewed with the keyboard alone', async ({ page, server }) => {
  const records = [];
  for (const name of ['c', 'b', 'a'])
    records.unshift(await server.upload(`batch/${name}.jpg`, await photo()));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  async function tabTo(target) {
    for (
      let count = 0;
      count < 30 && !(await target.evaluate((node) => node === document.activeElement));
      count++
    )
      await press('Tab');
    await expect(target).toBeFocused();
  }
  async function arriveAt(path) {
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(path);
    await expect(mark(page, 'Focus')).toBeFocused();
  }

  await open(page, '/?q=batch/&filter=unreviewed');
  await tabTo(page.getByRole('link', { name: 'batch/a.jpg' }));
  await press('Enter');
  await arriveAt('batch/a.jpg');
  await press('Shift+ArrowLeft', 'Shift+ArrowLeft', 'ArrowUp');
  await tabTo(button(page, 'Add area'));
  await press('Enter', 'Shift+Tab');
  await expect(mark(page, 'Bottom right corner')).toBeFocused();
  await press('Shift+ArrowRight', 'Shift+Tab', 'Shift+Tab', 'Shift+ArrowDown');
  await tabTo(field(page, 'Alt text'));
  await page.keyboard.type('Typed');
  await press('ControlOrMeta+Enter');

  await arriveAt('batch/b.jpg');
  await tabTo(button(page, 'Override Thumbnail'));
  await press('Enter');
  await expect(page.getByRole('application')).toBeFocused();
  await press('ArrowRight', 'ArrowRight', 'Enter');
  await expect(button(page, 'Override Thumbnail')).toBeFocused();
  await press('ControlOrMeta+Enter');

  await arriveAt('batch/c.jpg');
  await press('ControlOrMeta+Enter');
  await expect(page.getByRole('dialog')).toContainText('That was the last of 3');
  await press('Enter');
  await expect(page).toHaveURL('/?q=batch/&filter=unreviewed');
  await ready(page);

  expect(await Promise.all(records.map((record) => stored(server, record)))).toMatchObject([
    { focus: { x: 0.3, y: 0.59 }, area: { x: 0.15, y: 0.44, width: 0.4, height: 0.3 }, alt: 'Typed' },
    { overrides: { thumb: expect.anything() } },
    { reviewed: true, area: null },
  ]);
});

test('the arrow keys go on with whatever the mouse did last', async ({ page, server }) => {
  await editNew(page, server, 'arrows.jpg');
  const expectArea = (x, y, width, height) =>
    expect(mark(page, 'Area')).toHaveAttribute(
      'aria-valuetext',
      `${x}% from the left, ${y}% from the top, ${width}% wide, ${height}% high`,
    );
  await field(page, 'Alt text').click();
  await clickAt(page, [0.8, 0.8]);
  await page.keyboard.press('ArrowLeft');
  await expectFocus(page, 79, 80);

  await drag(page, [0.1, 0.1], [0.5, 0.5]);
  await page.keyboard.press('ArrowRight');
  await expectArea(11, 10, 40, 40);
  await clickAt(page, [0.2, 0.2]);
  await page.keyboard.press('ArrowDown');
  await expectFocus(page, 20, 21);
  await drag(page, [0.4, 0.4], [0.5, 0.5]);
  await page.keyboard.press('ArrowUp');
  await expectArea(21, 19, 40, 40);
  await drag(page, [0.61, 0.39], [0.71, 0.39]);
  await page.keyboard.press('ArrowRight');
  await expectArea(21, 19, 51, 40);

  await page.keyboard.press('Delete');
  await page.keyboard.press('ArrowLeft');
  await expectFocus(page, 29, 30);
});

test('an override starts on its crop, which a click gets back, and Enter applies it', async ({
  page,
  server,
}) => {
  const record = await editNew(page, server, 'enter.jpg');
  const crop = page.getByRole('application');
  await button(page, 'Override Thumbnail').click();
  await expect(crop).toBeFocused();
  await expectAccessible(page);
  await field(page, 'Zoom').fill('4');
  await crop.click();
  await expect(crop).toBeFocused();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toHaveCount(0);
  await save(page);
  const { thumb } = (await stored(server, record)).overrides;
  expect(thumb.height).toBeCloseTo(0.25, 2);
  expect(thumb.x + thumb.width / 2).toBeLessThan(0.499);
});

test('black and white both show on the ground of a transparent picture', async ({ page, server }) => {
  const clear = sharp({ create: { width: 600, height: 600, channels: 4, background: '#0000' } });
  await openEditor(page, await server.upload('clear.png', await clear.png().toBuffer()));
  async function expectMidTone(locator) {
    const { x, y } = await locator.boundingBox();
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme });
      const { data } = await decode(
        await page.screenshot({ clip: { x: x + 20, y: y + 20, width: 32, height: 32 } }),
      );
      const greens = data.filter((_, at) => at % 4 === 1);
      // The greys with a contrast of 3 to 1 against black, and against white.
      expect(Math.min(...greens)).toBeGreaterThanOrEqual(90);
      expect(Math.max(...greens)).toBeLessThanOrEqual(148);
    }
  }
  await expectMidTone(page.getByAltText('The whole picture'));
  await button(page, 'Override Thumbnail').click();
  await expect(field(page, 'Zoom')).toBeEnabled();
  await expectMidTone(page.getByRole('application'));
});
