import { once } from 'node:events';
import { request } from 'node:http';
import { crc32 } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { failure } from '../support/client';
import { filesUnder } from '../support/files';
import { framesOf, svgOf } from '../support/madeFiles';
import { edgeDistance, positionPicture, shownWindow, solidPicture } from '../support/pictures';
import { TOKEN } from '../support/server';
import { useServer } from '../support/setups';

const MB = 1024 * 1024;
const FORM_START = '--b\r\nContent-Disposition: form-data; name="file"; filename="a.png"\r\n\r\n';
const FORM_HEADERS = { authorization: `Bearer ${TOKEN}`, 'content-type': 'multipart/form-data; boundary=b' };

describe('with small limits', () => {
  const server = useServer({
    env: { CROPUP_MAX_UPLOAD_MB: '1', CROPUP_MAX_FRAMES: '3', CROPUP_MAX_SOURCE_MEGAPIXELS: '1' },
  });
  const startUpload = (headers = {}) =>
    request(`${server.url}/api/images`, { method: 'POST', headers: { ...FORM_HEADERS, ...headers } }).on(
      'error',
      () => {},
    );
  const png = (width, height) => solidPicture(width, height).png().toBuffer();

  test('a file of exactly the limit is taken, and one byte more is not', async () => {
    const padded = async (length) => Buffer.concat([await png(8, 8)], length);
    const { id } = await server.upload('exact.png', await padded(MB));
    expect(await failure(server.tryUpload('over.png', await padded(MB + 1)))).toEqual([
      413,
      'upload_too_large',
    ]);
    expect(await failure(server.api('PUT', `/api/images/${id}/original`, await padded(20 * MB)))).toEqual([
      413,
      'upload_too_large',
    ]);
  });

  test('a declared length over the limit is refused before any of the body is sent', async () => {
    const upload = startUpload({ 'content-length': 500 * MB, expect: '100-continue' });
    upload.on('continue', () => upload.destroy()).flushHeaders();
    expect((await once(upload, 'response'))[0].statusCode).toBe(413);
    upload.destroy();
  });

  test('a chunked upload is refused without being read to its end', async () => {
    const upload = startUpload();
    let answer, sent;
    const answered = once(upload, 'response').then(([response]) => (answer = response));
    upload.write(FORM_START);
    for (sent = 0; !answer && sent < 200; sent++) {
      await Promise.race([answered, new Promise((resolve) => upload.write(Buffer.alloc(MB), resolve))]);
    }
    upload.destroy();
    expect([answer.statusCode, sent < 50]).toEqual([413, true]);
  });

  test('an upload that breaks off, or a bad form, leaves nothing behind', async () => {
    const upload = startUpload();
    upload.write(FORM_START + 'x'.repeat(100_000));
    await expect.poll(() => filesUnder(server.dataDir, 'tmp')).toHaveLength(1);
    upload.destroy();
    const twoFiles = `${FORM_START}a\r\n${FORM_START}b\r\n--b--`;
    for (const body of [
      `${FORM_START}cut off`,
      '--b--',
      'no form',
      '',
      twoFiles,
      `${FORM_START.replace('"file"', '"photo"')}a\r\n--b--`,
    ]) {
      expect([body, ...(await failure(server.api('POST', '/api/images', body, FORM_HEADERS)))]).toEqual([
        body,
        400,
        'invalid_body',
      ]);
    }
    await expect.poll(() => filesUnder(server.dataDir, 'tmp')).toEqual([]);
  });

  test('pixels count over all frames, and frames have their own limit', async () => {
    const gif = async (side, count) =>
      (await framesOf(side, side, ['red', 'lime', 'blue', 'white'].slice(0, count))).gif().toBuffer();
    await server.upload('just.png', await png(1000, 1000));
    await server.upload('just.gif', await gif(577, 3));
    expect(await failure(server.tryUpload('a', await png(1000, 1001)))).toEqual([413, 'too_many_pixels']);
    expect(await failure(server.tryUpload('a', await gif(578, 3)))).toEqual([413, 'too_many_pixels']);
    expect(await failure(server.tryUpload('a', await gif(8, 4)))).toEqual([413, 'too_many_frames']);
    expect(await failure(server.get('/img/3000x3000Z/just.gif'))).toEqual([400, 'output_too_large']);
  });
});

describe('with the default limits', () => {
  const server = useServer();

  test('a huge picture is refused from its header', async () => {
    const png = await solidPicture(8, 8).png().toBuffer();
    png.writeUInt32BE(50_000, 16);
    png.writeUInt32BE(50_000, 20);
    png.writeUInt32BE(crc32(png.subarray(12, 29)), 29);
    for (const bytes of [png, svgOf('width="30000" height="30000"', '')]) {
      expect(await failure(server.tryUpload('huge', bytes))).toEqual([413, 'too_many_pixels']);
    }
  });

  test('a 108-megapixel photo uploads, and crops from every level', { tags: 'release' }, async () => {
    const large = sharp(await positionPicture(1200, 900).png().toBuffer()).resize(12_000, 9000, {
      kernel: 'nearest',
    });
    const record = await server.upload('108mp.jpg', await large.jpeg({ quality: 90 }).toBuffer());
    for (const [args, rect] of [
      ['300x-', '0,0,12000,9000'],
      ['1500x-', '8000,5000,3000,3000'],
      ['-', '9000,6000,2000,2000'],
    ]) {
      const [x, y, width, height] = rect.split(',').map(Number);
      const shown = await shownWindow(
        await server.bytes(`/img/${args}/108mp.jpg?rect=${rect}&quality=95`),
        record,
      );
      expect(edgeDistance(shown, { x, y, width, height })).toBeLessThan(50);
    }
    expect(await sharp(await server.bytes('/img/4096x4096/108mp.jpg')).metadata()).toMatchObject({
      width: 4096,
      height: 4096,
    });
    expect(await sharp(await server.bytes('/img/-/108mp.jpg')).metadata()).toMatchObject({
      width: 12_000,
      height: 9000,
    });
  });

  test('a side that follows from the shape is limited too', async () => {
    await server.upload('strip.png', await solidPicture(2000, 1).png().toBuffer());
    const { output } = await server.json('/api/info?src=strip.png&args=-x300Z');
    expect(output.width * output.height).toBeLessThanOrEqual(4096 ** 2);
    expect(await failure(server.get('/img/-x10Z/strip.png?format=webp'))).toEqual([400, 'output_too_large']);
    expect(
      (await server.get('/img/-x10Z/strip.png', { accept: 'image/webp' })).headers.get('content-type'),
    ).toBe('image/jpeg');
  });

  test('a JSON body is limited', async () => {
    const padded = (length) => '{"name":"Padded"}'.padEnd(length);
    expect((await server.api('POST', '/api/tokens', padded(MB))).status).toBe(201);
    expect(await failure(server.api('POST', '/api/tokens', padded(MB + 1)))).toEqual([413, 'body_too_large']);
  });
});
