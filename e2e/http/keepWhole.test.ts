import sharp from 'sharp';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { cropImage } from '../../lib/delivery/cropImage';
import { failure } from '../support/client';
import { framesOf, svgOf } from '../support/madeFiles';
import { decode, difference, positionPicture } from '../support/pictures';
import { runCropUp, startServer } from '../support/server';
import { useServer } from '../support/setups';

const size = { width: 400, height: 100 };
const config = {
  aliases: [
    { alias: 'wide', ...size },
    { alias: 'whole', ...size, keepWhole: true },
    { alias: 'cut', ...size, keepWhole: false },
  ],
};
const server = useServer({ config, env: { CROPUP_WARM: 'off' } });

const GROUND = [240, 230, 200, 255];
const area = { x: 0.25, y: 0.125, width: 0.5, height: 0.75 };
const drawn = (ground) =>
  svgOf(
    'width="600" height="800"',
    `<rect width="600" height="800" fill="${ground}"/><rect x="200" y="150" width="200" height="500" fill="red"/>`,
  );
const shown = async (route) =>
  decode(await server.bytes(`${route}${route.includes('?') ? '&' : '?'}format=png`));
let product;
beforeAll(
  async () => (product = await sharp(drawn('#f0e6c8')).removeAlpha().jpeg({ quality: 95 }).toBuffer()),
);

test('it is off until someone sets it, and then part of the revision and the history', async () => {
  const plain = await server.upload('life.jpg', product, { area });
  expect(plain).toMatchObject({ keepWhole: false, fill: 'blur' });
  const kept = await server.patch(plain.id, { keepWhole: true });
  const filled = await server.patch(plain.id, { fill: '#F0E6C8' });
  expect([filled.fill, new Set([plain, kept, filled].map(({ revision }) => revision)).size]).toEqual([
    '#f0e6c8',
    3,
  ]);
  expect(await server.json('/api/info?src=life.jpg&args=wide')).toMatchObject({
    keepWhole: true,
    fill: '#f0e6c8',
    crop: { x: 0, y: 100, width: 600, height: 600 },
    output: size,
  });

  const route = `/api/images/${plain.id}`;
  expect(
    (await server.json(`${route}/history`)).items.map((save) => `${save.keepWhole} ${save.fill}`),
  ).toEqual(['true #f0e6c8', 'true blur', 'false blur', 'false blur']);
  expect((await (await server.api('POST', `${route}/history/2/restore`)).json()).revision).toBe(
    plain.revision,
  );
  for (const patch of [{ fill: 'red' }, { fill: '#fff' }, { fill: null }, { keepWhole: 'yes' }])
    expect(await failure(server.api('PATCH', route, patch))).toEqual([400, 'invalid_body']);
});

test('the fill that is picked for a plain ground leaves no seam, with effects too', async () => {
  const { id } = await server.upload('seam.jpg', product);
  await server.patch(id, { area, keepWhole: true, ...(await server.json(`/api/images/${id}/fill`)) });
  for (const effects of ['', '?invert', '?greyscale', '?invert&background=f0e6c8']) {
    const { at } = await shown(`/img/wide/seam.jpg${effects}`);
    const row = Array.from({ length: 400 }, (_, x) => at(x, 2)[2]);
    expect(Math.max(...row) - Math.min(...row), effects).toBeLessThanOrEqual(1);
  }
  const { at } = await shown('/img/wide/seam.jpg');
  expect([at(200, 12)[1] < 30, at(200, 87)[1] < 30]).toEqual([true, true]);
});

test('a URL wins over an alias, an alias over the record, and an override over all', async () => {
  const { id } = await server.upload('wins.jpg', product, { area, fill: '#f0e6c8' });
  const isWhole = async (args) =>
    (await server.json(`/api/info?src=wins.jpg&args=${args}`)).crop.height === 600;
  const each = (...list) => Promise.all(list.map(isWhole));
  expect(await each('wide', 'whole', 'wide&keepWhole=true', 'whole&keepWhole=false')).toEqual([
    false,
    true,
    true,
    false,
  ]);
  await server.patch(id, { keepWhole: true });
  expect(await each('wide', 'cut', 'cut&keepWhole=true', 'wide&keepWhole=false')).toEqual([
    true,
    false,
    true,
    false,
  ]);
  expect((await shown('/img/wide/wins.jpg?background=blue')).at(0, 0)).toEqual([0, 0, 255, 255]);
  expect((await shown('/media/wins.jpg?width=400&height=100&mode=crop')).at(0, 0)).toEqual(GROUND);
  await server.patch(id, { overrides: { whole: { x: 0, y: 0, width: 1, height: 0.1875 } } });
  expect(await isWhole('whole&keepWhole=true')).toBe(false);
});

