import sharp from 'sharp';
import { expect, test } from 'vitest';
import { svgOf } from '../support/madeFiles';
import { decode, difference, positionPicture } from '../support/pictures';
import { useServer } from '../support/setups';

const server = useServer({ env: { CROPUP_WARM: 'off' } });
const frameOf = (bytes, page) => sharp(bytes, { page, autoOrient: true }).png().toBuffer();

test.each(['50x50', '300x300Z'])('at %s no frame of an animation bleeds into the next', async (args) => {
  const frame = (blue) =>
    sharp(
      svgOf(
        'width="120" height="120"',
        `<path d="M0 0h120v120H0z" fill="rgb(0,0,${blue})"/><path d="M0 0h120v60H0z" fill="white"/>`,
      ),
    )
      .png()
      .toBuffer();
  const frames = await Promise.all([0, 100, 200].map(frame));
  await server.upload(
    `${args}.gif`,
    await sharp(frames, { join: { animated: true } })
      .gif()
      .toBuffer(),
  );
  const { at, height } = await decode(await frameOf(await server.bytes(`/img/${args}/${args}.gif`), 1));
  expect([at(9, 0)[0], at(9, height - 1)[0]]).toEqual([255, 0]);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])(
  'an animation with orientation %d is turned, and plays forwards',
  async (orientation) => {
    const frames = await Promise.all(
      [false, true].map((negate) => positionPicture(60, 40).negate(negate).png().toBuffer()),
    );
    const bytes = await sharp(frames, { join: { animated: true } })
      .withMetadata({ orientation })
      .webp({ lossless: true })
      .toBuffer();
    await server.upload(`${orientation}.webp`, bytes);
    const served = await server.bytes(`/img/-/${orientation}.webp?format=webp&quality=100`);
    for (const page of [0, 1])
      expect(await difference(await frameOf(served, page), await frameOf(bytes, page))).toBeLessThan(4);
  },
);

test('an enlarged crop of a small drawing is not squashed', async () => {
  await server.upload('icon.svg', svgOf('viewBox="0 0 24 24"', '<circle cx="12" cy="12" r="0.5"/>'));
  const { info } = await sharp(await server.bytes('/img/1600x100Z/icon.svg?keepWhole=false'))
    .trim()
    .toBuffer({ resolveWithObject: true });
  expect([info.width, info.height].map((side) => Math.abs(side - 1600 / 24) < 3)).toEqual([true, true]);
});

test('half-transparent colours do not darken from level to level', async () => {
  const veil = sharp({
    create: { width: 4096, height: 512, channels: 4, background: { r: 100, g: 100, b: 100, alpha: 0.5 } },
  });
  await server.upload('veil.png', await veil.png().toBuffer());
  const [red, , , alpha] = (await decode(await server.bytes('/img/100x-/veil.png'))).at(50, 5);
  expect(Math.max(Math.abs(red - 100), Math.abs(alpha - 128))).toBeLessThanOrEqual(3);
});
