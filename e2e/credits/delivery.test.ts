import sharp from 'sharp';
import { beforeAll, expect, test } from 'vitest';
import { serve } from '../sources/support';
import { BROWSER, finalOf, stageOf } from '../support/finals';
import { framesOf } from '../support/madeFiles';
import { photoLike, solidPicture } from '../support/pictures';
import { useServer } from '../support/setups';
import { HARBOUR, NOTHING, described, packetOf, wordsIn } from './support';

const server = useServer({ env: { CROPUP_REFINE: 'on', CROPUP_WARM: 'off' } });
const CREDITS = { credit: HARBOUR.credit, copyright: HARBOUR.copyright };
const CARRIED = { ...NOTHING, ...CREDITS };
const PLACE = 'Hidden Cove';

const bodyOf = async (response) => Buffer.from(await response.arrayBuffer());
const etagOf = async (from, route) => (await from.get(route)).headers.get('etag');

beforeAll(async () => {
  const photo = photoLike(240, 160)
    .withExif({ IFD3: { GPSLatitude: '51/1 30/1 0/1', GPSMapDatum: PLACE } })
    .withXmp(packetOf(HARBOUR, `photoshop:City="${PLACE}"`));
  await server.upload('photo.jpg', await photo.jpeg().toBuffer());
});

test.each(['jpeg', 'png', 'webp', 'avif', 'gif'])(
  'a %s carries the credits, and nothing else of the original',
  async (format) => {
    for (const rest of ['-/photo.jpg?', '90x90/photo.jpg?', '90x90/photo.jpg?dpi=300&bitDepth=4&']) {
      const bytes = await server.bytes(`/img/${rest}format=${format}`);
      expect(await wordsIn(bytes)).toEqual(CARRIED);
      expect(bytes.includes(PLACE)).toBe(false);
      if (!rest.includes('dpi')) expect((await sharp(bytes).metadata()).exif).toBeUndefined();
    }
  },
);

test('a draft and its final carry them, and the final is no larger', async () => {
  const route = '/img/200x120/photo.jpg';
  const first = await server.get(route, BROWSER);
  expect(stageOf(first)).toBe('draft');
  const [draft, final] = [await bodyOf(first), await bodyOf(await finalOf(server, route))];
  expect([await wordsIn(draft), await wordsIn(final)]).toEqual([CARRIED, CARRIED]);
  expect(final.length).toBeLessThan(draft.length);
});

test('a graphic carries them and is final at once, and an animation keeps its frames', async () => {
  await server.upload('logo.png', await solidPicture(200, 200).png().toBuffer(), CREDITS);
  const graphic = await server.get('/img/-/logo.png', BROWSER);
  expect(stageOf(graphic)).toBe('final');
  expect(await wordsIn(await bodyOf(graphic))).toEqual(CARRIED);

  await server.upload(
    'moving.gif',
    await (await framesOf(40, 40, ['red', 'blue'])).gif().toBuffer(),
    CREDITS,
  );
  for (const format of ['webp', 'gif']) {
    const bytes = await server.bytes(`/img/20x20/moving.gif?format=${format}`);
    expect([await wordsIn(bytes), (await sharp(bytes).metadata()).pages]).toEqual([CARRIED, 2]);
  }
});

test('typed text stays text', async () => {
  const text = `"/><dc:rights>x</dc:rights> & 'y' ]]> 😀`;
  await server.upload('typed.jpg', await described(NOTHING), { credit: `${text}\x07!`, copyright: text });
  expect(await wordsIn(await server.bytes('/img/-/typed.jpg'))).toEqual({
    ...NOTHING,
    credit: `${text} !`,
    copyright: text,
  });
});

test('only the credit and the copyright change the revision and the ETag', async () => {
  const { id } = await server.upload('changing.jpg', await described(NOTHING));
  const after = async (changes) => [
    (await server.patch(id, changes)).revision,
    await etagOf(server, '/img/50x50/changing.jpg'),
  ];
  const bare = await after({});
  expect(await after({ caption: 'A caption', tags: ['tag'] })).toEqual(bare);
  const others = [
    await after({ credit: 'A' }),
    await after({ credit: 'B' }),
    await after({ credit: '', copyright: 'B' }),
  ];
  expect(new Set([bare, ...others].flat()).size).toBe(8);
  expect(await after({ copyright: '' })).toEqual(bare);
});

test('CROPUP_CREDITS=off leaves them out, and changes only the pictures that have any', async () => {
  const on = await serve({});
  await on.upload('with.jpg', await described(HARBOUR));
  await on.upload('without.jpg', await described(NOTHING));
  const names = async (from, name) => [
    (await from.recordOf(name)).revision,
    await etagOf(from, `/img/-/${name}`),
  ];
  const before = { with: await names(on, 'with.jpg'), without: await names(on, 'without.jpg') };
  const config = await on.json('/api/config');
  const since = (await on.get('/img/-/with.jpg')).headers.get('last-modified');
  await on.stop();

  const off = await serve({ folder: on.folder, env: { CROPUP_CREDITS: 'off' } });
  expect(await names(off, 'without.jpg')).toEqual(before.without);
  expect(new Set([...before.with, ...(await names(off, 'with.jpg'))]).size).toBe(4);
  expect(await off.bytes('/img/-/with.jpg', { 'if-modified-since': since })).toEqual(
    await off.bytes('/img/-/without.jpg'),
  );
  expect(await off.json('/api/config')).toEqual(config);
});
