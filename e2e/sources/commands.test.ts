import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { jpeg, recordsOf } from '../moving/support';
import { filesUnder } from '../support/files';
import { runCropUp, scratchFolder } from '../support/server';
import { FOCUS, mount, serve } from './support';

const AREA = { x: 0.5, y: 0, width: 0.5, height: 0.5 };

async function editedSite() {
  const files = {
    'z.jpg': await jpeg(500),
    'Ä.jpg': await jpeg(600),
    'a.jpg': await jpeg(700),
    'plain.jpg': await jpeg(),
  };
  const site = await mount('folder', files);
  const records = await recordsOf(site.server);
  await site.server.patch(records['site/z.jpg'].id, { focus: FOCUS, area: AREA, keepWhole: true });
  await site.server.patch(records['site/Ä.jpg'].id, { alt: 'Say "ä"' });
  await site.server.patch(records['site/a.jpg'].id, { private: true, maxAge: 5 });
  return { ...site, file: path.join(site.server.folder, 'edits.json') };
}

const EXPECTED = `{
  "format": "cropup-edits",
  "version": 2,
  "pictures": [
    {"path":"site/a.jpg","private":true,"maxAge":5},

    {"path":"site/z.jpg","focus":{"x":0.9,"y":0.2},"area":{"x":0.5,"y":0,"width":0.5,"height":0.5},"keepWhole":true},

    {"path":"site/Ä.jpg","alt":"Say \\"ä\\""}
  ]
}
`;

test('the edits go to a sorted file, and from there to a server that has not seen the pictures yet', async () => {
  const { server, env, file } = await editedSite();
  for (let round = 0; round < 2; round++) expect((await server.run('export', '--edits', file)).code).toBe(0);
  expect(readFileSync(file, 'utf8')).toBe(EXPECTED);

  const folder = scratchFolder();
  const run = (...args) => runCropUp(args, { folder });
  expect(await run('import', file)).toEqual({ code: 0, output: expect.stringContaining('3 added') });
  expect((await run('export', '--edits', '-')).output).toBe(EXPECTED);
  const fresh = await serve({ folder, env });
  expect(await fresh.widthOf('site/a.jpg')).toBe(404);
  expect(await fresh.recordOf('site/z.jpg')).toMatchObject({ focus: FOCUS, area: AREA, reviewed: true });
  await fresh.settled();
  expect((await run('export', '--edits', '-')).output).toBe(EXPECTED);
  expect((await run('import', file)).output).toContain('0 added, 0 updated, 3 skipped');

  // The next version of the file changes what the last one set, but not what an editor has set since.
  await fresh.patch((await fresh.recordOf('site/Ä.jpg')).id, { alt: 'Mine' });
  writeFileSync(file, EXPECTED.replace('0.9', '0.6'));
  expect((await run('import', file, '--dry-run')).output).toContain('1 updated');
  expect((await run('import', file)).output).toMatch(/keeps the alt text[^]*1 updated/);
  expect(await recordsOf(fresh)).toMatchObject({
    'site/z.jpg': { focus: { x: 0.6 } },
    'site/Ä.jpg': { alt: 'Mine' },
  });
  await run('import', file, '--overwrite-edits');
  expect((await recordsOf(fresh))['site/Ä.jpg'].alt).toBe('Say "ä"');
});

test('a bad file of edits is refused with its cause, and no other file is overwritten', async () => {
  const { server, file } = await editedSite();
  const importing = (content) => (writeFileSync(file, content), server.run('import', file));
  const failed = (text) => ({ code: 1, output: expect.stringContaining(text) });
  expect(await importing(EXPECTED.replace('"private"', '"privat"'))).toEqual(failed('site/a.jpg: '));
  expect(await importing(EXPECTED.replace('0.9', '0.1'))).toEqual(failed('inside the area'));
  expect(await importing(EXPECTED.replace('z.jpg', 'A.jpg'))).toEqual(
    failed('An earlier entry has this path'),
  );
  expect(await importing(EXPECTED.replace('"version": 2', '"version": 3'))).toEqual(failed('newer CropUp'));
  expect(await importing(EXPECTED.slice(0, 150))).toEqual(failed('not valid JSON'));
  expect(await importing(Buffer.from(EXPECTED, 'latin1'))).toEqual(failed('Save it as UTF-8'));
  const asWindowsSavesIt = Buffer.from(`\ufeff${EXPECTED.replaceAll('\n', '\r\n')}`, 'utf16le');
  expect((await importing(asWindowsSavesIt)).output).toContain('3 skipped, 0 failed');

  expect(await importing('{"name":"my-site"}')).toEqual(failed('cropup export --edits'));
  expect(await server.run('export', '--edits', file)).toEqual(failed('is no file of edits'));
  expect(readFileSync(file, 'utf8')).toBe('{"name":"my-site"}');
});

test('backup and doctor say that the originals are not theirs, and a restored library has the edits', async () => {
  const { source, server, env } = await editedSite();
  await server.upload('mine.jpg', await jpeg(300));
  await source.remove('plain.jpg');
  await server.scan();
  const note = `The source "site" (${source.root}) has 4 pictures, 1 of them missing. Its originals are not CropUp’s`;
  const saved = path.join(server.folder, 'saved');
  expect(await server.run('backup', saved)).toEqual({ code: 0, output: expect.stringContaining(note) });
  expect(filesUnder(saved, 'originals')).toHaveLength(1);
  const doctor = await server.run('doctor');
  expect(doctor).toEqual({ code: 0, output: expect.stringContaining(note) });
  expect(doctor.output).toContain('Originals checked: 1.');

  const folder = scratchFolder();
  expect(await runCropUp(['restore', saved], { folder })).toEqual({
    code: 0,
    output: expect.stringContaining(note),
  });
  const restored = await serve({ folder, env });
  expect(await restored.widthOf('site/z.jpg')).toBe(500);
  expect(await recordsOf(restored)).toEqual(await recordsOf(server));
});

test('a whole export takes the originals from the source, and loads with the source or without', async () => {
  const { source, server, env } = await editedSite();
  const exported = path.join(server.folder, 'exported');
  expect((await server.run('export', exported)).output).toContain('4 exported, 0 failed');
  for (const [moreEnv, origin] of [
    [env, 'site'],
    [{}, undefined],
  ]) {
    const other = await serve({ env: moreEnv });
    expect((await other.run('import', exported)).code).toBe(0);
    const { source: name, focus } = (await recordsOf(other))['site/z.jpg'];
    expect([name, focus]).toEqual([origin, FOCUS]);
  }

  rmSync(exported, { recursive: true });
  await source.remove('z.jpg');
  expect(await server.run('export', exported)).toEqual({
    code: 1,
    output: expect.stringContaining('3 exported, 1 failed'),
  });
});
