import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { SIDECAR, jpeg, recordsOf } from '../moving/support';
import { failure } from '../support/client';
import { filesUnder } from '../support/files';
import { positionPicture, shownWindow } from '../support/pictures';
import { FOCUS, mount, urlOf } from './support';

describe('a folder', () => testKind('folder'));
describe('a bucket', { tags: 'release' }, () => testKind('bucket'));
describe('a origin', () => testKind('origin'));

function testKind(kind) {
  test('serves a new file at once, by any name, and is neither written to nor copied', async () => {
    const { source, server } = await mount(kind);
    const names = ['team/a b+c%20#1&.jpg', 'Städte/東京.jpg', 'no-extension'];
    const photos = await Promise.all(names.map((_, index) => jpeg(500 + index)));
    await source.put(Object.fromEntries(names.map((name, index) => [name, photos[index]])));
    const before = source.snapshot();

    for (const [index, name] of names.entries())
      expect(await server.widthOf(`site/${name}`)).toBe(500 + index);
    expect(await server.widthOf('site/Städte/東京.jpg'.normalize('NFD'))).toBe(501);
    expect(await server.widthOf('site/absent.jpg')).toBe(404);
    const records = await recordsOf(server);
    expect(Object.keys(records)).toEqual(names.map((name) => `site/${name}`));
    expect(records['site/no-extension']).toMatchObject({ source: 'site', missing: false, format: 'jpeg' });

    const download = await server.api('GET', `/api/images/${records['site/no-extension'].id}/original`);
    expect(Buffer.from(await download.arrayBuffer())).toEqual(photos[2]);
    await server.stop();
    expect(source.snapshot()).toEqual(before);
    for (const file of filesUnder(server.dataDir))
      expect(photos.some((photo) => readFileSync(file).includes(photo))).toBe(false);
  });

  test('has ordinary pictures: aliases, search, history, privacy, old URLs and the trash', async () => {
    const size = { width: 1600, height: 400 };
    const { server } = await mount(kind, { 'team/a.jpg': await jpeg(1600, 400), 'b.jpg': await jpeg() });
    expect((await server.get('/media/site/team/a.jpg?width=100')).status).toBe(200);
    const { id } = await server.recordOf('site/team/a.jpg');
    await server.patch(id, { focus: FOCUS, alt: 'The offsite' });
    const [{ alias }] = (await server.json('/api/config')).aliases;
    expect((await server.get(urlOf('site/team/a.jpg', alias))).status).toBe(200);
    expect(
      (await shownWindow(await server.bytes(urlOf('site/team/a.jpg', '100x100')), size)).x,
    ).toBeGreaterThan(1100);
    expect(Object.keys(await recordsOf(server, '&q=offsite'))).toEqual(['site/team/a.jpg']);
    const { items } = await server.json(`/api/images/${id}/history`);
    expect(items.map(({ action }) => action)).toEqual(['edit', 'find']);

    await server.patch(id, { private: true });
    expect(await server.widthOf('site/team/a.jpg')).toBe(404);
    expect((await server.api('GET', urlOf('site/team/a.jpg'))).status).toBe(200);

    const other = await server.recordOf('site/b.jpg');
    await server.api('DELETE', `/api/images/${other.id}`);
    if (kind !== 'origin') await server.scan();
    expect(await server.widthOf('site/b.jpg')).toBe(404);
    expect(await failure(server.api('DELETE', `/api/trash/${other.id}`))).toEqual([409, 'read_only_source']);
    await server.api('POST', `/api/images/${other.id}/restore`);
    expect((await server.recordOf('site/b.jpg')).id).toBe(other.id);

    const refused = [
      server.api('PATCH', `/api/images/${id}`, { path: 'elsewhere.jpg' }),
      server.api('PUT', `/api/images/${id}/original`, await jpeg(300)),
      server.tryUpload('site/new.jpg', await jpeg(300)),
      server.tryUpload('site/b.jpg', await jpeg(300), { onConflict: 'replace' }),
    ];
    for (const pending of refused) expect(await failure(pending)).toEqual([409, 'read_only_source']);
  });

  test('shows a changed file with its edits, and sends another shape back to review', async () => {
    const { source, server } = await mount(kind, { 'a.jpg': await jpeg(800, 400) });
    const first = await server.patch((await server.recordOf('site/a.jpg')).id, { focus: FOCUS, alt: 'Kept' });
    expect(await server.widthOf('site/a.jpg')).toBe(800);

    await source.put({ 'a.jpg': await jpeg(600, 300) });
    await expect.poll(() => server.widthOf('site/a.jpg')).toBe(600);
    const scaled = await server.recordOf('site/a.jpg');
    expect(scaled).toMatchObject({ id: first.id, focus: FOCUS, alt: 'Kept', reviewed: true });
    expect(scaled.revision).not.toBe(first.revision);

    await source.put({ 'a.jpg': await jpeg(450, 900) });
    await expect.poll(() => server.widthOf('site/a.jpg')).toBe(450);
    expect(await server.patch(first.id, { alt: 'Tall' })).toMatchObject({ focus: FOCUS, reviewed: false });
    expect(Object.keys(await recordsOf(server, '&filter=unreviewed'))).toEqual(['site/a.jpg']);
    expect(await server.patch(first.id, { focus: FOCUS })).toMatchObject({ reviewed: true });

    const restored = await (await server.api('POST', `/api/images/${first.id}/history/2/restore`)).json();
    expect(restored).toMatchObject({ alt: 'Kept', width: 450 });
  });

  test('answers 404 for a deleted file, whose edits wait for it, and follows one that moved', async () => {
    const photo = await jpeg(500);
    const { source, server } = await mount(kind, { 'a.jpg': photo, 'other.jpg': await jpeg() });
    const { id } = await server.patch((await server.recordOf('site/a.jpg')).id, { focus: FOCUS });
    expect(await server.widthOf('site/a.jpg')).toBe(500);

    await source.remove('a.jpg');
    await expect.poll(() => server.widthOf('site/a.jpg')).toBe(404);
    expect((await server.get(`/api/img?id=${id}`)).status).toBe(404);
    expect(await recordsOf(server, '&filter=missing')).toMatchObject({
      'site/a.jpg': { missing: true, focus: FOCUS },
    });
    await source.put({ 'a.jpg': photo });
    await expect.poll(() => server.widthOf('site/a.jpg')).toBe(500);
    expect(await server.recordOf('site/a.jpg')).toMatchObject({ id, focus: FOCUS, missing: false });

    await source.move('a.jpg', 'moved/b.jpg');
    expect(await server.recordOf('site/moved/b.jpg')).toMatchObject({
      id,
      focus: FOCUS,
      path: 'site/moved/b.jpg',
    });
    expect(await server.widthOf('site/a.jpg')).toBe(500);
    await source.put({ 'a.jpg': await jpeg(700) });
    await expect.poll(() => server.widthOf('site/a.jpg')).toBe(700);
    expect(await server.widthOf('site/moved/b.jpg')).toBe(500);
  });

  test('never takes a half-written file for the picture', async () => {
    const half = (bytes) => bytes.subarray(0, Math.floor(bytes.length * 0.7));
    const { source, server } = await mount(kind, { 'known.jpg': await jpeg(500) });
    const known = await server.recordOf('site/known.jpg');
    expect(await server.widthOf('site/known.jpg')).toBe(500);
    const whole = { 'known.jpg': await jpeg(900) };
    for (const format of ['jpeg', 'png', 'webp', 'gif'])
      whole[`new.${format}`] = await positionPicture(900, 300).toFormat(format).toBuffer();

    await source.put(Object.fromEntries(Object.entries(whole).map(([name, bytes]) => [name, half(bytes)])));
    for (const name of Object.keys(whole).slice(1))
      expect(await failure(server.get(urlOf(`site/${name}`))), name).toEqual([422, 'damaged_file']);
    if (kind === 'origin') {
      const asked = source.asked.length;
      await expect
        .poll(() => server.widthOf('site/known.jpg').then(() => source.asked.length))
        .toBeGreaterThan(asked);
    } else expect((await server.scan()).problemCount).toBe(5);
    expect(await server.widthOf('site/known.jpg')).toBe(500);
    expect(await recordsOf(server)).toEqual({ 'site/known.jpg': known });

    await source.put(whole);
    for (const name of Object.keys(whole)) await expect.poll(() => server.widthOf(`site/${name}`)).toBe(900);
    expect((await server.status()).problems).toEqual([]);
  });

  test('loses nothing while it is away, and what is cached is still served', async () => {
    const { source, server } = await mount(kind, {
      'a.jpg': await jpeg(1600, 800),
      'unused.jpg': await jpeg(),
    });
    const before = await server.patch((await server.recordOf('site/a.jpg')).id, { focus: FOCUS });
    const crop = await server.bytes(urlOf('site/a.jpg', '100x100'));
    // A bucket's files are kept from its scan.
    rmSync(path.join(server.dataDir, 'cache', 'storage'), { recursive: true, force: true });

    await source.leave();
    if (kind !== 'origin') expect((await server.scan()).error).toContain('"site" cannot be read');
    await expect
      .poll(() => server.bytes(urlOf('site/a.jpg', '100x100')).then(server.output))
      .toContain('what is cached is served');
    expect(await server.bytes(urlOf('site/a.jpg', '100x100'))).toEqual(crop);
    expect((await server.get(urlOf('site/a.jpg', '99x99'))).status).toBe(200);
    expect(await server.widthOf('site/unused.jpg')).toBe(503);
    expect(await server.recordOf('site/a.jpg')).toEqual(before);

    await source.comeBack();
    await expect.poll(() => server.widthOf('site/unused.jpg')).toBe(400);
    if (kind !== 'origin') expect(await server.scan()).toMatchObject({ error: null, missing: 0 });
  });

  test('serves no hidden file, no other file and nothing outside', async () => {
    const photo = await jpeg();
    const files = { '.secret.jpg': photo, '.git/a.jpg': photo, 'notes.txt': 'Text', 'fake.jpg': '<html>' };
    const { source, server } = await mount(kind, { ...files, '../outside.jpg': photo, 'a.jpg': photo });
    const outside = [
      '../outside.jpg',
      '..\\outside.jpg',
      '%2e%2e/outside.jpg',
      'x/../../outside.jpg',
      '/../outside.jpg',
    ];
    for (const name of [...Object.keys(files), ...outside, 'a.jpg\0', 'a.jpg/'])
      expect(await server.widthOf(`site/${name}`), name).toBe(404);
    expect(await server.widthOf('site/a.jpg')).toBe(400);
    expect(Object.keys(await recordsOf(server))).toEqual(['site/a.jpg']);
    for (const { url } of source.asked ?? []) expect(url).toMatch(/^\/files\/[^.]/);
  });

  test('reports names that differ only in letter case, and never shows one for the other', async () => {
    const { source, server } = await mount(kind, { 'Team.jpg': await jpeg(500) });
    expect(await server.widthOf('site/Team.jpg')).toBe(500);
    await source.put({ 'team.jpg': await jpeg(600) });
    expect(await failure(server.get(urlOf('site/team.jpg')))).toEqual([409, 'name_conflict']);
    expect(await server.widthOf('site/Team.jpg')).toBe(500);
    expect(await server.widthOf('site/TEAM.JPG')).not.toBe(600);
    expect((kind === 'origin' ? await server.status() : await server.scan()).problems).toEqual([
      { path: 'site/team.jpg', message: expect.stringMatching(/letter case.*"site\/Team.jpg"/) },
    ]);
  });

  test('reads sidecars', async () => {
    const files = { 'a.jpg': await jpeg(), 'a.jpg.bak': 'Between the two', 'a.jpg.crop.json': SIDECAR };
    const { server } = await mount(kind, files);
    const marks = { focus: { x: 0.75, y: 0.25 }, area: { x: 0.5, y: 0, width: 0.5, height: 0.5 } };
    if (kind !== 'origin') expect((await recordsOf(server))['site/a.jpg']).toMatchObject(marks);
    expect(await server.recordOf('site/a.jpg')).toMatchObject({
      ...marks,
      focusSource: 'import',
      reviewed: true,
    });
    expect(await server.widthOf('site/a.jpg.crop.json')).toBe(404);
  });
}
