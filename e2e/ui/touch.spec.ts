import { expectAccessible } from './support/axe';
import {
  centreOf,
  editNew,
  expectFocus,
  mark,
  near,
  onScreen,
  openEditor,
  status,
  stored,
} from './support/editor';
import { button, expect, field, photo, withServer } from './support/studio';
import { PHONE, fingersOn } from './support/touch';

const test = withServer();
test.use(PHONE);

const moved = ({ x, y }, right, down) => ({ x: x + right, y: y + down });
const shownSize = (page) => page.getByAltText('The whole picture').boundingBox();
const areaText = (page) => mark(page, 'Area').getAttribute('aria-valuetext');
const around = (x, y, side) => ({
  focus: { x, y },
  area: { x: x - side / 2, y: y - side / 2, width: side, height: side },
});

async function saved(page, server, record) {
  await button(page, 'Save').tap();
  await expect(status(page)).toHaveText(/^Saved/);
  return stored(server, record);
}

test('fingers set the focus, the area and an override', async ({ page, server }) => {
  const record = await editNew(page, server, 'touch.jpg');
  const fingers = await fingersOn(page);
  const swipe = async (from, to) => fingers.swipe([await onScreen(page, from), await onScreen(page, to)]);

  await fingers.tap(await onScreen(page, [0.3, 0.4]));
  await expectFocus(page, 30, 40);
  await swipe([0.6, 0.8], [0.1, 0.1]);
  await swipe([0.6, 0.8], [0.7, 0.9]);
  await swipe([0.3, 0.4], [0.4, 0.3]);
  await expectFocus(page, 40, 30);
  expect(await page.evaluate(() => [scrollY, document.documentElement.scrollWidth])).toEqual([0, 375]);

  await button(page, 'Override Thumbnail').tap();
  await expect(field(page, 'Zoom')).toBeEnabled();
  const middle = await centreOf(page.getByRole('application'));
  await fingers.swipe([middle, moved(middle, -50, 0)]);
  await button(page, 'Apply').tap();
  expect(await saved(page, server, record)).toMatchObject({
    area: near({ x: 0.1, y: 0.1, width: 0.6, height: 0.8 }),
    overrides: { thumb: expect.anything() },
  });
});

test.describe('a tap right after a quick drag counts', { tag: '@release' }, () => {
  test('on the picture', async ({ page, server }) => {
    await editNew(page, server, 'quick.jpg');
    const fingers = await fingersOn(page);
    for (const y of [0.1, 0.7, 0.1, 0.7, 0.1, 0.7]) {
      const save = await centreOf(button(page, 'Save'));
      await fingers.swipe([await onScreen(page, [0.1, y]), await onScreen(page, [0.9, y + 0.2])]);
      await fingers.tap(save);
      await expect(button(page, 'Undo')).toBeEnabled();
      await expect(status(page)).toHaveText(/^Saved/);
    }
  });

  test('on the grip of "Any shape"', async ({ page, server }) => {
    await editNew(page, server, 'quick-grip.jpg');
    const fingers = await fingersOn(page);
    for (const [way, side] of [
      [-120, 'Width'],
      [120, 'Height'],
      [-120, 'Width'],
      [120, 'Height'],
    ]) {
      const target = await centreOf(field(page, side));
      const grip = await centreOf(mark(page, 'Size of the preview'));
      await fingers.swipe([grip, moved(grip, way, 0)]);
      await fingers.tap(moved(target, -20, 0));
      await expect(field(page, side)).toBeFocused();
    }
  });

  for (const [name, dragged] of [
    ['crop', (page) => page.getByRole('application')],
    ['zoom slider', (page) => field(page, 'Zoom')],
  ]) {
    test(`on the ${name} of an override`, async ({ page, server }) => {
      await editNew(page, server, `quick ${name}.jpg`);
      const fingers = await fingersOn(page);
      for (const way of [-100, 100, -100, 100]) {
        await button(page, 'Override Thumbnail').tap();
        await expect(field(page, 'Zoom')).toBeEnabled();
        const [from, apply] = [await centreOf(dragged(page)), await centreOf(button(page, 'Apply'))];
        await fingers.swipe([from, moved(from, way, 0)]);
        await fingers.tap(apply);
        await expect(page.getByRole('dialog')).toHaveCount(0);
      }
      await expect(status(page)).toHaveText('Unsaved changes');
    });
  }
});

