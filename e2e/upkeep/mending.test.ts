import { cpSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { filesUnder } from '../support/files';
import { decode, gap } from '../support/pictures';
import { runCropUp, scratchFolder, startServer } from '../support/server';

// A data folder in which 0.1.0 misread files, with the records and ETags that it gave. It is never edited.
const FIXTURE = 'e2e/fixtures/misread-by-0.1.0';
const before = JSON.parse(readFileSync(`${FIXTURE}/before.json`, 'utf8'));

const GREEN = [40, 160, 70, 255];
const MISREAD = {
  'grid.avif': { width: 512, height: 256 },
  'clear.bmp': { hasAlpha: false },
  'gamma.png': {},
  'units.svg': { width: 340, height: 227, notices: ['Text in a foreignObject is left out.'] },
  'preview.tif': { width: 40, height: 30, frames: 1 },
};

function oldFolder() {
  const folder = scratchFolder();
  cpSync(`${FIXTURE}/data`, path.join(folder, 'data'), { recursive: true });
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function serve(folder) {
  const server = await startServer({ folder });
  onTestFinished(() => server.stop());
  return server;
}

test('from the first request on, what was misread is served mended, with its edits', async () => {
  const server = await serve(oldFolder());
  const check = async ([name, facts]) => {
    const { record, etag, lastModified } = before[name];
    const url = `/img/20x10/${name}?format=png`;
    for (const headers of [{ 'if-none-match': etag }, { 'if-modified-since': lastModified }])
      expect(gap((await decode(await server.bytes(url, headers))).at(10, 5), GREEN), name).toBeLessThan(5);

    const now = await server.json(`/api/images/${record.id}`);
    const { focus, area, alt, version } = record;
    const { keepWhole } = now;
    expect(now).toMatchObject({ focus, area, alt, version, ...facts });
    expect(now.revision).not.toBe(record.revision);
    expect(now.placeholder).not.toBe(record.placeholder);
    expect(
      (
        await server.upload(
          `again-${name}`,
          await (await server.api('GET', `/api/images/${record.id}/original`)).arrayBuffer(),
          { focus, area, keepWhole },
        )
      ).revision,
    ).toBe(now.revision);
  };
  await Promise.all(Object.entries(MISREAD).map(check));
});

test('a picture that was right keeps its revision and its renditions', async () => {
  const server = await serve(oldFolder());
  const { record, etag } = before['right.jpg'];
  expect((await server.get('/img/20x10/right.jpg?format=png', { 'if-none-match': etag })).status).toBe(304);
  expect(await server.json(`/api/images/${record.id}`)).toMatchObject({ ...record, notices: [] });
});

test('pictures that nobody asks for are mended too, and a file that is refused now stays, with a notice', async () => {
  const server = await serve(oldFolder());
  const listed = async () =>
    Object.fromEntries((await server.json('/api/images')).items.map((item) => [item.path, item]));
  await expect
    .poll(listed)
    .toMatchObject({ ...MISREAD, 'raw.dng': { notices: [expect.stringMatching(/preview.*camera raw/)] } });
  expect((await server.get('/img/4x4/raw.dng')).status).toBe(200);
});

test('the doctor mends them, and the wrong levels go', async () => {
  const folder = oldFolder();
  const levels = () => filesUnder(folder, 'data', 'levels');
  const old = levels();
  expect(await runCropUp(['doctor'], { folder })).toMatchObject({ code: 0 });
  // That of right.jpg.
  expect(levels().filter((file) => old.includes(file))).toHaveLength(1);
});

test('an export loads whole, also a file that would be refused as an upload', async () => {
  const [folder, other] = [oldFolder(), await startServer()];
  onTestFinished(() => other.dispose());
  const exported = path.join(folder, 'export');
  await runCropUp(['export', exported], { folder });
  expect(await runCropUp(['import', exported], other)).toMatchObject({
    code: 0,
    output: expect.stringMatching(/raw.dng: .*preview/),
  });
  expect((await other.json('/api/images')).items).toHaveLength(Object.keys(before).length);
});
