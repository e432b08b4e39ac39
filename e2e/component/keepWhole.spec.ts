import { expect } from '@playwright/test';
import { getImage } from '../../components/image/getImage';
import { difference, positionPicture } from '../support/pictures';
import { test } from './support/fixtures';

const area = { x: 0.5, y: 0.1, width: 0.4, height: 0.8 };
const style = { height: '100%' };

async function upload(cropup, src, edits) {
  await cropup.upload(src, await positionPicture(1200, 1600).png().toBuffer(), { area, ...edits });
  return getImage(src, { baseUrl: cropup.url });
}

/** Compares the screen with what the server itself makes for a box of that size. */
async function expectAsServed(page, cropup, src, [width, height], more = '') {
  const served = await cropup.bytes(`/img/${width}x${height}/${src}?format=png${more}`);
  const screen = () => page.screenshot({ clip: { x: 0, y: 0, width, height } });
  await expect
    .poll(async () => difference(await screen(), served), { message: `${width} × ${height}` })
    .toBeLessThan(2.5);
}

for (const fill of ['#204080', 'blur']) {
  for (const upscaleStep of [200, 0]) {
    test(`a fluid box with the step ${upscaleStep} and the fill ${fill} shows what the server would`, async ({
      page,
      show,
      view,
      cropup,
    }) => {
      const src = `${upscaleStep}-${fill.slice(1)}.png`;
      const image = await upload(cropup, src, { keepWhole: true, fill });
      await show(
        { src, image: upscaleStep && fill === 'blur' ? undefined : image, upscaleStep, style },
        { width: 600, height: 150 },
      );
      for (const size of [
        [600, 150],
        [300, 400],
        [120, 600],
        [500, 300],
      ]) {
        await view.resize(...size);
        await expectAsServed(page, cropup, src, size);
      }
      expect([await view.layoutShift(), view.complaints]).toEqual([0, []]);
    });
  }
}

test('the prop wins over the record, in a fixed shape and in a box', async ({ page, show, cropup }) => {
  const src = 'prop.png';
  const image = await upload(cropup, src, { fill: '#204080' });
  for (const shape of [{ alias: 'banner' }, { upscaleStep: 200, style }]) {
    await show({ src, image, keepWhole: true, ...shape }, { width: 620, height: 140 });
    await expectAsServed(page, cropup, src, [620, 140], '&keepWhole=true');
  }
});

test('a cut is never shown while the box is not yet measured', async ({ page, site, cropup }) => {
  const image = await upload(cropup, 'still.png', { keepWhole: true, fill: '#204080' });
  await page.route(`${site.url}/0`, (route) => route.abort());
  await page.goto(
    site.componentPage({ image, baseUrl: cropup.url, upscaleStep: 200, style }, { width: 600, height: 100 }),
  );
  await expect(page.locator('img')).toHaveCSS('object-fit', 'contain');
  await expect(page.locator('img')).toHaveCSS('background-color', 'rgb(32, 64, 128)');
});
