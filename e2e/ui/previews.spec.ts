import sharp from 'sharp';
import { decode, edgeDistance, positionPicture, shownWindow } from '../support/pictures';
import {
  centreOf,
  drag,
  dragOnScreen,
  editNew,
  openEditor,
  preview,
  save,
  status,
  stored,
} from './support/editor';
import { button, expect, field, photo, region, withServer } from './support/studio';

const ALIASES = [
  { alias: 'thumb', name: 'Thumbnail', width: 100, height: 100 },
  { alias: 'portrait', name: 'Portrait', width: 160, height: 200 },
  { alias: 'banner', name: 'Banner', width: 360, height: 90 },
  { alias: 'hero', name: 'Hero', width: 360, height: 180, keepClear: { x: 0, y: 0, width: 0.4, height: 1 } },
];
const SIZE = { width: 1200, height: 800 };

// At this size each preview has as many pixels on the screen as its alias has.
const test = withServer({ config: { aliases: ALIASES } });
test.use({ viewport: { width: 1400, height: 1100 } });

/** How to store the upright pixels so that each EXIF orientation shows them upright again. */
const STORED_AS = [[0], [0, true], [180], [180, true], [270, true], [270], [90, true], [90]];

async function turnedPhoto(orientation) {
  const [angle, isMirrored = false] = STORED_AS[orientation - 1];
  const turned = positionPicture(SIZE.width, SIZE.height).flop(isMirrored).rotate(angle);
  return sharp(await turned.png().toBuffer())
    .withMetadata({ orientation })
    .jpeg({ quality: 98, chromaSubsampling: '4:4:4' })
    .toBuffer();
}

async function pixelsOnScreen(page, name) {
  const box = await preview(page, name).boundingBox();
  const clip = Object.fromEntries(Object.entries(box).map(([key, value]) => [key, Math.round(value)]));
  return page.screenshot({ clip, style: '[aria-label="Keep-clear zone"] { display: none }' });
}

/** Compares what the screen shows with what the server sends, both read from the colours alone. */
async function expectAsServed(page, server, record, { alias, name, width, height }) {
  const served = await shownWindow(
    await server.bytes(`/api/img?id=${record.id}&args=${alias}&format=png`),
    SIZE,
  );
  await expect(async () => {
    const pixels = await pixelsOnScreen(page, name);
    expect(await decode(pixels)).toMatchObject({ width, height });
    expect(edgeDistance(await shownWindow(pixels, SIZE), served), name).toBeLessThan(served.width / width);
  }).toPass({ timeout: 15_000 });
  return served;
}

test('every preview is the served crop to within a pixel, with an override too', async ({ page, server }) => {
  const record = await server.upload(
    'match.png',
    await positionPicture(SIZE.width, SIZE.height).png().toBuffer(),
  );
  await openEditor(page, record);
  await drag(page, [0.6, 0.15], [0.8, 0.4]);
  await button(page, 'Override Portrait').click();
  await field(page, 'Zoom').fill('3');
  await button(page, 'Apply').click();
  await save(page);
  for (const alias of ALIASES) await expectAsServed(page, server, record, alias);
});

test(
  'one area gives the same scene in all eight EXIF orientations',
  { tag: '@release' },
  async ({ page, server }) => {
    for (let orientation = 1; orientation <= 8; orientation++) {
      const record = await server.upload(`turned-${orientation}.jpg`, await turnedPhoto(orientation));
      await openEditor(page, record);
      await drag(page, [0.6, 0.1], [0.9, 0.55]);
      await save(page);
      const served = await expectAsServed(page, server, record, ALIASES[0]);
      expect(
        edgeDistance(served, { x: 720, y: 80, width: 360, height: 360 }),
        `orientation ${orientation}`,
      ).toBeLessThan(6);
      if (orientation === 6) for (const alias of ALIASES) await expectAsServed(page, server, record, alias);
    }
  },
);

