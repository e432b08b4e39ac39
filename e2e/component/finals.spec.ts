import { expect, test } from '@playwright/test';
import { finalOf, startRefining } from '../support/finals';
import { photoLike } from '../support/pictures';

test('the browser shows a final in the right colours, with white as white', async ({ page }) => {
  const server = await startRefining();
  try {
    const margins = { left: 100, right: 100, background: 'white' };
    await server.upload('a.png', await photoLike(300, 200).extend(margins).png().toBuffer());
    expect((await finalOf(server, '/api/img?src=a.png')).headers.get('content-type')).toBe('image/avif');
    const pixelsOf = (url) =>
      page.evaluate(async (url) => {
        const picture = Object.assign(new Image(), { crossOrigin: '', src: url });
        await picture.decode();
        const context = new OffscreenCanvas(500, 200).getContext('2d');
        context.drawImage(picture, 0, 0);
        return [10, 250].map((x) => [...context.getImageData(x, 100, 1, 1).data]);
      }, server.url + url);
    await page.goto(`${server.url}/login`);
    const [final, exact] = [
      await pixelsOf('/api/img?src=a.png'),
      await pixelsOf('/api/img?src=a.png&format=png'),
    ];
    expect(final[0]).toEqual([255, 255, 255, 255]);
    expect(Math.max(...final[1].map((value, at) => Math.abs(value - exact[1][at])))).toBeLessThan(10);
  } finally {
    await server.dispose();
  }
});
