import sharp from 'sharp';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { contains, toFractions } from '../../lib/crop/rect';
import { mwgRegion, xmpPacket } from '../../lib/metadata/testing/regions';
import {
  HEIGHT,
  WIDTH,
  cutOut,
  disc,
  drawing,
  headAt,
  person,
  scene,
} from '../../lib/suggest/testing/pictures';
import { solidPicture } from '../support/pictures';
import { runCropUp, startServer } from '../support/server';

const PLACE = { x: 0.85, y: 0.25 };
const portrait = await sharp(drawing(person(PLACE)))
  .jpeg()
  .toBuffer();

describe('with suggestions on', () => {
  let server;
  beforeAll(async () => (server = await startServer({ env: { CROPUP_SUGGEST: 'on' } })));
  afterAll(() => server?.dispose());

  test('every alias of a new portrait shows the whole head', async () => {
    const record = await server.upload('portrait.jpg', portrait);
    expect(record).toMatchObject({ focusSource: 'faces', reviewed: false, area: record.suggestion.area });
    for (const alias of ['thumb', 'portrait', 'banner']) {
      const { crop } = await server.json(`/api/info?src=portrait.jpg&args=${alias}`);
      expect(contains(toFractions(crop, record), headAt(PLACE)), alias).toBe(true);
    }
  });

  test('a picture without faces is focused on what stands out', async () => {
    const file = await sharp(scene(disc({ x: 0.2, y: 0.7 })))
      .png()
      .toBuffer();
    expect(await server.upload('disc.png', file)).toMatchObject({
      focusSource: 'saliency',
      focus: { x: expect.closeTo(0.2, 1), y: expect.closeTo(0.7, 1) },
    });
  });

  test('a white logo on a clear ground is kept whole', async () => {
    const wordmark = '<rect x="60" y="300" width="1080" height="200" fill="white"/>';
    const record = await server.upload('logo.png', await sharp(cutOut(wordmark)).png().toBuffer());
    expect(record).toMatchObject({ focusSource: 'saliency', keepWhole: true, fill: 'transparent' });
    const { crop } = await server.json('/api/info?src=logo.png&args=thumb');
    expect(contains(crop, { x: 60, y: 300, width: 1080, height: 200 })).toBe(true);
  });

  test('a blank picture keeps the centre', async () => {
    const record = await server.upload('blank.png', await solidPicture(600, 400).png().toBuffer());
    expect(record).toMatchObject({ focusSource: 'none', focus: { x: 0.5, y: 0.5 }, area: null });
  });

  test('a face marked in a turned file wins over the detector', async () => {
    const xmp = xmpPacket(mwgRegion({ x: 0.2, y: 0.7, w: 0.1, h: 0.1 }, { width: WIDTH, height: HEIGHT }));
    const file = await sharp(portrait).withMetadata({ orientation: 6 }).withXmp(xmp).jpeg().toBuffer();
    expect(await server.upload('marked.jpg', file)).toMatchObject({
      focusSource: 'metadata',
      focus: { x: expect.closeTo(0.3, 1), y: expect.closeTo(0.2, 1) },
    });
  });

  test("suggesting again leaves an editor's focus alone", async () => {
    const focus = { x: 0.1, y: 0.9 };
    const { id } = await server.upload('edited.jpg', portrait, { focus, area: null });
    const record = await (await server.api('POST', `/api/images/${id}/suggest`)).json();
    expect(record).toMatchObject({ focus, focusSource: 'editor', suggestion: { source: 'faces' } });
  });
});

test('`cropup suggest` catches up on what was uploaded without the detector', async () => {
  const server = await startServer({ env: { CROPUP_SUGGEST: 'metadata' } });
  onTestFinished(() => server.dispose());
  const { id, focusSource } = await server.upload('portrait.jpg', portrait);
  expect(focusSource).toBe('none');

  const { code } = await runCropUp(['suggest'], { folder: server.folder, env: { CROPUP_SUGGEST: 'on' } });
  expect(code).toBe(0);
  expect((await server.json(`/api/images/${id}`)).focusSource).toBe('faces');
});
