import { expect, test } from 'vitest';
import { jpeg, recordsOf } from '../moving/support';
import { failure } from '../support/client';
import { mount, urlOf } from './support';

const SLOW = { CROPUP_SOURCE_CHECK_SECONDS: '3600' };

test('a picture appears on first use, with one fetch, and a made-up query makes no other', async () => {
  const { source, server } = await mount('origin', { 'a.jpg': await jpeg(500) }, SLOW);
  expect(await server.status()).toMatchObject({ kind: 'origin', pictures: 0, scan: null });
  const names = ['a.jpg', 'a.jpg', 'a.jpg?v=1', 'a.jpg?v=2/b.jpg'];
  expect(await Promise.all(names.map((name) => server.widthOf(`site/${name}`)))).toEqual([
    500, 500, 500, 500,
  ]);
  expect((await server.get(urlOf('site/a.jpg', '90x90', { x: '1' }))).status).toBe(200);
  expect(source.asked.map(({ url }) => url)).toEqual(['/files/a.jpg', '/files/a.jpg.crop.json']);

  for (const name of ['a.jpg#1', 'a.jpg%3Fv=1', 'a.jpg;v=1'])
    expect(await server.widthOf(`site/${name}`)).toBe(404);
  expect(Object.keys(await recordsOf(server))).toEqual(['site/a.jpg']);
  expect(await failure(server.api('POST', '/api/sources/scan', { name: 'site' }))).toEqual([
    400,
    'invalid_body',
  ]);
});

test('an unchanged picture is not sent again', async () => {
  const { source, server } = await mount('origin', { 'a.jpg': await jpeg() });
  await expect.poll(() => server.widthOf('site/a.jpg').then(() => source.asked.at(-1).status)).toBe(304);
  expect((await server.recordOf('site/a.jpg')).version).toBe(1);
});

test('it follows the rules for remote pictures', async () => {
  const photo = await jpeg();
  const files = { 'a.jpg': photo, 'large.jpg': Buffer.alloc(200_000), '/other/b.jpg': photo };
  const { source, server } = await mount('origin', files, { ...SLOW, CROPUP_REMOTE_MAX_MB: '0.1' });
  source.redirects.set('within.jpg', '/files/a.jpg').set('beyond.jpg', '/other/b.jpg');
  expect(await server.widthOf('site/within.jpg')).toBe(400);
  expect(await failure(server.get(urlOf('site/beyond.jpg')))).toEqual([403, 'remote_not_allowed']);
  expect(await failure(server.get(urlOf('site/large.jpg')))).toEqual([413, 'remote_too_large']);
  // Mounting it does not open its host to every URL.
  expect(await failure(server.get(urlOf(`${source.url}/other/b.jpg`)))).toEqual([403, 'remote_not_allowed']);
  expect(source.asked.map(({ url }) => url)).not.toContain('/other/b.jpg');

  const guarded = await mount('origin', files, { CROPUP_REMOTE_PRIVATE_RANGES: '' });
  expect(await failure(guarded.server.get(urlOf('site/a.jpg')))).toEqual([403, 'remote_not_allowed']);
  expect(guarded.source.asked).toEqual([]);
});

test('a request that is refused does not reach the origin', async () => {
  const signed = await mount('origin', { 'a.jpg': await jpeg() }, { CROPUP_REQUIRE_SIGNED: 'on' });
  for (const url of [urlOf('site/a.jpg'), '/media/site/a.jpg?width=100'])
    expect(await failure(signed.server.get(url))).toEqual([403, 'signature_required']);
  expect(signed.source.asked).toEqual([]);

  const { source, server } = await mount('origin', {}, { ...SLOW, CROPUP_RENDERS_PER_MINUTE: '2' });
  expect(await failure(server.get(urlOf('site/0.jpg', 'nothing')))).toEqual([400, 'unknown_alias']);
  expect((await server.get(urlOf('upload.jpg', '-', { fallback: 'site/0.jpg' }))).status).toBe(404);
  const statuses = [];
  for (const name of [1, 1, 2, 3]) statuses.push(await server.widthOf(`site/${name}.jpg`));
  expect(statuses).toEqual([404, 404, 404, 429]);
  expect(source.asked.map(({ url }) => url)).toEqual(['/files/1.jpg', '/files/2.jpg']);
});
