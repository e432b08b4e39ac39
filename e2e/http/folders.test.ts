import { beforeAll, expect, test } from 'vitest';
import { failure } from '../support/client';
import { solidPicture } from '../support/pictures';
import { onBothSetups } from '../support/setups';

onBothSetups((server) => {
  let dot;
  const add = async (...paths) => {
    const records = [];
    for (const path of paths) records.push(await server.upload(path, dot));
    return records;
  };
  const move = (from, to, limit) => server.api('POST', '/api/folders/move', { from, to, limit });

  /** Every page, two at a time. */
  async function all(route, query) {
    const found = [];
    for (let cursor = ''; cursor !== null;) {
      const page = await server.json(`${route}?${new URLSearchParams({ ...query, limit: 2, cursor })}`);
      found.push(...page.items.map(({ path }) => path));
      cursor = page.nextCursor;
    }
    return found;
  }
  const pictures = (query) => all('/api/images', query);
  const folders = (folder) => all('/api/folders', { folder });
  const count = async (query) => (await server.json(`/api/count?${new URLSearchParams(query)}`)).count;

  beforeAll(async () => {
    dot = await solidPicture(8, 8).png().toBuffer();
    await add(
      'Team/b.png',
      'team/2026/c.png',
      'team/2026/may/a.png',
      'team 2/x.png',
      'teams/x.png',
      'team.png',
    );
    await add('team/100% "É"/d.png', 'team/2026-old/e.png', 'team0/x.png');
  });

  test('a folder lists all that is below it, whatever the letter case, and nothing beside it', async () => {
    const inTeam = [
      'Team/b.png',
      'team/2026/c.png',
      'team/2026/may/a.png',
      'team/100% "É"/d.png',
      'team/2026-old/e.png',
    ];
    expect(await pictures({ folder: '/TEAM/', sort: 'oldest' })).toEqual(inTeam);
    expect(await pictures({ folder: 'team' })).toEqual(inTeam.toReversed());
    expect(await pictures({ folder: 'team/100% "é"'.normalize('NFD') })).toEqual([inTeam[3]]);
    expect(await pictures({ folder: 'team', q: 'may' })).toEqual([inTeam[2]]);
    expect(await pictures({ folder: 'tea_' })).toEqual([]);
    expect([await count({ folder: 'team' }), await count({ folder: 'team', q: '2026' })]).toEqual([5, 3]);
  });

  test('each folder is listed once, and goes with its last picture', async () => {
    expect((await folders('')).sort()).toEqual(['Team', 'team 2', 'team0', 'teams']);
    expect((await folders('team')).sort()).toEqual(['team/100% "É"', 'team/2026', 'team/2026-old']);
    const [{ id }] = await add('teams/brief/x.png');
    expect(await folders('teams')).toEqual(['teams/brief']);
    await server.api('DELETE', `/api/images/${id}`);
    expect(await folders('teams')).toEqual([]);
  });

  test('a folder whose name is a space opens', async () => {
    await add(' /space.png');
    expect(await pictures({ folder: ' ' })).toEqual([' /space.png']);
  });

  test('a large folder hides none that follow it', async () => {
    await add(...Array.from({ length: 30 }, (_, index) => `many/a/${index}.png`), 'many/b/x.png');
    expect(await folders('many')).toEqual(['many/a', 'many/b']);
  });

  test('names sort as people count, and paging outlasts a rename', async () => {
    const sorted = [
      'n/z/a.png',
      'n/a.png',
      'n/a-2.png',
      'n/Éclair.png',
      'n/IMG_9.png',
      'n/img_010.png',
      'n/IMG_100.png',
    ];
    const records = await add(...[5, 0, 6, 2, 1, 4, 3].map((index) => sorted[index]));
    expect(await pictures({ folder: 'n', sort: 'name' })).toEqual(sorted);

    const { nextCursor } = await server.json('/api/images?folder=n&sort=name&limit=3');
    await server.patch(records[3].id, { path: 'elsewhere/zz.png' });
    const { items } = await server.json(`/api/images?folder=n&sort=name&cursor=${nextCursor}`);
    expect(items.map(({ path }) => path)).toEqual(sorted.slice(3));
  });

  test('a blank alt text is a missing one', async () => {
    const [described, blank] = await add('alt/described.png', 'alt/blank.png');
    await server.patch(described.id, { alt: 'A dot' });
    await server.patch(blank.id, { alt: '  ' });
    expect(await pictures({ folder: 'alt', filter: 'no-alt' })).toEqual(['alt/blank.png']);
    expect(await count({ folder: 'alt', filter: 'no-alt' })).toBe(1);
  });

  test('a moved folder keeps every old URL', async () => {
    const paths = Array.from({ length: 23 }, (_, index) => `shoot/${index % 2 ? 'day 2/' : ''}${index}.png`);
    await add(...paths, 'archive/2026/there.png');
    const step = async (...given) => (await move(...given)).json();
    expect(await step('Shoot', 'archive/2026', 2)).toEqual({ folder: 'archive/2026', moved: 2, left: 21 });
    expect(await step('Shoot', 'archive/2026')).toMatchObject({ moved: 21, left: 0 });
    expect(await step('archive', 'Archive', 20)).toMatchObject({ moved: 20, left: 4 });
    expect(await step('archive', 'Archive', 20)).toMatchObject({ moved: 4, left: 0 });

    expect(await count({ folder: 'shoot' })).toBe(0);
    for (const path of paths) {
      const info = await server.get(`/api/info?src=${encodeURIComponent(path)}`);
      expect((await info.json()).path).toBe(path.replace('shoot', 'Archive/2026'));
    }
  });

  test('a folder that cannot move whole does not move at all', async () => {
    await add('from/a.png', 'from/z.png', 'to/Z.png');
    expect(await failure(move('from', 'to'))).toEqual([409, 'path_taken']);
    expect(await failure(move('from', 'from/inside'))).toEqual([400, 'invalid_path']);
    await add('from/from/b.png');
    expect(await failure(move('from', ''))).toEqual([400, 'invalid_path']);
    expect(await failure(move('from', 'a/../b'))).toEqual([400, 'invalid_path']);
    expect(await failure(move('from', 'x'.repeat(765)))).toEqual([400, 'invalid_path']);
    expect(await failure(move('', 'to'))).toEqual([400, 'invalid_path']);
    expect(await failure(move('nowhere', 'to'))).toEqual([404, 'not_found']);
    expect(await count({ folder: 'from' })).toBe(3);
  });

  test.each(['folder=a/../b', 'folder=a%00', 'sort=size', 'sort=name&cursor=1.AAAA', 'cursor=x'])(
    'the list refuses %s',
    async (query) => expect((await server.api('GET', `/api/images?${query}`)).status).toBe(400),
  );
});
