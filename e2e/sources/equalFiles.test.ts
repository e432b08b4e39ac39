import { cpSync, existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jpeg, recordsOf } from '../moving/support';
import { FOCUS, mount } from './support';

const [photo, other] = await Promise.all([jpeg(120, 60), jpeg(130, 60)]);
const EDITS = { focus: FOCUS, alt: 'Edited', private: true };

async function site(files, kind = 'folder') {
  const { source, server } = await mount(kind, { ...files, 'keeps-it-mounted.jpg': await jpeg(50, 50) });
  const recordAt = async (name) => (await recordsOf(server))[`site/${name}`];
  const edit = async (name, changes) => server.patch((await recordAt(name)).id, changes);
  const trash = async (name) => server.api('DELETE', `/api/images/${(await recordAt(name)).id}`);
  return { source, server, recordAt, edit, trash };
}

test.each([
  ['a twin', 'brand.jpg', false],
  ['a twin in the trash', 'brand.jpg', true],
  ['a twin with the new name', 'old/logo copy.jpg', false],
])('%s that was deleted does not claim a picture that is renamed', async (_, to, isTrashed) => {
  const { source, server, recordAt, edit, trash } = await site({ 'logo.jpg': photo, 'logo copy.jpg': photo });
  const { id } = await edit('logo.jpg', EDITS);
  if (isTrashed) await trash('logo copy.jpg');
  await source.remove('logo copy.jpg');
  await server.scan();
  await source.move('logo.jpg', to);
  await server.scan();
  expect(await recordAt(to)).toMatchObject({ id, ...EDITS, reviewed: true });
});

test('a private file that takes a deleted twin’s very name stays private', async () => {
  const { source, server, edit } = await site({ 'logo.jpg': photo, 'logo copy.jpg': photo });
  await edit('logo.jpg', EDITS);
  await source.remove('logo copy.jpg');
  await server.scan();
  await source.move('logo.jpg', 'logo copy.jpg');
  expect(await server.widthOf('site/logo copy.jpg')).toBe(404);
});

test.each(['folder', 'bucket'])(
  'in a %s, a placeholder brings nothing from where it once stood',
  async (kind) => {
    const { source, server, recordAt, edit } = await site({ 'shoe.jpg': photo, 'hat.jpg': other }, kind);
    await edit('shoe.jpg', EDITS);
    for (const files of [{ 'shoe.jpg': await jpeg(140, 60) }, { 'hat.jpg': photo }, { 'hat.jpg': other }]) {
      await source.put(files);
      await server.scan();
    }
    expect(await recordAt('hat.jpg')).toMatchObject({ alt: '', private: false, focusSource: 'none' });
  },
);

test('a file that comes long after its twin went gets only that one’s privacy', async () => {
  const { source, server, recordAt, edit } = await site({ 'a.jpg': photo, 'b.jpg': other });
  await edit('a.jpg', EDITS);
  await edit('b.jpg', { alt: 'Edited' });
  for (const name of ['a.jpg', 'b.jpg']) await source.remove(name);
  for (let scans = 0; scans < 2; scans++) await server.scan();
  await source.put({ 'c.jpg': photo, 'd.jpg': other });
  expect(await server.scan()).toMatchObject({ missing: 2 });
  expect([await recordAt('c.jpg'), await recordAt('d.jpg')]).toMatchObject([
    { alt: '', private: true, reviewed: false },
    { alt: '', private: false },
  ]);
});

test('many equal files keep their own edits when their folder is renamed', async () => {
  const languages = 'ar cs da de el en es fi fr it ja nl pl sv'.split(' ');
  const { source, server, edit } = await site(
    Object.fromEntries(languages.map((each) => [`old/${each}/hero.jpg`, photo])),
  );
  for (const each of languages) await edit(`old/${each}/hero.jpg`, { alt: each, private: each === 'sv' });
  await source.move('old', 'new');
  await server.scan();
  expect(await recordsOf(server)).toMatchObject(
    Object.fromEntries(
      languages.map((each) => [`site/new/${each}/hero.jpg`, { alt: each, private: each === 'sv' }]),
    ),
  );
});

