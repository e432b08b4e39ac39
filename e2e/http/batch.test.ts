import { expect, test } from 'vitest';
import { failure } from '../support/client';
import { solidPicture } from '../support/pictures';
import { onBothSetups } from '../support/setups';

const picture = (colour = 'teal', width = 40) => solidPicture(width, 30, colour).png().toBuffer();

onBothSetups(
  (server) => {
    const add = async (path) => (await server.upload(path, await picture())).id;
    const send = (body) => server.api('POST', '/api/images/batch', body);
    const batch = async (ids, action, more = {}) =>
      (await (await send({ ids, action, ...more })).json()).items;
    const outcomes = (items) => items.map(({ ok, error }) => ok || error.code);

    test('each picture of a move has its own outcome, and old URLs work', async () => {
      const ids = [await add('one/a.png'), await add('two/A.png'), 'gone', await add('b.png')];
      const items = await batch(ids, 'move', { folder: 'new/' });
      expect(items.map(({ id }) => id)).toEqual(ids);
      expect(outcomes(items)).toEqual([true, 'path_taken', 'not_found', true]);
      expect(items[1].error.message).toContain('new/a.png');
      expect(items[3].record).toEqual({ ...(await server.json(`/api/images/${ids[3]}`)), path: 'new/b.png' });
      expect((await server.get('/img/-/one/a.png')).status).toBe(200);
      expect((await batch([ids[0]], 'move', { folder: '' }))[0].record.path).toBe('a.png');
    });

    test('tags are added to those that a picture has, can be searched, and can be taken off', async () => {
      const ids = [await add('t1.png'), await add('t2.png')];
      await server.patch(ids[0], { tags: ['Harbour'] });
      const tagsOf = (items) => items.map(({ record }) => record.tags);
      expect(tagsOf(await batch(ids, 'tag', { tags: ['harbour', ' Fähre '] }))).toEqual([
        ['Harbour', 'Fähre'],
        ['harbour', 'Fähre'],
      ]);
      expect((await server.json('/api/images?q=fahre')).items).toHaveLength(2);
      expect(tagsOf(await batch(ids, 'untag', { tags: ['FÄHRE'] }))).toEqual([['Harbour'], ['harbour']]);
      const hundred = Array.from({ length: 100 }, (_, index) => `tag ${index}`);
      expect(outcomes(await batch([ids[0]], 'tag', { tags: hundred }))).toEqual(['invalid_body']);
    });

    test('privacy takes effect at once, and reviews nothing', async () => {
      const id = await add('secret.png');
      const status = async () => (await server.get('/img/-/secret.png')).status;
      expect(await status()).toBe(200);
      expect((await batch([id], 'private'))[0].record.reviewed).toBe(false);
      expect(await status()).toBe(404);
      await batch([id], 'public');
      expect(await status()).toBe(200);
    });

    test('accepting confirms suggestions, but not marks that were made for another file', async () => {
      const [suggested, reshaped] = [await add('suggested.png'), await add('reshaped.png')];
      await server.api('POST', `/api/images/${suggested}/suggest`);
      await server.patch(reshaped, { focus: { x: 0.1, y: 0.1 } });
      await server.api('PUT', `/api/images/${reshaped}/original`, await picture('red', 90));
      const items = await batch([suggested, reshaped], 'accept');
      expect(outcomes(items)).toEqual([true, 'no_suggestion']);
      expect(items[0].record).toMatchObject({ reviewed: true, focusSource: 'editor' });
    });

    test('pictures go to the trash and back, and only those in it are erased', async () => {
      const ids = [await add('x1.png'), await add('x2.png'), await add('x3.png'), await add('x4.png')];
      await batch(ids, 'trash');
      await add('x2.png');
      expect(outcomes(await batch(ids.slice(0, 2), 'restore'))).toEqual([true, 'path_taken']);
      expect(outcomes(await batch(ids.slice(0, 2), 'erase'))).toEqual(['not_in_trash', true]);
      expect(await (await server.api('DELETE', '/api/trash')).json()).toEqual({ erased: 2, kept: [] });
      const statuses = ids.map(async (id) => (await server.api('GET', `/api/images/${id}/original`)).status);
      expect(await Promise.all(statuses)).toEqual([200, 404, 404, 404]);
    });

    test('a batch that makes no sense is refused whole', async () => {
      const ids = [await add('still.png')];
      for (const body of [
        { ids },
        { ids: [], action: 'trash' },
        { ids, action: 'move' },
        { ids, action: 'tag', tags: [' '] },
      ])
        expect(await failure(send(body))).toEqual([400, 'invalid_body']);
      expect(await failure(send({ ids: Array(501).fill(ids[0]), action: 'trash' }))).toEqual([
        400,
        'invalid_body',
      ]);
      expect(await failure(send({ ids, action: 'move', folder: '..' }))).toEqual([400, 'invalid_path']);
      expect((await server.json(`/api/images/${ids[0]}`)).version).toBe(1);
    });

    test('an upload tells when the same file is there already', async () => {
      const bytes = await picture('orchid');
      const first = await server.tryUpload('first.png', bytes);
      expect(first.headers.get('x-duplicate-of')).toBeNull();
      const { id } = await first.json();
      expect((await server.tryUpload('second.png', bytes)).headers.get('x-duplicate-of')).toBe(id);
      const isSameFile = async (file) =>
        (await (await server.tryUpload('first.png', file)).json()).error.isSameFile;
      expect([await isSameFile(bytes), await isSameFile(await picture())]).toEqual([true, false]);
    });
  },
  { env: { CROPUP_SUGGEST: 'metadata' } },
);
