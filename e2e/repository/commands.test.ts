import { afterEach, expect, test } from 'vitest';
import { sha256 } from '../../lib/support/crypto';
import { edgeDistance } from '../support/pictures';
import { startServer } from '../support/server';
import { EDITS, FOCUS, editsOf, project, ramp, removeProjects } from './support';

const servers = [];
afterEach(async () => {
  await Promise.all(servers.splice(0).map((server) => server.stop()));
  removeProjects();
});

async function serve({ folder }, args, env = {}) {
  const server = await startServer({ folder, args, env });
  servers.push(server);
  return server;
}

async function framedSite() {
  const picture = await ramp();
  const suggestion = { source: 'faces', focus: FOCUS, checksum: sha256(picture) };
  return project({
    'public/team/a.jpg': picture,
    'public/secret.jpg': await ramp({ width: 500, height: 500 }),
    [EDITS]: editsOf({ path: 'secret.jpg', private: true }, { path: 'team/a.jpg', suggestion }),
  });
}

test.each([[[]], [['--workers', '2']]])(
  'serve --edits %j has the file from its first answer, and follows it',
  async (more) => {
    const site = await framedSite();
    const server = await serve(site, ['public', '--edits', EDITS, ...more], { CROPUP_SUGGEST: 'metadata' });
    expect((await server.get('/img/thumb/secret.jpg')).status).toBe(404);
    const first = await server.json('/api/info?src=team/a.jpg');
    expect(first).toMatchObject({ focus: FOCUS, focusSource: 'faces' });
    await expect
      .poll(async () => (await server.json('/api/sources')).items[0])
      .toMatchObject({ awaitingSuggestion: 0, scan: { isUnderWay: false } });
    expect((await server.json('/api/info?src=team/a.jpg')).revision).toBe(first.revision);

    const text = editsOf({ path: 'team/a.jpg', alt: 'Pulled' });
    site.write({ [EDITS]: text });
    await expect.poll(async () => (await server.json('/api/info?src=team/a.jpg')).alt).toBe('Pulled');
    await server.patch(first.id, { caption: 'Only here' });
    await server.stop();
    expect([site.text(EDITS), server.output()]).toEqual([text, expect.not.stringContaining('not in use')]);
  },
);

test('serve says that a file of edits lies unused, and does not start with a bad or a missing one', async () => {
  const site = await framedSite();
  const server = await serve(site, ['public']);
  await expect.poll(server.output).toContain(`--edits ${EDITS}`);
  const failed = (text) => ({ code: 1, output: expect.stringContaining(text) });
  expect(await site.run(['serve', 'public', '--edits', 'typo.json'])).toEqual(
    failed('Cannot read typo.json'),
  );
  site.write({ [EDITS]: site.text(EDITS).replace('"private"', '"privat"') });
  expect(await site.run(['serve', 'public'], { CROPUP_EDITS: EDITS })).toEqual(failed(`${EDITS}: line 5: `));
});

test('an export has the suggestions, and an import puts them in place of a server’s own', async () => {
  const site = await framedSite();
  const env = { CROPUP_SOURCES: './public', CROPUP_SUGGEST: 'metadata' };
  expect(await site.run(['suggest'], env)).toEqual({ code: 0, output: expect.stringContaining('none: 2') });
  const exported = async () =>
    JSON.parse((await site.run(['export', '--edits', '-'], env)).output).pictures[1];
  expect((await exported()).suggestion.source).toBe('none');
  expect((await site.run(['import', EDITS], env)).output).toContain('2 updated');
  expect(await exported()).toEqual(site.entries()['team/a.jpg']);
  expect((await site.run(['import', EDITS], env)).output).toContain('0 updated');
});

test('crop follows the file of edits, by the end of the path or by the bytes', async () => {
  const site = await framedSite();
  const focus = { x: 0.1, y: 0.1 };
  site.write({
    'copy.jpg': site.bytes('public/team/a.jpg'),
    'other.json': editsOf({ path: 'team/a.jpg', focus }),
  });
  for (const [args, x] of [
    [['public/team/a.jpg'], 300],
    [['copy.jpg'], 300],
    [['public/team/a.jpg', '--edits', 'other.json'], 0],
  ]) {
    const { output } = await site.run(['crop', ...args, '600x600', '-o', 'out.png', '--overwrite']);
    expect(output).toContain('with the edits of team/a.jpg');
    expect(edgeDistance(await site.windowOf('out.png'), { x, y: 0, width: 600, height: 600 })).toBeLessThan(
      6,
    );
  }
});