test('where nothing tells two moves apart, both files are private and wait for review', async () => {
  const { source, server, recordAt, edit } = await site({ 'a.jpg': photo, 'b.jpg': photo });
  await edit('a.jpg', { focus: FOCUS, alt: 'Public' });
  await edit('b.jpg', EDITS);
  await source.move('a.jpg', 'y.jpg');
  await source.move('b.jpg', 'x.jpg');
  await server.scan();
  for (const name of ['x.jpg', 'y.jpg'])
    expect(await recordAt(name)).toMatchObject({ private: true, reviewed: false, alt: '' });
  expect(await recordAt('b.jpg')).toMatchObject({ ...EDITS, missing: true });
});

test('a copy that is made as its file moves is no more public than that', async () => {
  const { source, server, edit } = await site({ 'a.jpg': photo });
  await edit('a.jpg', EDITS);
  await source.move('a.jpg', 'sub/a.jpg');
  await source.put({ 'b.jpg': photo });
  await server.scan();
  expect([await server.widthOf('site/b.jpg'), await server.widthOf('site/sub/a.jpg')]).toEqual([404, 404]);
});

test('the trash follows a copy whose first is deleted, and spares a twin that was there before', async () => {
  const { source, server, trash } = await site({ 'a.jpg': photo, 'twin.jpg': photo });
  await trash('a.jpg');
  await source.put({ 'b.jpg': photo });
  await server.scan();
  await source.remove('a.jpg');
  await server.scan();
  expect(Object.keys(await recordsOf(server, '&filter=trash'))).toEqual(['site/a.jpg', 'site/b.jpg']);
  expect([await server.widthOf('site/b.jpg'), await server.widthOf('site/twin.jpg')]).toEqual([404, 120]);
});

test('a file that was overwritten in the trash casts no doubt on later moves', async () => {
  const { source, server, recordAt, edit, trash } = await site({ 'a.jpg': photo, 'old.jpg': photo });
  const { id } = await edit('a.jpg', { alt: 'Edited' });
  await trash('old.jpg');
  await source.put({ 'old.jpg': other });
  await server.scan();
  await source.move('a.jpg', 'b.jpg');
  await server.scan();
  expect(await recordAt('b.jpg')).toMatchObject({ id, alt: 'Edited', private: false });
  expect(await server.widthOf('site/old.jpg')).toBe(404);
});

const NAMES = [
  'x/de/hero.jpg',
  'x/en/hero.jpg',
  'x/de/logo.jpg',
  'y/de/hero.jpg',
  'y/en/logo.jpg',
  'a.jpg',
  'b.jpg',
];
const index = fc.nat(99);
const step = fc.record({
  does: fc.constantFrom('move', 'move', 'copy', 'delete', 'moveFolder'),
  from: index,
  to: index,
});
const startingFile = fc.record({
  content: fc.nat(1),
  state: fc.constantFrom('public', 'private', 'trashed'),
});
const story = fc.record({
  start: fc.array(startingFile, { minLength: 5, maxLength: 5 }),
  rounds: fc.array(fc.array(step, { minLength: 1, maxLength: 3 }), { minLength: 6, maxLength: 6 }),
});

