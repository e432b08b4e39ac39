import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { signPicture } from '../../lib/access/signing';
import { filesUnder } from '../support/files';
import { decode, solidPicture } from '../support/pictures';
import { runCropUp, startServer } from '../support/server';
import { startBackends, useServer } from '../support/setups';

const KEY = 'a-signing-key-for-tests';
const server = useServer({ env: { CROPUP_SIGNING_KEYS: KEY, CROPUP_WARM: 'off' } });
const picture = (colour) => solidPicture(600, 400, colour).png().toBuffer();

async function wholeAnswer(route, method) {
  const response = await fetch(server.url + route, { method });
  const headers = [...response.headers].filter(([name]) => !['date', 'x-request-id'].includes(name));
  return { route, method, status: response.status, headers, body: await response.text() };
}

test.each(['x.png', 'media/y.png', 'dnn-file/7'])(
  'the private picture %s answers exactly as a missing one, on every route',
  async (name) => {
    await server.tryUpload('public.png', await picture('blue'));
    const short = name.replace('media/', '');
    const routes = [name, short, `media/${short}`]
      .flatMap((src) => [
        `/api/img?src=${src}`,
        `/api/info?src=${src}`,
        `/img/thumb/${src}`,
        `/media/${src}?width=9`,
        `/CropUp/thumb/${src}`,
        `/${src}?mode=crop-up&width=9&height=9`,
        `/dnnimagehandler.ashx?mode=file&file=${src}`,
        `/dnnimagehandler.ashx?mode=file&url=http://site.invalid/${src}`,
        `/img/thumb/public.png?watermark=${src}`,
        `/img/thumb/absent.png?fallback=${src}`,
      ])
      .concat('/dnnimagehandler.ashx?mode=securefile&fileid=7')
      .flatMap((route) =>
        [
          '',
          'page=9',
          'grant=1.wrong',
          `grant=${signPicture(name, { key: KEY })}`,
          'fallback=public.png',
        ].map((more) => `${route}${route.includes('?') ? '&' : '?'}${more}`),
      );
    const answers = async () => {
      const all = [];
      for (const route of routes)
        for (const method of ['GET', 'HEAD']) all.push(await wholeAnswer(route, method));
      return all;
    };

    // Twice, so that the fallback comes from the cache both times.
    await answers();
    const missing = await answers();
    expect((await server.tryUpload(name, await picture('red'), { private: 'true' })).status).toBe(201);
    expect(await answers()).toEqual(missing);
  },
);

test('an old URL opens a private picture for an editor and for a grant', async () => {
  await server.upload('media/hidden.png', await picture('red'), { private: true });
  const grant = signPicture('media/hidden.png', { key: KEY, expiresAt: new Date(Date.now() + 600_000) });
  for (const pending of [
    server.api('GET', '/media/hidden.png'),
    server.get(`/media/hidden.png?grant=${grant}`),
  ])
    expect((await pending).status).toBe(200);
});

test('an old URL follows at once when a better match comes and goes', async () => {
  const red = async (route) => (await decode(await server.bytes(route))).at(0, 0)[0] > 128;
  await server.upload('media/a.png', await picture('blue'));
  expect([await red('/media/a.png'), await red('/media/a.png')]).toEqual([false, false]);
  const { id } = await server.upload('a.png', await picture('red'));
  expect([await red('/media/a.png'), await red('/media/a.png?x=1')]).toEqual([true, true]);

  const since = (await server.get('/media/a.png')).headers.get('last-modified');
  await server.api('DELETE', `/api/images/${id}`);
  expect((await server.get('/media/a.png', { 'if-modified-since': since })).status).toBe(200);
  expect(await red('/media/a.png')).toBe(false);
});

