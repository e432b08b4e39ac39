import sharp, { type Sharp } from 'sharp';
import { expect, test } from 'vitest';
import { isLossless } from '../graphics/encodeGraphic';
import { creditPacket } from './creditPacket';
import { withCredits } from './withCredits';

const CREDITS = { credit: 'Zoë Müller / 東京', copyright: '© 2026 Example Agency' };

const picture = (channels: 3 | 4 = 3) => {
  const data = Buffer.from(Array.from({ length: 70 * 40 * channels }, (_, at) => (at * 7) % 251));
  return sharp(data, { raw: { width: 70, height: 40, channels } });
};
const animation = () =>
  sharp(Buffer.from([...Array<number>(48).fill(0), ...Array<number>(48).fill(200)]), {
    raw: { width: 4, height: 8, channels: 3, pageHeight: 4 },
  });
const pixelsIn = (file: Buffer) => sharp(file, { animated: true, failOn: 'warning' }).raw().toBuffer();

test.each<[string, string, Sharp]>([
  ['jpeg', 'plain', picture().jpeg()],
  ['jpeg', 'with a density', picture().withDensity(300).jpeg({ mozjpeg: true })],
  ['png', 'with a palette', picture(4).png({ palette: true })],
  ['webp', 'lossy', picture().webp()],
  ['webp', 'lossy and clear', picture(4).webp()],
  ['webp', 'lossless', picture().webp({ lossless: true })],
  ['webp', 'lossless and clear', picture(4).webp({ lossless: true })],
  ['webp', 'with a density', picture().withDensity(300).webp()],
  ['webp', 'animated', animation().webp()],
  ['avif', 'of ten bits', picture().avif({ effort: 0, bitdepth: 10 })],
  ['avif', 'clear and with a density', picture(4).withDensity(300).avif({ effort: 0 })],
  ['gif', 'animated', animation().gif()],
])('a %s, %s, gets the credits and keeps all else', async (format, _, image) => {
  const contentType = `image/${format}`;
  const bare = await image.toBuffer();
  const bytes = withCredits(bare, contentType, CREDITS);
  const [before, after] = await Promise.all([sharp(bare).metadata(), sharp(bytes).metadata()]);

  // sharp reads no XMP from a GIF.
  if (format === 'gif') expect(bytes.includes(creditPacket(CREDITS))).toBe(true);
  else expect(after.xmp).toEqual(creditPacket(CREDITS));
  expect(after).toMatchObject({ ...before, size: bytes.length });
  expect(await pixelsIn(bytes)).toEqual(await pixelsIn(bare));
  expect(isLossless({ contentType, bytes })).toBe(isLossless({ contentType, bytes: bare }));
  expect(bytes.length - bare.length).toBeLessThan(format === 'gif' ? 800 : 600);
});

test('text cannot become markup', () => {
  const text = '"><a>&\x01\uffff';
  const packet = String(creditPacket({ credit: text, copyright: text }));
  expect(packet.split('&quot;&gt;&lt;a&gt;&amp; ')).toHaveLength(3);
});
