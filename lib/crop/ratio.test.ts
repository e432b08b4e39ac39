import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asFileUrl, nameAsQuery } from './fileUrl';
import { LONGEST_TERM, simpleRatio } from './ratio';
import { cropUpUrl } from './url';

test('usual shapes are exact, and any other up to 50:1 is within two percent', () => {
  const shapes = [
    [1920, 1080],
    [200, 300],
    [64, 64],
    [5000, 10],
  ];
  expect(shapes.map(([width, height]) => simpleRatio({ width, height }))).toEqual([
    '16:9',
    '2:3',
    '1:1',
    '50:1',
  ]);
  const side = fc.integer({ min: 80, max: 4000 });
  fc.assert(
    fc.property(side, side, (width, height) => {
      const [across, down] = simpleRatio({ width, height }).split(':').map(Number);
      expect(Math.max(across, down)).toBeLessThanOrEqual(LONGEST_TERM);
      expect(Math.abs(across / down / (width / height) - 1)).toBeLessThan(0.02);
    }),
  );
});

test('a file’s name holds the whole query, in characters that every host takes', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme', minLength: 1 }), (watermarkText) => {
      const url = cropUpUrl('a&b.jpg', '300x200g(0.1,0.2)', { baseUrl: '/shop', effects: { watermarkText } });
      const [, name] = /^\/shop\/cropup-img\/([\w.~-]+)\/a%26b\.jpg\.webp$/.exec(
        asFileUrl(url, '/a&b.jpg', 'webp'),
      );
      expect(Object.fromEntries(nameAsQuery(name))).toEqual({ args: '300x200g(0.1,0.2)', watermarkText });
    }),
  );
});
