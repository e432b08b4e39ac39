import { expect } from '@playwright/test';
import { contains, pointAsRect, toPixels } from '../../lib/crop/rect';
import { decode, shownWindow } from '../support/pictures';
import { EDITS, test } from './support/fixtures';

test.use({ viewport: { width: 2400, height: 900 } });

const style = { height: '100%' };
const stepped = { upscaleStep: 200, style };

test('downloads only when it leaves what it has, and shows what the server would cut', async ({
  show,
  view,
  wire,
  image,
  cropup,
}) => {
  await show({ ...stepped, image }, { width: 380, height: 180, inBrowserOnly: true });
  const expected = [];
  for (const [width, height, download] of [
    [380, 180, '400x200R'],
    [400, 200],
    [210, 20],
    [550, 200, '600x200R'],
    [600, 130],
    [750, 300, '800x400R'],
    [601, 400],
    [800, 201],
    [120, 500, '200x600R'],
    [100, 100],
    [1250, 200, '1400x200R'],
    [1400, 100],
    [2100, 300, '2200x400R'],
    // The source has no more pixels to give.
    [2350, 300],
  ]) {
    await view.resize(width, height);
    if (download) expected.push(download);
    await view.expectLoaded(expected.at(-1));
    await view.expectWindow(image, await cropup.windowFor(`${width}x${height}`));
    expect(wire.pictures(), `at ${width} × ${height}`).toEqual(expected);
  }
  expect(wire.others()).toEqual([]);
  expect(wire.urls.map((url) => url.searchParams.get('v'))).toEqual(expected.map(() => image.revision));
  expect(await view.layoutShift()).toBe(0);
  expect(view.complaints).toEqual([]);
});

test('keeps the server-rendered picture while it serves', async ({
  page,
  show,
  view,
  wire,
  image,
  cropup,
}) => {
  await show({ ...stepped, image, id: 'hero', width: 600, height: 400 }, { width: 580, height: 200 });
  await view.expectWindow(image, await cropup.windowFor('580x200'));
  await view.resize(700, 200);
  await view.expectLoaded('800x200R');
  expect(wire.pictures()).toEqual(['600x400R', '800x200R']);
  await expect(view.img).toHaveAttribute('alt', EDITS.alt);
  await expect.poll(() => page.evaluate(() => [window.referred.id, window.loaded])).toEqual(['hero', true]);
  expect(await view.layoutShift()).toBe(0);
  expect(view.complaints).toEqual([]);
});

test('needs only src, and gets the reference size from the server', async ({
  show,
  view,
  wire,
  image,
  cropup,
}) => {
  await show(stepped, { width: 150, height: 150, inBrowserOnly: true });
  await view.expectWindow(image, await cropup.windowFor('150x150'));
  expect(wire.pictures()).toEqual(['200x200R']);
  expect(new Set(wire.others())).toEqual(new Set(['/api/config', '/api/info']));
  expect(await view.layoutShift()).toBe(0);
});

test('swaps only for a picture that has arrived, and only for the latest', async ({
  show,
  view,
  wire,
  image,
  cropup,
}) => {
  await show({ ...stepped, image }, { width: 400, height: 200, inBrowserOnly: true });
  await view.expectLoaded('400x200R');
  const release = wire.hold('800x200R');
  await view.resize(800, 200);
  await expect.poll(wire.pictures).toContain('800x200R');
  await view.expectWindow(image, await cropup.windowFor('800x200'));
  await expect(view.img).toHaveAttribute('src', /400x200R/);

  await view.resize(1200, 200);
  await view.expectLoaded('1200x200R');
  const late = view.img
    .page()
    .waitForEvent('requestfinished', (request) => request.url().includes('800x200R'));
  release();
  await late;
  await view.expectWindow(image, await cropup.windowFor('1200x200'));
  await expect(view.img).toHaveAttribute('src', /1200x200R/);
});

test('keeps its picture when a larger one fails, and tries again at a later size', async ({
  show,
  view,
  wire,
  image,
}) => {
  await show({ ...stepped, image }, { width: 400, height: 200, inBrowserOnly: true });
  await view.expectLoaded('400x200R');
  wire.fail('800x200R');
  await view.resize(700, 200);
  await expect.poll(() => view.complaints.join()).toContain('503');
  await view.expectLoaded('400x200R');
  wire.mend();
  let width = 700;
  await expect
    .poll(async () => {
      await view.resize(++width, 200);
      return view.img.getAttribute('src');
    })
    .toContain('800x200R');
});

test('loads nothing far below the fold, or while hidden', async ({ page, show, view, wire, image }) => {
  await show({ ...stepped, image }, { width: 400, height: 200, top: 20_000, inBrowserOnly: true });
  await expect(view.img).toHaveAttribute('src', /400x200R/);
  await view.resize(0, 200);
  await view.resize(900, 200);
  await expect(view.img).toHaveAttribute('src', /1000x200R/);
  await page.locator('#box').scrollIntoViewIfNeeded();
  await view.expectLoaded('1000x200R');
  expect(wire.pictures()).toEqual(['1000x200R']);
});

