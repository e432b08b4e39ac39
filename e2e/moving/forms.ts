import { expect } from 'vitest';
import { decode, edgeDistance, positionPicture, shownWindow } from '../support/pictures';

export const SOURCE = { width: 800, height: 600 };
export const IGNORED = 'x-cropup-ignored';
export const FOCUS = { focus: { x: 0.9, y: 0.1 } };

export const position = () => positionPicture(SOURCE.width, SOURCE.height).png().toBuffer();

export const sizeOf = async (server, url) =>
  decode(await server.bytes(url)).then(({ width, height }) => `${width}x${height}`);

/** That a URL of `position()` gives this size and this part of the source, with no parameter ignored. */
export async function expectCrop(server, url, size, [x, y, width, height] = [0, 0, 800, 600]) {
  const response = await server.get(url);
  const bytes = Buffer.from(await response.arrayBuffer());
  expect(response.status, String(bytes)).toBe(200);
  expect(response.headers.get(IGNORED)).toBeNull();
  const [picture, shown] = [await decode(bytes), await shownWindow(bytes, SOURCE)];
  expect(`${picture.width}x${picture.height}`).toBe(size);
  expect(edgeDistance(shown, { x, y, width, height }), JSON.stringify(shown)).toBeLessThan(4);
}

/** The size of the answer, and the left, top, right and bottom of what lies between its blue margins. */
export async function layoutOf(server, url) {
  const { width, height, at } = await decode(await server.bytes(url));
  const box = [width, height, 0, 0];
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      if (at(x, y)[2] === 255) continue;
      box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x + 1), y + 1);
    }
  }
  return `${width}x${height} ${box}`;
}
