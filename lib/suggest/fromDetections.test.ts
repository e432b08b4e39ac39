import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { readInput } from '../../bench/suggest/photos';
import { computeCrop } from '../crop';
import { WHOLE, contains, overlaps, pointAsRect, toFractions } from '../crop/rect';
import { fromDetections } from './fromDetections';
import { HEIGHT, WIDTH, disc, scene } from './testing/pictures';

const SIZE = { width: WIDTH, height: HEIGHT };
// As a PNG, because an SVG would be decoded in a worker, which needs a build.
const pixelsOf = async (...shapes) =>
  (
    await readInput(
      await sharp(scene(...shapes))
        .png()
        .toBuffer(),
    )
  ).pixels;
const empty = await pixelsOf();
const discOnRight = await pixelsOf(disc({ x: 0.8, y: 0.7 }));
const boxOfDisc = { x: 0.75, y: 0.62, width: 0.1, height: 0.16, score: 0.7, kind: 'thing' };

const face = (x, y, width = 0.1, score = 0.99) => ({ x, y, width, height: width * 2, score });
const line = (x, y, width, height, isLevel = true) => ({ x, y, width, height, score: 1, isLevel });
const suggest = ({ faces = [], objects = [], lines = [], pixels = empty, hint = undefined }) =>
  fromDetections({ faces: () => faces, objects: () => objects, text: () => lines }, { pixels, hint });
const windowOf = (suggestion, args) =>
  toFractions(computeCrop({ ...SIZE, ...suggestion }, args).window, SIZE);
const shown = (suggestion, args) =>
  suggestion.faces.filter((each) => contains(windowOf(suggestion, args), each, 0.005));
const STORY = { width: 1080, height: 1920 };

describe('faces', () => {
  test.each(['thumb', 'portrait', 'banner'])('the %s shows the hair as well as the face', (alias) => {
    const withHair = { x: 0.7, y: 0.16, width: 0.1, height: 0.24 };
    expect(contains(windowOf(suggest({ faces: [face(0.7, 0.2)] }), { alias }), withHair)).toBe(true);
  });

  test('the banner of a large face shows eyes and mouth', () => {
    const banner = windowOf(suggest({ faces: [face(0.3, 0.1, 0.25)] }), { alias: 'banner' });
    expect(contains(banner, { x: 0.35, y: 0.25, width: 0.15, height: 0.27 })).toBe(true);
  });

  test('a face that fills the picture is kept whole, and only a banner is filled in', async () => {
    const pixels = await pixelsOf('<rect width="50%" height="100%" fill="#543"/>');
    const suggestion = suggest({ faces: [face(0.3, 0.1, 0.4)], pixels });
    expect(suggestion).toMatchObject({ keepWhole: true, fill: 'blur', source: 'faces' });
    expect(shown(suggestion, { alias: 'banner' })).toHaveLength(1);
    const { content, output } = computeCrop({ ...SIZE, ...suggestion }, { alias: 'portrait' });
    expect(content).toMatchObject(output);
  });

  test("a dog's face does not win over its owner's", () => {
    const owner = { x: 0.2, y: 0.1, width: 0.15, height: 0.8, score: 0.8, kind: 'person' };
    const dog = { x: 0.6, y: 0.7, width: 0.2, height: 0.25, score: 0.8, kind: 'animal' };
    const faces = [face(0.25, 0.11, 0.04), face(0.62, 0.71, 0.07)];
    expect(shown(suggest({ faces, objects: [owner, dog] }), { alias: 'banner' })).toMatchObject([
      { x: 0.25 },
    ]);
  });

  test('a player wins over the far-off audience', () => {
    const faces = [0.05, 0.1, 0.15, 0.2].map((x) => face(x, 0.05, 0.012, 0.7));
    const player = { x: 0.7, y: 0.5, width: 0.1, height: 0.4, score: 0.8, kind: 'person' };
    expect(contains(windowOf(suggest({ faces, objects: [player] }), STORY), player)).toBe(true);
  });

  test('a group stays together where it can', () => {
    const group = suggest({ faces: [face(0.35, 0.3), face(0.6, 0.25), face(0.85, 0.3)] });
    expect(shown(group, { alias: 'thumb' })).toHaveLength(3);
  });

  test('a narrow crop takes one of two people, not the gap', () => {
    expect(shown(suggest({ faces: [face(0.1, 0.3), face(0.8, 0.3)] }), STORY)).toHaveLength(1);
  });

  test('a narrow crop goes where the most survive', () => {
    const faces = [face(0.05, 0.3, 0.11), face(0.65, 0.3), face(0.82, 0.3)];
    expect(shown(suggest({ faces }), STORY)).toMatchObject([{ x: 0.65 }, { x: 0.82 }]);
  });

  test('a small face in the background changes nothing', () => {
    const main = face(0.6, 0.2, 0.2);
    expect(suggest({ faces: [main, face(0.05, 0.1, 0.03)] })).toEqual(suggest({ faces: [main] }));
  });

  test('a passer-by or a doubtful face does not win over the subject', () => {
    const faces = [face(0.1, 0.1, 0.02), face(0.3, 0.3, 0.2, 0.4)];
    expect(suggest({ faces, objects: [boxOfDisc], pixels: discOnRight })).toMatchObject({
      source: 'saliency',
      faces: [],
    });
  });

  test('a crowd counts, however small its faces', () => {
    const faces = [0.7, 0.75, 0.8, 0.85].map((x) => face(x, 0.7, 0.02, 0.6));
    expect(shown(suggest({ faces }), STORY)).toHaveLength(4);
  });

  test('a figure in a scene is kept whole', () => {
    const body = { x: 0.68, y: 0.3, width: 0.1, height: 0.6, score: 0.7, kind: 'person' };
    expect(contains(suggest({ faces: [face(0.7, 0.31, 0.05)], objects: [body] }).area, body, 1e-9)).toBe(
      true,
    );
  });
});

