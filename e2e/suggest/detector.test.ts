import sharp from 'sharp';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { readInput } from '../../bench/suggest/photos';
import { contains, pointAsRect } from '../../lib/crop/rect';
import { createSuggester } from '../../lib/suggest/createSuggester';
import { exifBlock, iptcRegion, iptcRegions, xmpPacket } from '../../lib/metadata/testing/regions';
import { drawing, headAt, person } from '../../lib/suggest/testing/pictures';
import { WorkerProcess } from '../../lib/support/workers/WorkerProcess';
import { needsSamples, samplePath } from '../support/needs';
import { positionPicture, solidPicture } from '../support/pictures';

const NONE = { focus: { x: 0.5, y: 0.5 }, area: null, source: 'none', faces: [] };
const PLACE = { x: 0.8, y: 0.35 };
const portrait = await readInput(drawing(person(PLACE)));

const opened = [];
afterAll(() => opened.forEach((suggester) => suggester.close()));

function open({ mode = 'on', name = 'suggest', timeoutMs = 100_000 } = {}) {
  const worker = new WorkerProcess(name, { idleMs: 60_000, timeoutMs });
  const onError = vi.fn();
  const suggester = createSuggester({ mode, onError }, worker);
  opened.push(suggester);
  return { ...suggester, worker, onError };
}

describe('the detector', () => {
  const { suggest } = open();

  test('finds a face and takes in the whole head', async () => {
    const { source, focus, area, faces } = await suggest(portrait);
    expect([source, faces.length]).toEqual(['faces', 1]);
    expect(contains(headAt(PLACE), pointAsRect(focus))).toBe(true);
    expect(contains(area, headAt(PLACE))).toBe(true);
  });

  test('finds nothing in noise', async () => {
    const noise = { type: 'gaussian', mean: 128, sigma: 20 };
    const file = await sharp({ create: { width: 500, height: 400, channels: 3, noise } })
      .png()
      .toBuffer();
    expect(await suggest(await readInput(file))).toEqual(NONE);
  });

  test('finds everyone in a drawn group', async () => {
    const places = [0.2, 0.5, 0.8].map((x) => ({ x, y: 0.4 }));
    const { faces, area } = await suggest(await readInput(drawing(...places.map(person))));
    expect(faces).toHaveLength(3);
    expect(places.filter((place) => contains(area, headAt(place)))).toEqual(places);
  });

  test('finds everyone in a group photo', needsSamples, async () => {
    expect(
      (await suggest(await readInput(samplePath('subjects', 'dlib_2007_007763.jpg')))).faces,
    ).toHaveLength(7);
  });
});

describe('no worker starts', () => {
  const vignette = drawing(
    '<radialGradient id="g"><stop stop-color="white"/><stop offset="1" stop-color="navy"/></radialGradient>',
    '<rect width="100%" height="100%" fill="url(#g)"/>',
  );

  test.each([
    ['a blank', solidPicture(800, 600)],
    ['one pixel', solidPicture(1, 1)],
    ['a line', positionPicture(2000, 1)],
    ['a gradient', positionPicture(800, 600)],
    ['a vignette', sharp(vignette)],
  ])('for %s', async (_, picture) => {
    const { suggest, worker } = open();
    expect(await suggest(await readInput(await picture.jpeg().toBuffer()))).toEqual(NONE);
    expect(worker.isRunning).toBe(false);
  });

  test('in metadata mode', async () => {
    const { suggest, worker } = open({ mode: 'metadata' });
    expect(await suggest(portrait)).toEqual(NONE);
    expect(worker.isRunning).toBe(false);
  });

  test('where the file marks its subject', async () => {
    const { suggest, worker } = open();
    const boundary = { rbShape: 'rectangle', rbUnit: 'relative', rbX: 0, rbY: 0.5, rbW: 0.25, rbH: 0.5 };
    const xmp = Buffer.from(xmpPacket(iptcRegions(iptcRegion('mainSubjectArea', boundary))));
    expect(await suggest({ ...portrait, xmp })).toEqual({
      focus: { x: 0.125, y: 0.75 },
      area: { x: 0, y: 0.5, width: 0.25, height: 0.5 },
      source: 'metadata',
      faces: [],
    });
    expect(worker.isRunning).toBe(false);
  });
});

describe('a failure is not taken for a picture with nothing in it', () => {
  const failure = { code: 'unavailable', message: expect.stringContaining('The detector'), fallback: null };

  test.each([
    ['cannot start', { name: 'missing' }],
    ['takes too long', { timeoutMs: 0 }],
  ])('when the worker %s', async (_, options) => {
    await expect(open(options).suggest(portrait)).rejects.toMatchObject(failure);
  });

  test('when a task throws, after which the next one works', async () => {
    const { suggest } = open();
    const cutShort = { ...portrait.pixels, channels: 3, height: 999 };
    await expect(suggest({ ...portrait, pixels: cutShort })).rejects.toMatchObject(failure);
    expect((await suggest(portrait)).source).toBe('faces');
  });

  test("and the camera's focus point is what is left", async () => {
    const exif = exifBlock([300, 200], portrait.stored);
    await expect(open({ name: 'missing' }).suggest({ ...portrait, exif })).rejects.toMatchObject({
      fallback: { ...NONE, focus: { x: 0.25, y: 0.25 }, source: 'metadata' },
    });
  });
});

describe('regions as real programs write them', needsSamples, () => {
  const { suggest } = open({ mode: 'metadata' });
  const suggestFor = async (file) => suggest(await readInput(samplePath('formats', file)));

  test.each(['regions-mwg.jpg', 'regions-mwg-orientation-6.jpg'])('%s has two faces', async (file) => {
    const corner = (x, y) => ({ x: expect.closeTo(x, 2), y: expect.closeTo(y, 2) });
    expect(await suggestFor(file)).toMatchObject({
      source: 'metadata',
      faces: [corner(0.312, 0.209), corner(0.639, 0.119)],
    });
  });

  test('IPTC regions that name people make the area', async () => {
    expect((await suggestFor('regions-iptc.jpg')).area).toMatchObject({
      x: 0.05,
      width: expect.closeTo(0.608),
    });
  });

  test('SubjectArea is turned, and ignored where it is stale', async () => {
    expect((await suggestFor('subjectarea-orientation-3.jpg')).focus).toEqual({
      x: 1 - 2563 / 3264,
      y: 1 - 1077 / 2448,
    });
    expect(await suggestFor('display-p3-gainmap.jpg')).toEqual(NONE);
  });
});
