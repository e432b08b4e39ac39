import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import sharp from 'sharp';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { failure } from '../support/client';
import { filesUnder } from '../support/files';
import { needs } from '../support/needs';
import { decode, positionPicture } from '../support/pictures';
import { scratchFolder, startServer } from '../support/server';

const NO_MEMORY = { CROPUP_CACHE_MEMORY_MB: '0', CROPUP_LEVEL_MEMORY_MB: '0', CROPUP_WARM: 'off' };
let photo;
beforeAll(async () => (photo = await positionPicture(1600, 1200).jpeg().toBuffer()));

async function serverWithPhoto({ env = {}, ...options } = {}) {
  const server = await startServer({ ...options, env: { ...NO_MEMORY, ...env } });
  onTestFinished(() => server.dispose());
  return { ...server, record: await server.upload('a.jpg', photo) };
}

const cached = (server) =>
  filesUnder(server.dataDir, 'cache').filter(
    (file) => !file.includes(`${path.sep}tmp${path.sep}`, server.dataDir.length),
  );

function flipMiddleByte(file) {
  const bytes = readFileSync(file);
  bytes[bytes.length >> 1] ^= 0xff;
  writeFileSync(file, bytes);
}

test.each([
  ['deleted', (file, folder) => rmSync(folder, { recursive: true, force: true })],
  ['emptied', (file) => truncateSync(file, 0)],
  ['cut off', (file) => truncateSync(file, statSync(file).size - 9)],
  ['damaged', flipMiddleByte],
])('cache files and levels that are %s while the server runs come back', async (_how, spoil) => {
  const server = await serverWithPhoto();
  const before = await server.bytes('/img/portrait/a.jpg');
  await expect.poll(() => cached(server)).toHaveLength(1);
  await server.get('/api/health');
  const levels = filesUnder(server.dataDir, 'levels').map((file) => [file, readFileSync(file)]);
  for (const folder of ['cache', 'levels'].map((name) => path.join(server.dataDir, name))) {
    for (const file of filesUnder(folder)) spoil(file, folder);
  }

  const after = await server.get('/img/portrait/a.jpg');
  expect([after.headers.get('x-cache'), Buffer.from(await after.arrayBuffer())]).toEqual(['MISS', before]);
  expect(levels.map(([file]) => [file, readFileSync(file)])).toEqual(levels);
  await expect.poll(() => cached(server).map((file) => statSync(file).size > before.length)).toEqual([true]);
});

test('a photo that was stored without half levels gets them as it needs them, with no original', async () => {
  const server = await serverWithPhoto();
  await server.upload('large.jpg', await positionPicture(2000, 1500).jpeg().toBuffer());
  const halves = () => filesUnder(server.dataDir, 'levels').filter((file) => file.endsWith('.5'));
  for (const file of [...halves(), ...filesUnder(server.dataDir, 'originals')]) rmSync(file);
  expect((await decode(await server.bytes('/img/600x450/large.jpg'))).width).toBe(600);
  expect(halves().map((file) => path.basename(file))).toEqual(['1_1.5']);
});

test('the cache stays under its size', async () => {
  const server = await serverWithPhoto({ env: { CROPUP_CACHE_DISK_MB: '0.1' } });
  await Promise.all(Array.from({ length: 80 }, (_, n) => server.bytes(`/img/${300 + n}x300/a.jpg`)));
  await server.stop();
  const sizes = filesUnder(server.dataDir, 'cache').map((file) => statSync(file).size);
  expect(sizes.length).toBeGreaterThan(3);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(0.1 * 1024 * 1024);
});

test('a render that fails is an error, never the original, and is not remembered', async () => {
  const server = await serverWithPhoto();
  const [original] = filesUnder(server.dataDir, 'originals');
  flipMiddleByte(original);
  const response = await server.get('/img/-/a.jpg');
  expect([response.status, response.headers.get('cache-control')]).toEqual([500, 'no-store']);
  expect(await response.text()).not.toContain(server.folder);
  rmSync(original);
  expect(await failure(server.get('/img/-/a.jpg'))).toEqual([500, 'original_missing']);
  writeFileSync(original, photo);
  expect((await server.get('/img/-/a.jpg')).status).toBe(200);
});

async function expectToServe(server) {
  for (let width = 500; width < 520; width++) {
    expect((await sharp(await server.bytes(`/img/${width}x500/a.jpg?format=png`)).metadata()).width).toBe(
      width,
    );
  }
}

test('pictures are served when the cache folder cannot be made', async () => {
  const server = await serverWithPhoto({ config: {}, env: { CROPUP_CACHE_DIR: 'cropup.config.json/cache' } });
  await expectToServe(server);
  expect(server.output().match(/Cannot write to the cache folder/g)).toHaveLength(1);
});

/** Runs a program with a small disk of its own at `folder`, which nobody else sees and which goes when it ends. */
const withDiskAt = (folder, options) => [
  'unshare',
  '-rm',
  'sh',
  '-c',
  `mount -t tmpfs -o ${options} none "$0" && exec "$@"`,
  folder,
];
const [unshare, ...probe] = withDiskAt(tmpdir(), 'size=4k');

const needsOwnDisk = needs(
  spawnSync(unshare, [...probe, 'true']).status === 0,
  'Linux’s unshare cannot mount a disk here.',
);

describe('on a real small disk', needsOwnDisk, () => {
  function serverOnDisk(name, options) {
    const folder = scratchFolder();
    mkdirSync(path.join(folder, name), { recursive: true });
    return serverWithPhoto({ folder, wrap: withDiskAt(path.join(folder, name), options) });
  }

  test.each(['size=16k', 'ro'])('pictures are served when the cache disk is %s', async (options) => {
    const server = await serverOnDisk('data/cache', options);
    await expectToServe(server);
    expect(server.output()).toContain('Cannot write to the cache folder');
  });

  test('when the data disk is full, writing fails clearly, the rest works, and so does writing once there is room', async () => {
    const server = await serverOnDisk('data', 'size=4m');
    const disk = `/proc/${server.pid}/root${server.dataDir}`;
    const tooLarge = Buffer.concat([photo, randomBytes(2.5e6)]);
    expect(await failure(server.tryUpload('b.jpg', tooLarge))).toEqual([503, 'storage_full']);
    expect([filesUnder(disk, 'tmp'), filesUnder(disk, 'originals').length]).toEqual([[], 1]);

    expect(() => writeFileSync(path.join(disk, 'filler'), Buffer.alloc(5e6))).toThrow(/ENOSPC/);
    expect(await failure(server.tryUpload('b.jpg', photo))).toEqual([503, 'storage_full']);
    expect(await failure(server.api('PATCH', `/api/images/${server.record.id}`, { alt: 'x' }))).toEqual([
      503,
      'storage_full',
    ]);
    expect(await failure(server.get('/api/health'))).toEqual([503, 'unavailable']);
    await expectToServe(server);
    expect((await server.json('/api/images')).items).toEqual([server.record]);

    rmSync(path.join(disk, 'filler'));
    await server.upload('b.jpg', photo, { alt: 'Room again' });
  });
});
