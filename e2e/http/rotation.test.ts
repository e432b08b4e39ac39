import { writeFileSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { cropImage } from '../../lib/delivery/cropImage';
import { failure } from '../support/client';
import { difference, photoLike, positionPicture, solidPicture } from '../support/pictures';
import { runCropUp, startServer } from '../support/server';
import { useServer } from '../support/setups';

const server = useServer();

const MARKS = {
  focus: { x: 0.2, y: 0.3 },
  area: { x: 0.1, y: 0.25, width: 0.3, height: 0.15 },
  overrides: { thumb: { x: 0.5, y: 0.25, width: 0.25, height: 0.375 } },
};
const scene = () => photoLike(900, 600).png().toBuffer();
const turned = (bytes, degrees) => sharp(bytes).rotate(degrees).png().toBuffer();
const crop = ({ id }, query) => server.bytes(`/api/img?id=${id}&${query}`);
const marksOf = ({ focus, area, overrides }) => ({ focus, area, overrides });
const replace = async ({ id }, bytes) =>
  (await server.api('PUT', `/api/images/${id}/original`, bytes)).json();

test.each([90, 180, 270])(
  'a picture turned by %i is cropped as a file that was turned so',
  async (rotation) => {
    const bytes = await sharp(await scene())
      .extend({ left: 60, top: 20, background: 'white' })
      .toBuffer();
    const before = await server.upload(`sideways-${rotation}.png`, bytes, MARKS);
    const record = await server.patch(before.id, { rotation });
    const upright = await server.upload(
      `upright-${rotation}.png`,
      await turned(bytes, rotation),
      marksOf(record),
    );

    expect(record).toMatchObject({ rotation, width: upright.width, height: upright.height, reviewed: true });
    expect(record.revision).not.toBe(before.revision);
    const tiny = ({ placeholder }) => Buffer.from(placeholder.split(',')[1], 'base64');
    expect(await difference(tiny(record), tiny(upright))).toBeLessThan(12);
    for (const query of [
      'args=',
      'args=thumb',
      'args=banner',
      'args=300x300P&background=red',
      'args=600x40&keepWhole',
      'args=100x100&rect=30,50,200,120',
      'args=200x-&trim',
      'args=200x100&flip=x&border=4',
    ]) {
      const [ours, theirs] = await Promise.all(
        [record, upright].map((each) => crop(each, `${query}&format=png`)),
      );
      expect(await difference(ours, theirs), query).toBeLessThan(1.5);
    }
    const original = await server.api('GET', `/api/images/${record.id}/original`);
    expect(Buffer.from(await original.arrayBuffer()).equals(bytes)).toBe(true);
    expect(await server.patch(record.id, { rotation: 0 })).toMatchObject({
      ...MARKS,
      revision: before.revision,
    });
  },
);

test('the marks stay on what they marked, unless new ones come with the turn', async () => {
  const before = await server.upload('marks.png', await scene(), MARKS);
  const thumb = await crop(before, 'args=thumb&format=png');
  const record = await server.patch(before.id, { rotation: 90 });
  expect(record.focus).toEqual({ x: 0.7, y: 0.2 });
  expect(await difference(await crop(record, 'args=thumb&format=png'), await turned(thumb, 90))).toBeLessThan(
    1.5,
  );
  const { data } = await cropImage(await scene(), 'thumb', {
    ...marksOf(record),
    rotation: 90,
    format: 'png',
  });
  expect(await difference(data, await turned(thumb, 90))).toBeLessThan(1.5);
  expect(await server.patch(record.id, { rotation: 180, ...MARKS })).toMatchObject(MARKS);

  const restored = await server.api('POST', `/api/images/${record.id}/history/${record.version}/restore`);
  expect(await restored.json()).toMatchObject({
    ...marksOf(record),
    rotation: 90,
    revision: record.revision,
  });
});

test('a turn is no review, and only quarters are taken', async () => {
  const { id } = await server.upload('plain.png', await scene());
  expect(await server.patch(id, { rotation: 270 })).toMatchObject({ reviewed: false, focusSource: 'none' });
  for (const rotation of [45, -90, 360, '90', null])
    expect(await failure(server.api('PATCH', `/api/images/${id}`, { rotation }))).toEqual([
      400,
      'invalid_body',
    ]);
});

test('every frame of an animation turns, and so does a watermark', async () => {
  const frames = await Promise.all([1, 2].map((seed) => photoLike(60, 40, seed).png().toBuffer()));
  const moving = await server.upload(
    'moving.webp',
    await sharp(frames, { join: { animated: true } })
      .webp({ lossless: true })
      .toBuffer(),
    { rotation: 90 },
  );
  const second = await sharp(await crop(moving, 'format=webp&quality=100'), { page: 1 })
    .png()
    .toBuffer();
  expect(await difference(second, await turned(frames[1], 90))).toBeLessThan(8);

  const mark = await positionPicture(90, 30).png().toBuffer();
  await server.upload('mark-sideways.png', mark, { rotation: 270 });
  await server.upload('mark-upright.png', await turned(mark, 270));
  const ground = await server.upload('ground.png', await solidPicture(200, 200).png().toBuffer());
  const marked = (name) => crop(ground, `format=png&watermark=mark-${name}.png`);
  expect(await difference(await marked('sideways'), await marked('upright'))).toBeLessThan(0.1);
});

test('a new file is turned too if it has the old shape, and goes to review either way', async () => {
  const record = await server.upload('again.png', await scene(), { rotation: 90, ...MARKS });
  const retouched = await photoLike(450, 300, 2).png().toBuffer();
  expect(await replace(record, retouched)).toMatchObject({ rotation: 90, width: 300, reviewed: false });
  await server.patch(record.id, MARKS);
  expect(await replace(record, await turned(retouched, 90))).toMatchObject({
    ...MARKS,
    rotation: 0,
    width: 300,
    reviewed: false,
  });
});

test('exports carry the turn, and marks from elsewhere land on the turned picture', async () => {
  const [from, to, third] = await Promise.all([startServer(), startServer(), startServer()]);
  onTestFinished(() => Promise.all([from, to, third].map((each) => each.dispose())));
  const run = async (where, ...args) => expect(await runCropUp(args, where)).toMatchObject({ code: 0 });
  const first = async (where) => (await where.json('/api/images')).items[0];
  const record = await from.upload('a.png', await scene(), { rotation: 90 });

  await run(from, 'export', '--edits', 'edits.json');
  await third.upload('a.png', await scene());
  await run(third, 'import', path.join(from.folder, 'edits.json'));
  expect(await first(third)).toMatchObject({ rotation: 90, revision: record.revision });

  writeFileSync(path.join(from.folder, 'focus.csv'), 'filename,focalX,focalY\na.png,20,30\n');
  await run(from, 'import', '--focus', 'focus.csv', '--from', 'payload');
  const marked = await first(from);
  expect(marked).toMatchObject({ rotation: 90, focus: { x: 0.7, y: 0.2 } });

  await run(from, 'export', 'out');
  await run(to, 'import', path.join(from.folder, 'out'));
  expect(await first(to)).toMatchObject({ rotation: 90, width: 600, revision: marked.revision });
});
