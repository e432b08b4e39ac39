import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { jpeg, recordsOf } from '../moving/support';
import { runCropUp, scratchFolder } from '../support/server';
import { mount, serve } from './support';

const files = Object.fromEntries(
  await Promise.all([...'abcdef'].map(async (name, at) => [`${name}.jpg`, await jpeg(120 + at, 60)])),
);
const widths = (server, names) => Promise.all(names.map((name) => server.widthOf(`site/${name}`)));

test('the trash goes into the edits file, and from there to a deploy', async () => {
  const { server, env } = await mount('folder', files);
  const records = await recordsOf(server);
  await server.patch(records['site/b.jpg'].id, { private: true, alt: 'B' });
  const upload = await server.upload('mine.jpg', files['a.jpg']);
  for (const { id } of [records['site/a.jpg'], records['site/b.jpg'], upload])
    await server.api('DELETE', `/api/images/${id}`);
  const file = path.join(server.folder, 'edits.json');
  await server.run('export', '--edits', file);
  expect(JSON.parse(readFileSync(file, 'utf8')).pictures).toEqual([
    { path: 'site/a.jpg', trashed: true },
    { path: 'site/b.jpg', alt: 'B', private: true, trashed: true },
  ]);

  const folder = scratchFolder();
  await runCropUp(['import', file], { folder });
  const [fresh, running] = [await serve({ folder, env }), await serve({ env })];
  await running.settled();
  expect((await running.run('import', file)).output).toContain('2 updated');
  for (const deploy of [fresh, running]) {
    await expect.poll(() => widths(deploy, ['a.jpg', 'b.jpg', 'c.jpg'])).toEqual([404, 404, 122]);
    expect((await deploy.run('export', '--edits', '-')).output).toBe(readFileSync(file, 'utf8'));
  }

  await running.api(
    'POST',
    `/api/images/${(await recordsOf(running, '&filter=trash'))['site/a.jpg'].id}/restore`,
  );
  expect((await running.run('import', file)).output).toContain('An editor has taken it out of the trash');
  expect(await widths(running, ['a.jpg'])).toEqual([120]);
});

test('an entry that is refused still hides its picture, if it may have been meant to', async () => {
  const { source, server } = await mount('folder', files);
  const pictures = [
    { path: 'site/a.jpg', private: true, focus: { x: 7, y: 0 } },
    { path: 'site/b.jpg', Privat: 'yes' },
    { path: 'site/c.jpg', trashed: true, alt: 5 },
    { path: 'site/d.jpg', private: false, alt: 5 },
    { path: 'site/e.jpg', alt: 'First' },
    { path: 'site/e.jpg', private: true },
    { path: 'site/later.jpg', private: true, maxAge: -1 },
  ];
  writeFileSync(
    path.join(server.folder, 'edits.json'),
    JSON.stringify({ format: 'cropup-edits', version: 1, pictures }),
  );
  await server.run('import', 'edits.json', '--dry-run');
  expect(Object.values(await recordsOf(server)).filter((record) => record.private)).toEqual([]);
  expect(await server.run('import', 'edits.json')).toEqual({
    code: 1,
    output: expect.stringContaining('made private all the same'),
  });
  await source.put({ 'later.jpg': await jpeg(200, 60) });
  expect(await widths(server, ['a.jpg', 'b.jpg', 'c.jpg', 'd.jpg', 'e.jpg', 'later.jpg'])).toEqual([
    404, 404, 404, 123, 404, 404,
  ]);
});

test.each(['folder', 'bucket'])(
  'in a %s, what a NAS has deleted or someone has set aside is not served',
  async (kind) => {
    const { source, server } = await mount(kind, files);
    const moves = {
      'a.jpg': '#recycle/a.jpg',
      'b.jpg': '@Recycle/b.jpg',
      'c.jpg': '$RECYCLE.BIN/c.jpg',
      'd.jpg': 'd.jpg.bak',
      'e.jpg': 'e.jpg.resources',
    };
    for (const [from, to] of Object.entries(moves)) await source.move(from, to);
    expect(await server.scan()).toMatchObject({ pictures: 1, missing: 5, problems: [] });
    expect(await widths(server, Object.entries(moves).flat())).toEqual(Array(10).fill(404));
  },
);

test('CROPUP_SOURCE_EXCLUDE closes pictures that were served, also through a link', async () => {
  const { source, server, env } = await mount('folder', {
    'a.jpg': files['a.jpg'],
    'staff/b.jpg': files['b.jpg'],
  });
  const { id } = await server.recordOf('site/staff/b.jpg');
  expect(await widths(server, ['staff/b.jpg'])).toEqual([121]);
  await server.stop();
  symlinkSync('staff', path.join(source.root, 'team'));
  const strict = await serve({
    folder: server.folder,
    env: { ...env, CROPUP_SOURCE_EXCLUDE: '*.pdf,staff/**' },
  });
  expect(await widths(strict, ['a.jpg', 'staff/b.jpg', 'STAFF/b.jpg', 'team/b.jpg'])).toEqual([
    120, 404, 404, 404,
  ]);
  expect((await strict.get(`/api/img?id=${id}`)).status).toBe(404);
  expect(await strict.settled()).toMatchObject({ pictures: 1, missing: 1 });
});