test('pointing at a preview outlines its window on the picture', async ({ page, server }) => {
  const record = await editNew(page, server, 'outline.jpg', {
    area: { x: 0.6, y: 0.2, width: 0.2, height: 0.3 },
  });
  const { crop } = await server.json(`/api/info?id=${record.id}&args=portrait`);
  await preview(page, 'Portrait').hover();
  const outline = page.getByRole('img', { name: 'Window of Portrait' });
  const [box, whole] = [
    await outline.boundingBox(),
    await page.getByAltText('The whole picture').boundingBox(),
  ];
  const scale = whole.width / SIZE.width;
  const expected = {
    x: whole.x + crop.x * scale,
    y: whole.y + crop.y * scale,
    width: crop.width * scale,
    height: crop.height * scale,
  };
  expect(edgeDistance(box, expected)).toBeLessThan(1);
  await page.mouse.move(0, 0);
  await expect(outline).toHaveCount(0);
});

test('the free preview takes any shape, and crops it as the server does', async ({ page, server }) => {
  const record = await editNew(page, server, 'free.jpg', {
    area: { x: 0.1, y: 0.5, width: 0.2, height: 0.3 },
  });
  async function expectServersWindow() {
    const [width, height] = [
      await field(page, 'Width').inputValue(),
      await field(page, 'Height').inputValue(),
    ];
    const { crop } = await server.json(`/api/info?id=${record.id}&args=${width}x${height}`);
    await expect(preview(page, 'Any shape')).toHaveAttribute(
      'viewBox',
      [crop.x, crop.y, crop.width, crop.height].join(' '),
    );
    return width / height;
  }
  const grip = await centreOf(page.getByRole('slider', { name: 'Size of the preview' }));
  await dragOnScreen(page, grip, { x: grip.x - 200, y: grip.y + 20 });
  expect(await expectServersWindow()).toBeLessThan(1);
  await field(page, 'Width').fill('2000');
  expect(await expectServersWindow()).toBeGreaterThan(4);
  await expect(region(page, 'Any shape')).toContainText('Too few pixels for this format');
  await expect(status(page)).toHaveText('Saved');
});

test('warnings show on the preview concerned', async ({ page, server }) => {
  await editNew(page, server, 'warn.jpg');
  await expect(region(page, 'Hero').getByRole('img', { name: 'Keep-clear zone' })).toBeVisible();
  await drag(page, [0.02, 0.2], [0.3, 0.8]);
  await expect(region(page, 'Banner')).toContainText('The area is cut here');
  await expect(region(page, 'Hero')).toContainText('The zone cannot be kept clear');
  await expect(region(page, 'Portrait')).not.toContainText('cut');
  await expect(page.getByRole('tab', { name: 'Previews' })).toContainText('2 with warnings');
  await drag(page, [0.1, 0.3], [0.7, 0.3]);
  await expect(region(page, 'Hero')).not.toContainText('cannot');
  await save(page);

  await openEditor(page, await server.upload('small.jpg', await photo(240, 220)));
  await expect(region(page, 'Banner')).toContainText('Too few pixels for this format');
  await expect(region(page, 'Thumbnail')).not.toContainText('Too few');
});

test('an override opens where the window is, and changes only if it is moved', async ({ page, server }) => {
  // Far beyond the zoom that the cropper allows by default.
  const tight = { x: 0.5, y: 0.25, width: 0.08, height: 0.12 };
  const record = await editNew(page, server, 'override.jpg', {
    focus: { x: 0.8, y: 0.3 },
    overrides: { thumb: tight },
  });
  async function openOverride(name) {
    await button(page, `Override ${name}`).click();
    await expect(field(page, 'Zoom')).toBeEnabled();
    return centreOf(page.getByRole('application'));
  }

  for (const name of ['Thumbnail', 'Banner']) {
    const { x, y } = await openOverride(name);
    await page.mouse.click(x, y);
    await button(page, 'Apply').click();
    await openOverride(name);
    await field(page, 'Zoom').fill('2');
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  }
  await expect(button(page, 'Undo')).toBeDisabled();

  await openOverride('Thumbnail');
  await page.getByRole('application').press('ArrowLeft');
  await page.getByRole('application').press('ArrowLeft');
  await button(page, 'Apply').click();
  await save(page);
  const { thumb } = (await stored(server, record)).overrides;
  expect(thumb.x).toBeGreaterThan(tight.x);
  expect(edgeDistance(thumb, tight)).toBeLessThan(0.01);
  await expect(region(page, 'Thumbnail')).toContainText('Manual');

  await button(page, 'Back to automatic').click();
  await save(page);
  expect((await stored(server, record)).overrides).toEqual({});
});