// The stories run side by side, each in a folder and with bytes of its own, so that they share their scans.
test('over random moves, copies and deletions, nothing hidden comes back and no edits stray', async () => {
  const stories = fc.sample(story, 14).map((each, at) => ({ ...each, folder: `s${at}`, files: new Map() }));
  const { source, server } = await site({});
  const bytesOf = (label) => Buffer.concat([photo, Buffer.from(label)]);
  const everyRecord = async () => {
    const records = {};
    for (const { folder } of stories)
      for (const filter of ['all', 'trash'])
        Object.assign(records, await recordsOf(server, `&folder=site/${folder}&filter=${filter}`));
    return records;
  };

  for (const { start, folder, files } of stories) {
    for (const [at, { content }] of start.entries()) {
      const label = `${folder} ${content}`;
      files.set(`${folder}/${NAMES[at]}`, { content: label });
      await source.put({ [`${folder}/${NAMES[at]}`]: bytesOf(label) });
    }
  }
  await server.scan();
  let before = await everyRecord();
  for (const { start, files } of stories) {
    for (const [at, [name, { content }]] of [...files].entries()) {
      const { id } = before[`site/${name}`];
      await server.patch(id, { alt: `${content}: ${name}`, private: start[at].state === 'private' });
      if (start[at].state === 'trashed') await server.api('DELETE', `/api/images/${id}`);
    }
  }
  before = await everyRecord();

  const seen = { hiddenMoves: 0, certainMoves: 0 };
  for (let round = 0; round < 6; round++) {
    const started = stories.map(({ files }) => new Map(files));
    for (const each of stories) {
      for (const [name, file] of each.files) each.files.set(name, { content: file.content, was: name });
      for (const change of each.rounds[round]) apply(source.root, each, change, round);
    }
    await server.scan();
    const after = await everyRecord();
    for (const [at, { files, rounds }] of stories.entries()) {
      // Another file at a path in the trash has no picture, and is hidden only while it is there.
      const strangers = [...started[at].keys()].filter((name) => {
        const { deletedAt, missing } = before[`site/${name}`];
        return deletedAt && missing;
      });
      const hasStrangerMoved = strangers.some((name) => files.get(name)?.was !== name);
      for (const [name, { content, was }] of files) {
        const [now, then] = [after[`site/${name}`], before[`site/${was}`]];
        const where = `${was} to ${name} in round ${round} of ${JSON.stringify(rounds)}`;
        const equals = [...started[at]]
          .filter(([, file]) => file.content === content)
          .map(([path]) => before[`site/${path}`]);
        const isOnlyStep = rounds[round].length === 1;
        expect(now, where).toMatchObject({ missing: now.deletedAt ? expect.any(Boolean) : false });
        if (!then || strangers.includes(was)) continue;
        if (isHidden(then) && (isOnlyStep || equals.every(isHidden))) {
          expect(isHidden(now), where).toBe(true);
          seen.hiddenMoves += Number(was !== name);
        }
        const isNewPath = !before[`site/${name}`];
        if (hasStrangerMoved) continue;
        if (was === name ? then.alt !== '' && isOnlyStep : isNewPath && isOnlyStep) {
          expect([now.id, now.alt], where).toEqual([then.id, then.alt]);
          seen.certainMoves += Number(was !== name);
        }
      }
    }
    before = after;
  }
  expect(Math.min(seen.hiddenMoves, seen.certainMoves)).toBeGreaterThan(10);
});

const isHidden = (record) => record.private || record.deletedAt !== null;

/** Does one step on the disk and in the story's own list, where `was` is a file's name when the round began. */
function apply(root, { folder, files }, { does, from, to }, round) {
  const names = [...files.keys()];
  const name = names[from % names.length];
  if (!name) return;
  const [file, disk] = [files.get(name), (each) => path.join(root, each)];
  if (does === 'delete') return void (files.delete(name), rmSync(disk(name)));
  if (does === 'moveFolder') {
    const [old, renamed] = [name.split('/').slice(0, 2).join('/'), `${folder}/r${round}-${to}`];
    if (old === name || existsSync(disk(renamed))) return;
    renameSync(disk(old), disk(renamed));
    for (const each of names.filter((path) => path.startsWith(`${old}/`)))
      files.set(renamed + each.slice(old.length), files.get(each)).delete(each);
    return;
  }
  const target = `${folder}/${NAMES[to % NAMES.length]}`;
  // Over an equal file, a move or a copy is nothing that could be seen.
  if (files.get(target)?.content === file.content) return;
  mkdirSync(path.dirname(disk(target)), { recursive: true });
  (does === 'copy' ? cpSync : renameSync)(disk(name), disk(target));
  files.set(target, does === 'copy' ? { content: file.content } : file);
  if (does === 'move') files.delete(name);
}