test('starts afresh for another picture, and stops when it is removed', async ({
  page,
  show,
  view,
  wire,
  image,
}) => {
  await show({ ...stepped, image }, { width: 400, height: 200, inBrowserOnly: true });
  await view.expectLoaded('400x200R');
  const props = { ...stepped, src: 'missing.jpg', baseUrl: wire.url, fallback: image.path };
  await page.evaluate((next) => window.render(next), props);
  await view.expectLoaded('600x400');

  await page.evaluate((next) => window.render(next), { ...stepped, image, baseUrl: wire.url });
  await view.expectLoaded('400x200R');
  const removed = await view.img.elementHandle();
  await page.evaluate(() => window.render(null));
  await expect(view.img).toHaveCount(0);
  await view.resize(1000, 200);
  expect(await removed.getAttribute('src')).toContain('400x200R');
});

test('with a step of 0, asks the server once for each settled size', async ({
  page,
  show,
  view,
  wire,
  image,
  cropup,
}) => {
  await page.clock.install();
  await show({ upscaleStep: 0, style, image }, { width: 333, height: 111, inBrowserOnly: true });
  await view.expectLoaded('333x111');
  await page.clock.pauseAt(Date.now() + 3_600_000);
  for (const width of [400, 500, 640]) {
    await view.resize(width, 222);
    await page.clock.runFor(150);
  }
  await page.clock.resume();
  await view.expectLoaded('640x222');
  await view.expectWindow(image, await cropup.windowFor('640x222'));
  await view.resize(120, 300);
  await view.expectWindow(image, await cropup.windowFor('120x300'));
  expect(wire.pictures()).toEqual(['333x111', '640x222', '120x300']);
  expect(await view.layoutShift()).toBe(0);
});

test('with args, downloads once and grows past its own size only with Z', async ({
  page,
  show,
  view,
  wire,
  image,
  cropup,
}) => {
  await show({ ...stepped, args: '800x-Z' }, { width: 200, height: 300 });
  for (const [width, height] of [
    [200, 300],
    [1600, 300],
  ]) {
    await view.resize(width, height);
    await view.expectWindow(image, await cropup.windowFor(`${width}x${height}`));
  }
  expect(wire.pictures()).toEqual(['800x-Z']);
  expect(await view.layoutShift()).toBe(0);

  await show({ ...stepped, args: '800x-', image }, { width: 1600, height: 300 });
  await expect.poll(() => view.img.boundingBox()).toMatchObject({ x: 400, width: 800, height: 600 });
  const { at } = await decode(await page.locator('#box').screenshot());
  expect([at(390, 150), at(1210, 150)].flat()).toEqual(new Array(8).fill(255));
});

test('with an alias, crops within its window', async ({ page, show, view, wire, image, cropup }) => {
  await show({ ...stepped, alias: 'hero', image }, { width: 150, height: 400 });
  await view.expectLoaded('hero');
  await expect(view.img).toHaveAttribute('style', /translate/);
  const shown = await shownWindow(await page.locator('#box').screenshot(), image);
  expect(contains(await cropup.windowFor('hero'), shown, 10)).toBe(true);
  expect(contains(shown, toPixels(EDITS.area, image), 10)).toBe(true);
  expect(wire.pictures()).toEqual(['hero']);
});

test('says so in development when the box has no height', async ({ show, view, image }) => {
  await show({ upscaleStep: 200, image }, { width: 400 });
  await expect.poll(() => view.complaints).toEqual([expect.stringContaining('0 pixels high')]);
});

test.describe('on a dense screen', () => {
  test.use({ deviceScaleFactor: 2 });

  test('asks for the same steps at that density', async ({ show, view, wire, image, cropup }) => {
    await show({ ...stepped, image }, { width: 550, height: 150, inBrowserOnly: true });
    await view.expectWindow(image, await cropup.windowFor('550x150'));
    await view.resize(950, 150);
    await view.expectLoaded('1000x200R');
    await view.resize(2300, 150);
    await view.expectWindow(image, await cropup.windowFor('2300x150'));
    expect(wire.pictures()).toEqual(['600x200R@2', '1000x200R@2']);
  });
});

test.describe('with JavaScript off', () => {
  test.use({ javaScriptEnabled: false });

  for (const [name, hasRecord, width, height] of [
    ['a wide box, given the record', true, 1200, 100],
    ['a tall box, given the record', true, 100, 600],
    ['a box of the height that its style names, given only src', false, 900, 150],
  ]) {
    test(`shows the focus in ${name}`, async ({ page, show, image }) => {
      await show(
        { upscaleStep: 200, ...(hasRecord ? { image, style } : { style: { height } }) },
        { width, height },
      );
      await page.waitForLoadState('load');
      const shown = await shownWindow(await page.locator('#box').screenshot(), image);
      expect(shown.width / shown.height / (width / height)).toBeCloseTo(1, 1);
      expect(contains(shown, toPixels(pointAsRect(EDITS.focus), image))).toBe(true);
    });
  }
});
