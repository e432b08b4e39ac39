import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test, vi } from 'vitest';
import { solidPicture } from '../../e2e/support/pictures';
import { exifBlock, iptcRegion, iptcRegions, mwgRegion, xmpPacket } from './testing/regions';
import { readRegions } from './readRegions';

const stored = { width: 400, height: 200 };
const NOTHING = { subjects: [], faces: [], people: [], hint: undefined };
const fail = (error) => expect.unreachable(String(error.cause));
const read = (facts, onError = fail) => readRegions({ stored, orientation: 1, ...facts }, onError);
const readXmp = (property, facts = {}) => read({ xmp: Buffer.from(xmpPacket(property)), ...facts });
const near = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 2)]));

describe('IPTC', () => {
  const box = { rbShape: 'rectangle', rbUnit: 'relative', rbX: 0.1, rbY: 0.2, rbW: 0.2, rbH: 0.4 };
  const corners = [
    { rbX: 0.1, rbY: 0.6 },
    { rbX: 0.2, rbY: 0.2 },
    { rbX: 0.3, rbY: 0.5 },
  ];

  test.each([
    ['a rectangle', box, []],
    ['a rectangle in pixels', { ...box, rbUnit: 'pixel', rbX: 40, rbY: 40, rbW: 80, rbH: 80 }, []],
    ['a circle', { rbShape: 'circle', rbUnit: 'relative', rbX: 0.2, rbY: 0.4, rbRx: 0.1 }, []],
    ['a polygon', { rbShape: 'polygon', rbUnit: 'relative' }, corners],
  ])('reads %s', (_, boundary, vertices) => {
    const { subjects } = readXmp(iptcRegions(iptcRegion('subjectArea', boundary, vertices)));
    expect(subjects).toEqual([near({ x: 0.1, y: 0.2, width: 0.2, height: 0.4 })]);
  });

  test('the main subject wins over other subjects', () => {
    const both = iptcRegions(
      iptcRegion('areaOfInterest', box),
      iptcRegion('mainSubjectArea', { ...box, rbX: 0.7 }),
    );
    expect(readXmp(both).subjects).toMatchObject([{ x: 0.7 }]);
  });

  test.each([
    ['a copyright region', 'copyrightRegion', box],
    ['pixels of a larger picture', 'subjectArea', { ...box, rbUnit: 'pixel', rbX: 900, rbW: 80 }],
    ['a value that is no number', 'subjectArea', { ...box, rbX: 'left' }],
    ['a negative size', 'subjectArea', { ...box, rbW: -0.1 }],
    ['a polygon without vertices', 'subjectArea', { ...box, rbShape: 'polygon' }],
  ])('ignores %s', (_, role, boundary) => {
    expect(readXmp(iptcRegions(iptcRegion(role, boundary)))).toEqual(NOTHING);
  });
});

describe('MWG', () => {
  const face = { x: 0.2, y: 0.3, w: 0.1, h: 0.2 };

  test.each([1, 2, 3, 4, 5, 6, 7, 8])(
    'a face turns with the pixels at orientation %i',
    async (orientation) => {
      const mark = { input: await solidPicture(40, 40, 'white').png().toBuffer(), left: 60, top: 40 };
      const file = await solidPicture(400, 200, 'black')
        .composite([mark])
        .withMetadata({ orientation })
        .png()
        .toBuffer();
      const upright = await sharp(file).autoOrient().toBuffer({ resolveWithObject: true });
      const { info } = await sharp(upright.data).trim().toBuffer({ resolveWithObject: true });
      const { width, height } = upright.info;
      const [x, y] = [-info.trimOffsetLeft / width, -info.trimOffsetTop / height];

      expect(readXmp(mwgRegion(face, stored), { orientation }).faces).toEqual([
        near({ x, y, width: 40 / width, height: 40 / height }),
      ]);
    },
  );

  test('faces survive resizing, but not cropping or turning', () => {
    expect(readXmp(mwgRegion(face, { width: 4001, height: 2000 })).faces).toHaveLength(1);
    expect(readXmp(mwgRegion(face, { width: 400, height: 300 }))).toEqual(NOTHING);
    expect(readXmp(mwgRegion(face, { width: 200, height: 400 }))).toEqual(NOTHING);
  });

  test('a face is cut off at the edge', () => {
    expect(readXmp(mwgRegion({ ...face, x: 0.02 }, stored)).faces).toMatchObject([
      near({ x: 0, width: 0.07 }),
    ]);
  });

  test('a focus region is only a hint', () => {
    expect(readXmp(mwgRegion(face, stored, 'Focus'))).toEqual({ ...NOTHING, hint: near({ x: 0.2, y: 0.3 }) });
  });
});

describe('EXIF SubjectArea', () => {
  const exifWith = (values, orientation = 1) => exifBlock(values, stored, orientation);

  test.each([
    [100, 50],
    [100, 50, 30],
    [100, 50, 30, 20],
  ])('is a hint in form %$', (...values) => {
    expect(read({ exif: exifWith(values) })).toEqual({ ...NOTHING, hint: { x: 0.25, y: 0.25 } });
  });

  test('turns with the picture, also where a HEIF decoder hides the turn', () => {
    const exif = exifWith([100, 50], 6);
    expect(read({ exif, orientation: 6 }).hint).toEqual({ x: 0.75, y: 0.25 });
    expect(read({ exif, stored: { width: 200, height: 400 } }).hint).toEqual({ x: 0.75, y: 0.25 });
  });

  test('is ignored in the centre, outside the picture and after resizing', () => {
    expect(read({ exif: exifWith([201, 99]) })).toEqual(NOTHING);
    expect(read({ exif: exifWith([900, 50]) })).toEqual(NOTHING);
    expect(read({ exif: exifWith([100, 50]), stored: { width: 200, height: 100 } })).toEqual(NOTHING);
  });

  test('survives damaged XMP, which is reported', () => {
    const onError = vi.fn();
    const { hint } = read({ exif: exifWith([100, 50]), xmp: Buffer.from('<a><RegionList></a>') }, onError);
    expect(hint).toEqual({ x: 0.25, y: 0.25 });
    expect(onError.mock.calls).toMatchObject([[{ message: expect.stringContaining('XMP') }]]);
  });

  test('no damage to it throws', () => {
    const whole = exifWith([100, 50]);
    const place = fc.nat(whole.length - 1);
    fc.assert(
      fc.property(place, fc.nat(255), place, (at, byte, cut) => {
        const exif = Uint8Array.from(whole)
          .with(at, byte)
          .subarray(0, whole.length - cut);
        expect(() => read({ exif }, () => {})).not.toThrow();
      }),
    );
  });
});
