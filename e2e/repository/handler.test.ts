import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, expect, test, vi } from 'vitest';
import { signUrl } from '../../lib/access/signing';
import { sha256 } from '../../lib/support/crypto';
import { listen } from '../component/support/listen';
import { failure } from '../support/client';
import { filesUnder } from '../support/files';
import { serveFiles } from '../support/fileServer';
import { decode, edgeDistance, photoLike, shownWindow } from '../support/pictures';
import { startServer } from '../support/server';
import { EDITS, FOCUS, SIZE, editsOf, project, ramp, removeProjects } from './support';

const { repositoryHandler } = await import(pathToFileURL(path.resolve('dist/node/handlerRuntime.js')).href);

afterEach(() => {
  vi.unstubAllEnvs();
  removeProjects();
});

const picture = await ramp();
const BROWSER = { accept: 'image/avif,image/webp,*/*' };

async function handlerSite(more = {}) {
  const suggestion = {
    source: 'faces',
    focus: FOCUS,
    area: { x: 0.8, y: 0, width: 0.2, height: 0.3 },
    checksum: sha256(picture),
  };
  const site = project({
    ...Object.fromEntries(
      ['a.jpg', 'img/turned å.jpg', 'secret.jpg', 'old.jpg'].map((name) => [`public/${name}`, picture]),
    ),
    'public/photo.jpg': await photoLike(900, 600).jpeg().toBuffer(),
    'public/notes.txt': 'No picture',
    [EDITS]: editsOf(
      { path: 'a.jpg', alt: 'A', credit: 'Someone', suggestion },
      { path: 'img/turned å.jpg', focus: FOCUS, rotation: 90, keepWhole: true },
      { path: 'secret.jpg', private: true },
      { path: 'old.jpg', trashed: true },
    ),
  });
  const temp = project();
  vi.stubEnv('TMPDIR', temp.folder);
  const options = { folder: path.join(site.folder, 'public'), edits: path.join(site.folder, EDITS), ...more };
  const handlerOf = (given = {}) => {
    const handler = repositoryHandler({ ...options, ...given }, 'site-version');
    return (route, headers = {}, method = 'GET') =>
      handler(new Request(`http://site.example${route}`, { headers, method }));
  };
  return { ...site, temp, handlerOf, get: handlerOf() };
}

const bytesOf = async (pending) => Buffer.from(await (await pending).arrayBuffer());

test('it gives the records, revisions and windows of a server', async () => {
  const { get, folder } = await handlerSite();
  const server = await startServer({ folder, args: ['public', '--edits', EDITS] });
  try {
    for (const query of [
      'src=a.jpg&args=thumb',
      'src=/A.JPG&args=400x300',
      'src=img/turned%20%C3%A5.jpg&args=banner',
      'src=a.jpg&args=384x-&ratio=1:2',
    ]) {
      const {
        id: _id,
        createdAt: _made,
        updatedAt: _saved,
        placeholder: _tiny,
        ...shared
      } = await server.json(`/api/info?${query}`);
      expect(await (await get(`/api/info?${query}`)).json()).toMatchObject(shared);
    }
    const { crop } = await server.json('/api/info?src=a.jpg&args=thumb');
    for (const route of ['/api/img?src=a.jpg&args=thumb', '/img/thumb/a.jpg', '/shop/img/thumb/a.jpg'])
      expect(edgeDistance(await shownWindow(await bytesOf(get(route)), SIZE), crop)).toBeLessThan(8);
    expect((await get('/img/thumb/img/turned%20%C3%A5.jpg')).status).toBe(200);
    expect(await (await get('/api/config')).json()).toMatchObject({
      referenceWidth: 620,
      limits: { sizeStep: 100 },
    });
  } finally {
    await server.stop();
  }
});

