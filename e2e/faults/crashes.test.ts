import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { failure } from '../support/client';
import { filesUnder } from '../support/files';
import { svgOf } from '../support/madeFiles';
import { metric } from '../support/metrics';
import { needsLinux } from '../support/needs';
import { edgeDistance, positionPicture, shownWindow } from '../support/pictures';
import { runCropUp, startServer } from '../support/server';

const SOURCE = { width: 1200, height: 900 };
const WHOLE = { x: 0, y: 0, ...SOURCE };

/** Repeats `step` until the server is gone. Any other failure is the test's. */
async function untilKilled(step) {
  try {
    for (;;) await step();
  } catch (error) {
    if (!(error instanceof TypeError && /fetch failed|terminated/.test(error.message))) throw error;
  }
}

test(
  '50 kills during uploads, saves and renders lose nothing that was acknowledged',
  { tags: 'release', timeout: 900_000 },
  async () => {
    const photo = await positionPicture(1200, 900).jpeg({ quality: 95 }).toBuffer();
    // Bytes after the end of a JPEG make every file, and so its levels, its own.
    const photoNumber = (n) => Buffer.concat([photo, Buffer.from(String(n))]);
    let server = await startServer();
    onTestFinished(() => server.dispose());
    const edited = await server.upload('edited.jpg', photo, { alt: '0' });
    const uploaded = [];
    let [count, lastSave, width] = [0, 0, 100];

    for (const delay of fc.sample(fc.noBias(fc.integer({ min: 0, max: 250 })), 50)) {
      const firstWidth = width;
      const work = Promise.all([
        untilKilled(async () => uploaded.push(await server.upload(`${++count}.jpg`, photoNumber(count)))),
        untilKilled(
          async () => (lastSave = Number((await server.patch(edited.id, { alt: String(lastSave + 1) })).alt)),
        ),
        untilKilled(() => server.bytes(`/img/${++width}x-Z/edited.jpg`)),
      ]);
      // However slow the machine, every other round gets as far as an acknowledged upload.
      if (delay % 2)
        await expect.poll(() => uploaded.length, { interval: 10 }).toBeGreaterThan(uploaded.length);
      await sleep(delay);
      await server.stop('SIGKILL');
      await work;

      server = await startServer({ folder: server.folder });
      expect([lastSave, lastSave + 1]).toContain(Number((await server.json(`/api/images/${edited.id}`)).alt));
      expect(filesUnder(server.dataDir, 'tmp')).toEqual([]);
      for (let asked = Math.max(firstWidth, width - 3); asked <= width; asked++) {
        const bytes = await server.bytes(`/img/${asked}x-Z/edited.jpg`);
        expect((await sharp(bytes).metadata()).width).toBe(asked);
        expect(edgeDistance(await shownWindow(bytes, SOURCE), WHOLE)).toBeLessThan(15);
      }
    }

    expect(Math.min(uploaded.length, lastSave)).toBeGreaterThan(0);
    for (const record of uploaded) {
      const original = await server.api('GET', `/api/images/${record.id}/original`);
      expect(Buffer.from(await original.arrayBuffer()).equals(photoNumber(parseInt(record.path)))).toBe(true);
    }
    expect(await runCropUp(['doctor'], server)).toMatchObject({
      code: 0,
      output: expect.stringContaining('Problems: 0'),
    });
    await expect.poll(() => filesUnder(server.dataDir, 'cache', 'renditions', 'tmp')).toEqual([]);
  },
);

test('SIGTERM lets running requests finish, and everything survives the restart', async () => {
  const first = await startServer({ env: { CROPUP_WARM: 'off' } });
  const record = await first.upload('a.png', await positionPicture(1200, 900).png().toBuffer(), {
    focus: { x: 0.9, y: 0.1 },
  });
  const url = '/img/4000x4000Z/a.png?format=webp';
  const running = first.bytes(url);
  await expect.poll(() => metric(first, 'queue_running'), { interval: 5 }).toBe(1);
  const [code, bytes] = await Promise.all([first.stop(), running]);
  expect([code, (await sharp(bytes).metadata()).width]).toEqual([0, 4000]);

  const second = await startServer({ folder: first.folder });
  onTestFinished(() => second.dispose());
  expect(await second.json(`/api/images/${record.id}`)).toEqual(record);
  const again = await second.get(url);
  expect([again.headers.get('x-cache'), again.headers.get('content-type')]).toEqual(['HIT', 'image/webp']);
});

test.each([
  ['SIGTERM', 0],
  ['SIGKILL', null],
])('%s to the launcher ends the server too', needsLinux, async (signal, code) => {
  const server = await startServer({ env: { MALLOC_ARENA_MAX: '' } });
  onTestFinished(() => server.dispose());
  const child = execFileSync('pgrep', ['-P', String(server.pid)], { encoding: 'utf8' }).trim();
  expect(readFileSync(`/proc/${child}/environ`, 'utf8')).toMatch(/MALLOC_ARENA_MAX=\d/);
  // Stopping waits until the output closes, which the child holds open too.
  expect(await server.stop(signal)).toBe(code);
  await expect(server.get('/api/health')).rejects.toThrow();
});

test('a decoder that dies is the server’s fault, is logged, and is replaced', needsLinux, async () => {
  const server = await startServer();
  onTestFinished(() => server.dispose());
  const slow = svgOf(
    'width="3000" height="3000"',
    '<filter id="f"><feTurbulence numOctaves="9"/></filter><rect width="3000" height="3000" filter="url(#f)"/>',
  );
  const upload = failure(server.tryUpload('slow.svg', slow));
  const decoder = () => Number(spawnSync('pgrep', ['-P', String(server.pid)], { encoding: 'utf8' }).stdout);
  await expect.poll(decoder).toBeGreaterThan(0);
  process.kill(decoder(), 'SIGKILL');
  expect(await upload).toEqual([503, 'decoder_failed']);
  await expect.poll(server.output).toMatch(/"level":"error","message":"The decoder failed.*SIGKILL/);
  await server.upload('quick.svg', svgOf('width="8" height="8"', ''));
});
