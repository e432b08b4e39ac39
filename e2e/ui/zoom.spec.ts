import sharp from 'sharp';
import { decode } from '../support/pictures';
import { expectAccessible } from './support/axe';
import {
  centreOf,
  clickAt,
  drag,
  editNew,
  mark,
  onScreen,
  openEditor,
  save,
  showTab,
  stored,
} from './support/editor';
import { asFile, button, expect, photo, pickFiles, withServer } from './support/studio';

const test = withServer();

const shown = (page) => page.getByAltText('The whole picture').boundingBox();
const expectZoom = (page, fitted, zoom) =>
  expect.poll(async () => (await shown(page)).width / fitted.width).toBeCloseTo(zoom, 2);
const atPixel = ({ x, y }) => ({ x: expect.closeTo(x, -0.5), y: expect.closeTo(y, -0.5) });

async function press(page, key, times = 1) {
  for (let count = 0; count < times; count++) await page.keyboard.press(key);
}

/** Stripes of 3 pixels, which the editor's copy of the whole picture shows as plain grey. */
function stripedPanorama() {
  const row = Buffer.from(Array.from({ length: 12_000 }, (_, x) => (x % 6 < 3 ? 0 : 255)));
  const raw = { width: 12_000, height: 1500, channels: 1 };
  return sharp(Buffer.concat(Array(1500).fill(row)), { raw })
    .jpeg()
    .toBuffer();
}

test(
  'a small area is placed on a panorama, which turns sharp, with no request for a drag',
  { tag: '@release' },
  async ({ page, server }) => {
    const record = await server.upload('panorama.jpg', await stripedPanorama());
    await openEditor(page, record);
    const fitted = await shown(page);
    const ring = await mark(page, 'Focus').boundingBox();
    await clickAt(page, [0.8, 0.3]);
    await press(page, '+', 8);
    await expectZoom(page, fitted, 1.5 ** 8);
    expect(await mark(page, 'Focus').boundingBox()).toMatchObject({ width: expect.closeTo(ring.width, 1) });

    await expect(page.locator('[data-picture] img[src*="rect="]')).toBeVisible();
    const screen = await decode(await page.screenshot());
    async function greyAt(column) {
      const { x, y } = await onScreen(page, [column / 12_000, 0.3]);
      return screen.at(Math.floor(x), Math.floor(y))[1];
    }
    for (const stripe of [9300, 9660]) {
      expect(await greyAt(stripe + 1.5)).toBeLessThan(50);
      expect(await greyAt(stripe + 4.5)).toBeGreaterThan(205);
    }

    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await drag(page, [0.802, 0.32], [0.806, 0.36]);
    await press(page, 'ArrowRight');
    await expectAccessible(page);
    expect(requests).toEqual([]);
    await save(page);
    const close = (value) => expect.closeTo(value, 3.5);
    expect((await stored(server, record)).area).toMatchObject({
      x: close(0.802 + 0.01 / 1.5 ** 8),
      width: close(0.004),
    });
  },
);

test('the wheel zooms around the pointer, and Shift or the middle button pans', async ({ page, server }) => {
  await editNew(page, server, 'wheel.jpg');
  const fitted = await shown(page);
  const spot = [0.7, 0.3];
  const at = await onScreen(page, spot);
  await page.mouse.move(at.x, at.y);
  for (let turn = 0; turn < 4; turn++) await page.mouse.wheel(0, -100);
  await expectZoom(page, fitted, Math.E);
  expect(await onScreen(page, spot)).toEqual(atPixel(at));

  await page.keyboard.down('Shift');
  await page.mouse.down();
  await page.mouse.move(at.x - 60, at.y + 40, { steps: 3 });
  await page.mouse.up();
  await page.keyboard.up('Shift');
  await expect.poll(() => onScreen(page, spot)).toEqual(atPixel({ x: at.x - 60, y: at.y + 40 }));
  await page.mouse.down({ button: 'middle' });
  await page.mouse.move(at.x, at.y, { steps: 3 });
  await page.mouse.up({ button: 'middle' });
  await expect.poll(() => onScreen(page, spot)).toEqual(atPixel(at));
  await page.mouse.wheel(50, 0);
  await expect.poll(() => onScreen(page, spot)).toEqual(atPixel({ ...at, x: at.x - 50 }));

  for (let turn = 0; turn < 5; turn++) await page.mouse.wheel(0, 100);
  await expect.poll(() => shown(page)).toEqual(fitted);
  await expect(button(page, 'Undo')).toBeDisabled();
});

test('keys zoom and pan, and a mark that is nudged or tabbed to stays in view', async ({ page, server }) => {
  await editNew(page, server, 'keys.jpg', { area: { x: 0.05, y: 0.05, width: 0.9, height: 0.9 } });
  const fitted = await shown(page);
  await press(page, '+', 6);
  await press(page, '-');
  await expectZoom(page, fitted, 4);
  const before = await shown(page);
  await press(page, 'd');
  await press(page, 'w');
  const after = await shown(page);
  expect([after.x < before.x, after.y > before.y]).toEqual([true, true]);

  await press(page, 'ArrowRight');
  await expect(mark(page, 'Focus')).toHaveAttribute('aria-valuetext', /^50\.[23]% from the left/);
  await press(page, 'Shift+ArrowRight', 15);
  await expect(mark(page, 'Focus')).toBeInViewport({ ratio: 0.99 });
  await press(page, 'Tab');
  for (const name of ['Top left corner', 'Bottom right corner']) {
    await expect(mark(page, name)).not.toBeInViewport();
    await press(page, 'Tab');
    await expect(mark(page, name)).toBeInViewport({ ratio: 0.99 });
  }
  expect(await page.evaluate(() => [scrollX, scrollY])).toEqual([0, 0]);
  await press(page, '0');
  await expect.poll(() => shown(page)).toEqual(fitted);
});

test('buttons zoom around the focus, a new area fits the view, and another file starts fitted', async ({
  page,
  server,
}) => {
  await editNew(page, server, 'buttons.jpg', { focus: { x: 0.2, y: 0.7 } });
  const [fitted, ring] = [await shown(page), await centreOf(mark(page, 'Focus'))];
  await expect(button(page, 'Zoom out')).toBeDisabled();
  await button(page, 'Zoom in').click({ clickCount: 3 });
  await button(page, 'Zoom out').click();
  await expectZoom(page, fitted, 2.25);
  expect(await centreOf(mark(page, 'Focus'))).toEqual(atPixel(ring));
  await button(page, 'Add area').click();
  expect((await mark(page, 'Area').boundingBox()).width).toBeCloseTo(0.3 * fitted.width, 0);
  await save(page);
  await expectZoom(page, fitted, 2.25);
  await button(page, 'Fit the picture').click();
  await expectZoom(page, fitted, 1);

  await button(page, 'Zoom in').click();
  await showTab(page, 'Details');
  await pickFiles(page, 'Replace file', [asFile('other.jpg', await photo(1500, 1000))]);
  await expect(button(page, 'Zoom out')).toBeDisabled();
});