test('its first answer is final, and it has written all that it will, to the temporary folder alone', async () => {
  const { get, folder, temp, handlerOf } = await handlerSite();
  const before = filesUnder(folder);
  const { revision } = await (await get('/api/info?src=photo.jpg')).json();
  const route = '/api/img?src=photo.jpg&args=400x300';
  const first = await get(`${route}&v=${revision}`, BROWSER);
  const written = filesUnder(temp.folder);
  const immutable = 'public, max-age=31536000, immutable';
  expect(Object.fromEntries(first.headers)).toMatchObject({
    ...{ 'content-type': 'image/avif', 'x-rendition': 'final', vary: 'Accept', 'x-cache': 'MISS' },
    ...{ 'cache-control': immutable, 'cdn-cache-control': immutable, 'access-control-allow-origin': '*' },
  });
  const bytes = await bytesOf(first);
  expect(written.some((file) => readFileSync(file).includes(bytes))).toBe(true);
  expect(filesUnder(folder)).toEqual(before);

  const again = await handlerOf({ sizeStep: 50 })(route, BROWSER);
  expect([again.headers.get('x-cache'), again.headers.get('cache-control')]).toEqual([
    'HIT',
    'public, max-age=60',
  ]);
  expect((await get(`${route}&v=site-version`)).headers.get('cache-control')).toBe(immutable);
  expect((await get(route, { ...BROWSER, 'if-none-match': first.headers.get('etag') })).status).toBe(304);
  expect((await get(route)).headers.get('content-type')).toBe('image/jpeg');
  expect([(await bytesOf(get(route, {}, 'HEAD'))).length, (await get(route, {}, 'POST')).status]).toEqual([
    0, 405,
  ]);
});

test('a stranger gets a bounded set of sizes, and nothing that is hidden', async () => {
  const key = 'a-key-that-is-long-enough-to-sign';
  vi.stubEnv('CROPUP_SIGNING_KEYS', key);
  const { get } = await handlerSite();
  const ask = (query) => get(`/api/img?src=a.jpg&${query}`);
  for (const query of [
    'args=301x200',
    'args=-',
    'args=thumb&blur=3',
    'args=641x-&ratio=own',
    'args=640x-&ratio=51:50',
    'args=640x-&ratio=own&quality=81',
  ])
    expect(await failure(ask(query)), query).toEqual([403, 'size_not_allowed']);
  for (const query of ['args=banner&dpr=2', 'args=1200x630', 'args=48x-&ratio=16:9&quality=75'])
    expect((await ask(query)).status, query).toBe(200);
  expect((await decode(await bytesOf(get(signUrl('/api/img?src=a.jpg&args=301x200', { key }))))).width).toBe(
    301,
  );

  for (const src of ['secret.jpg', 'old.jpg', 'gone.jpg', 'notes.txt', `../${EDITS}`])
    for (const route of ['img', 'info'])
      expect(await failure(get(`/api/${route}?src=${src}&args=thumb`)), src).toEqual([404, 'not_found']);
  expect((await get('/api/img?src=secret.jpg&args=thumb&fallback=a.jpg')).status).toBe(200);
  expect(await failure(get('/api/img?src=https://elsewhere.example/a.jpg&args=thumb'))).toEqual([
    403,
    'remote_not_allowed',
  ]);
});

test('a change to the file of edits counts at once, and a bad or missing file is an error', async () => {
  const site = await handlerSite();
  expect((await site.get('/img/thumb/a.jpg')).status).toBe(200);
  site.write({ [EDITS]: editsOf({ path: 'a.jpg', private: true }) });
  expect((await site.get('/img/thumb/a.jpg')).status).toBe(404);
  for (const [change, message] of [
    [() => site.write({ [EDITS]: editsOf({ path: 'a.jpg', privat: true }) }), `${EDITS}: line 5: `],
    [() => site.remove(EDITS), `Cannot read ${EDITS}: `],
  ]) {
    change();
    const answer = await site.get('/img/thumb/a.jpg');
    expect([answer.status, (await answer.json()).error.message.slice(0, message.length)]).toEqual([
      500,
      message,
    ]);
  }
});

test('the folder may be a URL', async () => {
  const site = await handlerSite();
  const host = await serveFiles(path.join(site.folder, 'public'), '/static/');
  try {
    const get = site.handlerOf({ folder: `${host.url}/static` });
    const infoFrom = async (from) => (await from('/api/info?src=img/turned%20%C3%A5.jpg&args=banner')).json();
    expect(await infoFrom(get)).toEqual(await infoFrom(site.get));
    const statuses = ['a.jpg', 'secret.jpg', 'gone.jpg'].map(
      async (name) => (await get(`/img/thumb/${name}`)).status,
    );
    expect(await Promise.all(statuses)).toEqual([200, 404, 404]);
  } finally {
    host.close();
  }
});

test('with the site itself as its folder, the route does not fetch from itself in circles', async () => {
  const site = await handlerSite();
  let calls = 0;
  const host = await listen(async ({ url, headers }, response) => {
    calls++;
    response.writeHead((await get(url, { 'user-agent': headers['user-agent'] })).status).end();
  });
  const get = site.handlerOf({ folder: host.url });
  const { status } = await get(`${'/img/100x100'.repeat(5)}/a.jpg`).finally(host.close);
  expect([status, calls]).toEqual([404, 1]);
});