test('every tap in a small area sets the focus, also on a handle or the ring', async ({ page, server }) => {
  await editNew(page, server, 'small.jpg', around(0.5, 0.5, 0.2));
  const fingers = await fingersOn(page);
  const before = await areaText(page);
  for (const y of [41, 50, 59]) {
    for (const x of [41, 45, 50, 55, 59]) {
      await fingers.tap(await onScreen(page, [x / 100, y / 100]));
      await expectFocus(page, x, y);
    }
  }
  expect(await areaText(page)).toBe(before);
  await expectAccessible(page);
});

for (const side of [0.03, 0.12, 0.25]) {
  test(`an area of ${side * 100}% is moved and resized`, async ({ page, server }) => {
    const record = await editNew(page, server, `small-${side}.jpg`, around(0.3, 0.3, side));
    const fingers = await fingersOn(page);
    const { width, height } = await shownSize(page);
    const inside = await onScreen(page, [0.3 - side / 4, 0.3]);
    await fingers.swipe([inside, moved(inside, 0.2 * width, 0.2 * height)]);
    await expectFocus(page, 50, 50);
    const corner = await centreOf(mark(page, 'Bottom right corner'));
    await fingers.swipe([corner, moved(corner, 0.1 * width, 0.1 * height)]);
    expect((await saved(page, server, record)).area).toEqual(
      near({ ...around(0.5, 0.5, side).area, width: side + 0.1, height: side + 0.1 }),
    );
  });
}

test('a tap that slides is still a tap', async ({ page, server }) => {
  await editNew(page, server, 'slide.jpg');
  const fingers = await fingersOn(page);
  const at = await onScreen(page, [0.2, 0.3]);
  await fingers.swipe([at, moved(at, 10, 6)]);
  await expectFocus(page, 20, 30);
  await expect(mark(page, 'Area')).toHaveCount(0);
});

test('a second finger calls off what the first began, and zooms and pans', async ({ page, server }) => {
  await editNew(page, server, 'pinch.jpg', around(0.8, 0.2, 0.2));
  const fingers = await fingersOn(page);
  const [before, fitted] = [await areaText(page), await shownSize(page)];
  const middle = await onScreen(page, [0.4, 0.6]);
  const apart = (by) => [moved(middle, -by, 0), moved(middle, by, 0)];

  await fingers.send('touchStart', moved(middle, 0, -40));
  await fingers.send('touchMove', apart(30)[0]);
  await expect(mark(page, 'Area')).not.toHaveAttribute('aria-valuetext', before);
  await fingers.send('touchStart', ...apart(30));
  await fingers.send('touchMove', ...apart(60));
  await fingers.send('touchMove', ...apart(90));
  await fingers.send('touchEnd');
  await expect.poll(async () => (await shownSize(page)).width / fitted.width).toBeCloseTo(3, 1);
  expect(await onScreen(page, [0.4, 0.6])).toEqual({
    x: expect.closeTo(middle.x, 0),
    y: expect.closeTo(middle.y, 0),
  });

  await fingers.swipe(...apart(40).map((from) => [from, moved(from, 50, -30)]));
  await expect
    .poll(() => onScreen(page, [0.4, 0.6]))
    .toEqual({ x: expect.closeTo(middle.x + 50, 0), y: expect.closeTo(middle.y - 30, 0) });
  expect(await areaText(page)).toBe(before);
  await expect(button(page, 'Undo')).toBeDisabled();
  expect(await page.evaluate(() => [scrollY, visualViewport.scale])).toEqual([0, 1]);
  await expectAccessible(page);
});

test('beside a panorama, two fingers zoom it and one scrolls the page', async ({ page, server }) => {
  await openEditor(page, await server.upload('strip.jpg', await photo(2400, 300)));
  const fingers = await fingersOn(page);
  const fitted = await shownSize(page);
  const middle = await onScreen(page, [0.3, 0.5]);
  await fingers.swipe(...[-1, 1].map((way) => [moved(middle, 0, way * 45), moved(middle, 0, way * 90)]));
  await expect.poll(async () => (await shownSize(page)).width / fitted.width).toBeCloseTo(2, 1);
  await fingers.swipe([moved(middle, 0, 80), moved(middle, 0, -20)]);
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0);
  await expect(button(page, 'Undo')).toBeDisabled();
});