test('a transparent fill stays clear where the format allows, and a colour lies behind clear parts', async () => {
  await server.upload('clear.jpg', product, { area, keepWhole: true, fill: 'transparent' });
  expect((await decode(await server.bytes('/img/wide/clear.jpg'))).at(0, 0)[3]).toBe(0);
  expect((await decode(await server.bytes('/img/wide/clear.jpg?format=jpeg'))).at(0, 0)).toEqual([
    255, 255, 255, 255,
  ]);

  const { id, fill } = await server.upload('logo.svg', drawn('none'), { area, keepWhole: true });
  expect([fill, (await shown('/img/1600x400Z/logo.svg')).at(0, 0)[3]]).toEqual(['transparent', 0]);
  await server.patch(id, { fill: '#f0e6c8' });
  const { at } = await shown('/img/wide/logo.svg');
  expect([at(0, 0), at(160, 2), (await shown('/img/300x400/logo.svg')).at(0, 0)]).toEqual([
    GROUND,
    GROUND,
    GROUND,
  ]);
});

test('a blur is the picture itself, opaque, in every frame, and the same from cropImage', async () => {
  const bytes = await positionPicture(600, 800).png().toBuffer();
  await server.upload('blur.png', bytes, { area, keepWhole: true });
  const served = await server.bytes('/img/wide/blur.png?format=png');
  const { at } = await decode(served);
  expect([at(5, 50)[0] < 30, at(395, 50)[0] > 225, (await sharp(served).metadata()).hasAlpha]).toEqual([
    true,
    true,
    false,
  ]);
  expect(
    await difference(
      served,
      (await cropImage(bytes, 'wide', { area, keepWhole: true, config, format: 'png' })).data,
    ),
  ).toBeLessThan(1);

  await server.upload('moving.gif', await (await framesOf(40, 80, ['red', 'blue'])).gif().toBuffer(), {
    keepWhole: true,
    fill: 'blur',
  });
  const second = await sharp(await server.bytes('/img/wide/moving.gif'), { page: 1 })
    .png()
    .toBuffer();
  expect((await decode(second)).at(0, 0)).toEqual([0, 0, 255, 255]);
});

test('both survive an export and an import', async () => {
  const { revision } = await server.upload('moves.jpg', product, { area, keepWhole: true, fill: '#f0e6c8' });
  const other = await startServer({ config });
  onTestFinished(() => other.dispose());
  expect(await runCropUp(['export', `${other.folder}/out`], server)).toMatchObject({ code: 0 });
  expect(await runCropUp(['import', 'out'], other)).toMatchObject({ code: 0 });
  expect(await other.json('/api/info?src=moves.jpg')).toMatchObject({
    keepWhole: true,
    fill: '#f0e6c8',
    revision,
  });
});

test('a watermark lies on the picture, where the fill cannot be cut off with it', async () => {
  await server.upload('marked.jpg', product, { area, keepWhole: true, fill: '#f0e6c8' });
  const { at } = await shown(
    '/img/wide/marked.jpg?watermarkText=WWW&watermarkColor=black&watermarkOpacity=100',
  );
  const dark = Array.from({ length: 400 }, (_, x) => x).filter((x) => at(x, 92)[0] < 100);
  expect([dark[0] >= 150, dark.at(-1) < 250]).toEqual([true, true]);
});

test('a fill that nobody chose follows a new file', async () => {
  const { id } = await server.upload('follows.jpg', product, { area });
  expect((await (await server.api('PUT', `/api/images/${id}/original`, drawn('none'))).json()).fill).toBe(
    'transparent',
  );
});