test('the history has every change of privacy and max age, and the trash', async () => {
  const { id } = await server.upload('story.png', await picture('red'), { private: true });
  await server.patch(id, { private: false, maxAge: 5 });
  await server.api('DELETE', `/api/images/${id}`);
  await server.api('POST', `/api/images/${id}/restore`);
  const form = new FormData();
  form.set('file', new Blob([await picture('lime')]));
  form.set('private', 'true');
  await server.api('PUT', `/api/images/${id}/original`, form);
  const { items } = await server.json(`/api/images/${id}/history`);
  expect(items.reverse().map((save) => `${save.action} ${save.private} ${save.maxAge}`)).toEqual([
    'upload false null',
    'edit true null',
    'edit false 5',
    'trash false 5',
    'restore false 5',
    'replace true 5',
  ]);
});

const erase = async (on, id) => {
  for (const route of ['images', 'trash'])
    expect((await on.api('DELETE', `/api/${route}/${id}`)).status).toBe(204);
};

/** A picture that is in use: at its own size, cropped, and as another's watermark. */
async function use(on) {
  for (const route of [
    '/img/-/doomed.png',
    '/img/thumb/doomed.png',
    '/img/thumb/kept.png?watermark=doomed.png',
  ])
    await on.bytes(route);
}

test('erasing takes renditions, levels and originals from the disk and from the next backup', async () => {
  const own = await startServer({ env: { CROPUP_WARM: 'off' } });
  onTestFinished(() => own.dispose());
  const files = () =>
    ['data/originals', 'data/levels', 'data/cache', 'backup/originals'].flatMap((folder) =>
      filesUnder(own.folder, folder),
    );
  const backUp = async () => expect(await runCropUp(['backup', 'backup'], own)).toMatchObject({ code: 0 });
  await own.upload('kept.png', await picture('blue'));
  await own.bytes('/img/thumb/kept.png');
  await backUp();
  const before = files();

  const { id } = await own.upload('doomed.png', await picture('red'), { alt: 'A secret to forget żółw' });
  await own.api('PUT', `/api/images/${id}/original`, await picture('lime'));
  await use(own);
  await backUp();
  expect(files().length).toBeGreaterThanOrEqual(before.length + 9);

  await erase(own, id);
  expect(filesUnder(own.dataDir, 'cache')).toHaveLength(1);
  await backUp();
  expect(files()).toEqual(before);
  // The search index would hold the rarest letters of the text.
  const traces = ['A secret to forget', 'doomed.png', 'ołw'];
  const databases = ['data', 'backup']
    .flatMap((folder) => filesUnder(own.folder, folder))
    .filter((file) => /\.db(-wal)?$/.test(file));
  expect(databases.flatMap((file) => traces.filter((trace) => readFileSync(file).includes(trace)))).toEqual(
    [],
  );
});

test(
  'erasing reaches other servers, one that is off, and a store that is down',
  { tags: 'release' },
  async () => {
    const backends = await startBackends();
    const env = { ...backends.env, CROPUP_WARM: 'off' };
    const servers = await Promise.all([0, 1, 2].map(() => startServer({ env })));
    onTestFinished(() => Promise.all(servers.map((each) => each.dispose())).then(backends.dispose));
    const [eraser, running, off] = servers;
    const cached = (on) =>
      filesUnder(on.dataDir, 'cache').filter(
        (file) => !file.includes(`${path.sep}tmp${path.sep}`, on.dataDir.length),
      );
    const stored = () =>
      filesUnder(backends.s3.folder, 'pictures/site/a').filter((file) => /originals|levels/.test(file));

    await eraser.upload('kept.png', await picture('blue'));
    const before = stored();
    const { id } = await eraser.upload('doomed.png', await picture('red'));
    for (const on of [running, off]) {
      await use(on);
      // Three renditions, the original, and a level of each picture.
      await expect.poll(() => cached(on).length).toBeGreaterThanOrEqual(6);
    }
    await Promise.all([off.stop(), backends.s3.stop()]);
    await eraser.api('DELETE', `/api/images/${id}`);
    expect((await eraser.api('DELETE', `/api/trash/${id}`)).status).toBe(503);
    await expect.poll(() => cached(running)).toHaveLength(1);

    await backends.s3.start();
    servers.push(await startServer({ env, folder: off.folder }));
    await expect.poll(() => cached(off)).toHaveLength(1);
    await expect.poll(stored).toEqual(before);
  },
);