describe('without faces', () => {
  test('what stands out gets the focus, but no area', () => {
    const { focus, area, source } = suggest({ pixels: discOnRight });
    expect(contains(boxOfDisc, pointAsRect(focus))).toBe(true);
    expect([area, source]).toEqual([null, 'saliency']);
  });

  test('a sure object gets an area', () => {
    const { area } = suggest({ pixels: discOnRight, objects: [boxOfDisc] });
    expect(contains(area, boxOfDisc)).toBe(true);
    expect(area.width).toBeLessThan(0.2);
  });

  test('a doubtful object gets the focus, but no area to zoom in on', () => {
    const { focus, area } = suggest({ pixels: discOnRight, objects: [{ ...boxOfDisc, score: 0.45 }] });
    expect([contains(boxOfDisc, pointAsRect(focus)), area]).toEqual([true, null]);
  });

  test.each([0.4, 0.8])('an upright animal keeps its head in a banner, at a score of %d', (score) => {
    const animal = { ...boxOfDisc, y: 0.2, height: 0.6, kind: 'animal', score };
    const banner = windowOf(suggest({ pixels: discOnRight, objects: [animal] }), { alias: 'banner' });
    expect(contains(banner, { ...animal, height: 0.2 })).toBe(true);
  });

  test('a sure object that does not stand out gets none', () => {
    expect(suggest({ pixels: discOnRight, objects: [{ ...boxOfDisc, x: 0.1 }] }).area).toBeNull();
  });

  test('someone seen from behind keeps their head in a banner', () => {
    const walker = { ...boxOfDisc, y: 0.1, height: 0.8, kind: 'person' };
    expect(windowOf(suggest({ pixels: discOnRight, objects: [walker] }), { alias: 'banner' }).y).toBeLessThan(
      0.1,
    );
  });

  test("the camera's focus point tips the balance", async () => {
    const pixels = await pixelsOf(disc({ x: 0.2, y: 0.5 }), disc({ x: 0.8, y: 0.5 }));
    expect(suggest({ pixels }).focus.x).toBeCloseTo(0.5, 1);
    expect(suggest({ pixels, hint: { x: 0.8, y: 0.5 } }).focus.x).toBeGreaterThan(0.6);
  });

  test('a bare horizon has no subject', () => {
    expect(suggest({})).toBeNull();
  });
});

describe('words', () => {
  const poster = [0.1, 0.25, 0.4, 0.55].map((y) => line(0.05, y, 0.5, 0.1));

  test('a message is kept whole', () => {
    expect(suggest({ lines: poster.slice(0, 1) })).toMatchObject({ keepWhole: true, area: WHOLE });
  });

  test('also where it pictures someone', () => {
    expect(suggest({ lines: poster, faces: [face(0.8, 0.3)] }).keepWhole).toBe(true);
  });

  test('a shop sign behind a person changes nothing', () => {
    const faces = [face(0.8, 0.3)];
    expect(suggest({ faces, lines: poster.slice(0, 3) })).toEqual(suggest({ faces }));
  });

  test("nor do a crowd's placards", () => {
    const faces = [0.7, 0.8, 0.9].map((x) => face(x, 0.7, 0.04));
    expect(suggest({ faces, lines: poster })).toEqual(suggest({ faces }));
  });

  test('a banner moves so as not to cut a sign', () => {
    const sign = line(0.1, 0.47, 0.3, 0.1, false);
    const banner = (lines) => windowOf(suggest({ pixels: discOnRight, lines }), { alias: 'banner' });
    expect([overlaps(banner([]), sign), contains(banner([]), sign)]).toEqual([true, false]);
    expect(contains(banner([sign]), sign, 0.005)).toBe(true);
    expect(contains(banner([sign]), boxOfDisc, 0.005)).toBe(true);
  });
});

test('the focus lies in the area, and the area in the picture', () => {
  const share = fc.integer({ min: 1, max: 100 }).map((percent) => percent / 100);
  const box = fc
    .tuple(share, share, share, share, share, fc.constantFrom('person', 'animal', 'thing'))
    .map(([x, y, width, height, score, kind]) => ({
      x: x * (1 - width),
      y: y * (1 - height),
      width,
      height,
      score,
      kind,
    }));
  fc.assert(
    fc.property(
      fc.array(box, { maxLength: 4 }),
      fc.array(box, { maxLength: 4 }),
      fc.array(box, { maxLength: 2 }),
      (faces, objects, lines) => {
        const { focus, area } = suggest({ faces, objects, lines, pixels: discOnRight });
        expect(contains(area ?? WHOLE, pointAsRect(focus))).toBe(true);
        expect(contains(WHOLE, area ?? WHOLE)).toBe(true);
      },
    ),
    { numRuns: 100 },
  );
});
