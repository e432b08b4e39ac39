import { expect } from '@playwright/test';
import { getImage } from '../../components/image/getImage';
import { contains } from '../../lib/crop/rect';
import { decode, gap, positionPicture, shownWindow } from '../support/pictures';
import { EDITS, test } from './support/fixtures';

test.use({ viewport: { width: 1700, height: 900 } });

const stepped = { upscaleStep: 200, style: { height: '100%' } };
const strip = { width: 1440, height: 200, inBrowserOnly: true };
const steps = (wire) => wire.urls.flatMap(({ searchParams }) => searchParams.get('step') ?? []);

test('a strip downloads a strip, and nothing more within its step', async ({
  show,
  view,
  wire,
  image,
  cropup,
}) => {
  await show({ ...stepped, image }, strip);
  for (const [width, height] of [
    [1440, 200],
    [1401, 200],
    [1600, 200],
    [1600, 40],
  ]) {
    await view.resize(width, height);
    await view.expectWindow(image, await cropup.windowFor(`${width}x${height}`));
  }
  await view.expectLoaded('1600x200R');
  const files = await Promise.all(wire.files().map(decode));
  expect(files).toMatchObject([{ width: 1600, height: 232 }]);
});

test('a small box starts with a finer step, and takes the whole one once it leaves that', async ({
  show,
  view,
  wire,
  image,
  cropup,
}) => {
  await show({ ...stepped, image }, { width: 343, height: 220, inBrowserOnly: true });
  await view.expectLoaded('400x300R');
  for (const [width, height] of [
    [390, 390],
    [201, 400],
    [400, 201],
    [343, 220],
  ]) {
    await view.resize(width, height);
    await view.expectLoaded('400x400R');
    await view.expectWindow(image, await cropup.windowFor(`${width}x${height}`));
  }
  expect(steps(wire)).toEqual(['200x100', '200x200']);
});

test('the framing does not jump when a box shrinks beyond its part', async ({
  show,
  view,
  wire,
  image,
  cropup,
}) => {
  await show({ ...stepped, image }, strip);
  await view.expectLoaded('1600x200R');
  const release = wire.hold('800x200R');
  await view.resize(700, 200);
  const window = await cropup.windowFor('700x200');
  // The blurred placeholder stands in for what is missing.
  await view.expectWindow(image, window, undefined, 0.02);
  const before = await view.img.boundingBox();
  release();
  await view.expectLoaded('800x200R');
  await view.expectWindow(image, window);
  for (const [name, value] of Object.entries(await view.img.boundingBox()))
    expect(value).toBeCloseTo(before[name], 0);
  expect(await view.layoutShift()).toBe(0);
});

for (const [name, props, trouble] of [
  ['has no placeholder to bridge the wait', { effects: { sharpen: 1 } }, 'hold'],
  ['cannot get the next part', {}, 'fail'],
]) {
  test(`a box that ${name} stays covered by the part it has`, async ({
    page,
    show,
    view,
    wire,
    image,
    cropup,
  }) => {
    await show({ ...stepped, ...props, image }, strip);
    await view.expectLoaded('1600x200R');
    const { crop } = await cropup.json(`/api/info${wire.urls[0].search}`);
    wire[trouble]('800x200R');
    await view.resize(700, 200);
    await expect
      .poll(async () => contains(crop, await shownWindow(await page.locator('#box').screenshot(), image), 10))
      .toBe(true);
    expect(wire.pictures()).toEqual(['1600x200R', '800x200R']);
  });
}

test('a page that holds an older record keeps its framing after an edit', async ({ show, view, cropup }) => {
  const src = 'edited.png';
  const { id } = await cropup.upload(src, await positionPicture(2000, 1500).png().toBuffer(), EDITS);
  const image = await getImage(src, { baseUrl: cropup.url });
  await cropup.patch(id, { area: null, focus: { x: 0.1, y: 0.9 } });
  await show({ ...stepped, src, image, width: 1440, height: 200 }, { width: 1440, height: 200 });
  for (const [width, args] of [
    [1440, '1600x200R'],
    [700, '800x200R'],
  ]) {
    await view.resize(width, 200);
    await view.expectLoaded(args);
    await view.expectWindow(image, await cropup.windowFor(`${width}x200`));
  }
  expect(view.complaints).toEqual([]);
});

test('a record without the server’s settings has them fetched', async ({
  show,
  view,
  wire,
  image,
  cropup,
}) => {
  await show({ ...stepped, image: { ...image, config: undefined } }, { width: 150, height: 150 });
  await view.expectWindow(image, await cropup.windowFor('150x150'));
  expect([wire.pictures(), new Set(wire.others())]).toEqual([['200x200R'], new Set(['/api/config'])]);
});

test.describe('before the script has run', () => {
  test.use({ deviceScaleFactor: 2 });

  for (const [name, props, early, all] of [
    ['nothing is loaded on a guess', {}, [], ['1600x200R@2']],
    ['a priority picture loads a preview', { priority: true }, ['200x200M'], ['200x200M', '1600x200R@2']],
    ['both sides load the real picture', { width: 1440, height: 200 }, ['1600x200R@2'], ['1600x200R@2']],
  ]) {
    test(name, async ({ page, site, view, wire, image, cropup }) => {
      const given = { ...stepped, ...props, image, baseUrl: wire.url, format: 'png' };
      await page.goto(site.pageWith(site.htmlFor(given), strip));
      await expect(page.locator('img')).toHaveJSProperty('complete', true);
      expect(wire.pictures()).toEqual(early);
      // No sign of a broken picture lies over the corner.
      const { at } = await decode(await page.locator('#box').screenshot());
      expect(gap(at(16, 16), at(48, 16))).toBeLessThan(16);
      await page.evaluate((it) => (window.props = it), given);
      await page.addScriptTag({ url: `${site.url}/0` });
      await view.expectLoaded('1600x200R');
      await view.expectWindow(image, await cropup.windowFor('1440x200'));
      expect([wire.pictures(), await view.layoutShift(), view.complaints]).toEqual([all, 0, []]);
    });
  }
});

test('a right guess that is still on its way is not asked for again', async ({ show, view, wire, image }) => {
  const release = wire.hold('1600x200R');
  await show({ ...stepped, image, width: 1440, height: 200 }, { width: 1425, height: 200 });
  await expect(view.img).toHaveAttribute('style', /translate/);
  release();
  await view.expectLoaded('1600x200R');
  expect(wire.pictures()).toEqual(['1600x200R']);
});

test('a server-rendered picture that is still on its way is not replaced', async ({
  show,
  view,
  wire,
  image,
}) => {
  const release = wire.hold('600x400R');
  const shown = show({ ...stepped, image, width: 600, height: 400 }, { width: 580, height: 200 });
  await expect(view.img).toHaveAttribute('srcset', / 1x$/);
  release();
  await shown;
  await view.expectLoaded('600x400R');
  expect([...new Set(wire.pictures())]).toEqual(['600x400R']);
});
