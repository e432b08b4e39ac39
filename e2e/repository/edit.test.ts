import { existsSync, mkdirSync, renameSync } from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { sha256 } from '../../lib/support/crypto';
import { failure } from '../support/client';
import { startServer } from '../support/server';
import { EDITS, FOCUS, editsOf, project, ramp, removeProjects, startEditor } from './support';

const WAIT = { timeout: 20_000 };
const editors = [];
afterEach(async () => {
  await Promise.all(editors.splice(0).map((editor) => editor.stop()));
  removeProjects();
});

async function edit(site, options = undefined) {
  const editor = await startEditor(site, options);
  editors.push(editor);
  return editor;
}

const sizes = { 'a.jpg': 900, 'b.jpg': 800, 'c.jpg': 700 };
async function threePictures(more = {}) {
  const files = Object.entries(sizes).map(async ([name, width]) => [
    `public/${name}`,
    await ramp({ width, height: 500 }),
  ]);
  return project({ ...Object.fromEntries(await Promise.all(files)), ...more });
}

const suggestionFor = (bytes, focus = FOCUS) => ({ source: 'saliency', focus, checksum: sha256(bytes) });
const eventually = (read) => expect.poll(async () => read(), WAIT);

test('it keeps to loopback and to .cropup, makes no account, and its link signs in', async () => {
  const site = await threePictures();
  site.git('init');
  const env = { HOST: '0.0.0.0', CROPUP_DATA_DIR: 'elsewhere', DATABASE_URL: 'mysql://the-sites-own' };
  const editor = await edit(site, { env });
  expect(editor.link.hostname).toBe('127.0.0.1');
  expect((await editor.get('/api/images')).status).toBe(401);
  expect(await failure(editor.get('/api/enter?token=guess'))).toEqual([403, 'forbidden']);
  const entered = await fetch(editor.link, { redirect: 'manual' });
  const cookie = entered.headers.get('set-cookie').split(';')[0];
  expect([entered.status, (await editor.get('/api/images', { cookie })).status]).toEqual([303, 200]);

  for (const [method, route] of [
    ['GET', '/api/users'],
    ['POST', '/api/tokens'],
    ['POST', '/api/setup'],
    ['POST', '/api/samples'],
  ])
    expect(await failure(editor.api(method, route)), route).toEqual([403, 'forbidden']);
  expect(await failure(editor.tryUpload('new.jpg', await ramp()))).toEqual([403, 'forbidden']);

  await editor.save('a.jpg', { alt: 'A' });
  await editor.stop();
  expect(site.git('status', '--short')).toBe(`?? ${EDITS}\n?? public/\n`);
});

test('a file that was renamed while no editor ran keeps its edits, and stays private', async () => {
  const bytes = await ramp();
  const entry = {
    path: 'old.jpg',
    focus: FOCUS,
    alt: 'Kept',
    private: true,
    suggestion: suggestionFor(bytes),
  };
  const site = project({ 'public/new.jpg': bytes, [EDITS]: editsOf(entry) });
  await edit(site);
  await eventually(() => JSON.parse(site.text(EDITS)).pictures).toContainEqual(
    expect.objectContaining({ path: 'new.jpg', focus: FOCUS, alt: 'Kept', private: true }),
  );
});

test('all that an editor does is in the file, so deleting .cropup loses none of it', async () => {
  const site = await threePictures();
  const first = await edit(site);
  const area = { x: 0, y: 0, width: 1, height: 1 };
  await first.save('a.jpg', {
    focus: FOCUS,
    area,
    rotation: 90,
    alt: '<"A">',
    tags: ['x'],
    acceptWarnings: true,
  });
  await first.save('b.jpg', { private: true, maxAge: 5 });
  await first.api('DELETE', `/api/images/${(await first.recordOf('c.jpg')).id}`);
  await eventually(() => existsSync(path.join(site.folder, EDITS)) && site.entries()['c.jpg']?.trashed).toBe(
    true,
  );
  const before = await first.recordOf('a.jpg');
  expect(before.acceptedWarnings).not.toEqual([]);
  await first.stop();

  const text = site.text(EDITS);
  site.remove('.cropup');
  const second = await edit(site);
  expect([
    (await second.get('/img/thumb/b.jpg')).status,
    (await second.get('/img/thumb/c.jpg')).status,
  ]).toEqual([404, 404]);
  const {
    id: _id,
    version: _version,
    createdAt: _made,
    updatedAt: _saved,
    focusSource: _by,
    ...lasting
  } = before;
  expect(await second.recordOf('a.jpg')).toMatchObject(lasting);
  await second.stop();
  expect(site.text(EDITS)).toBe(text);
});

test('suggestions are committed, and another checkout takes them in place of its own', async () => {
  const site = await threePictures();
  const first = await edit(site, { env: { CROPUP_SUGGEST: 'metadata' } });
  await eventually(() => existsSync(path.join(site.folder, EDITS)) && Object.keys(site.entries())).toEqual(
    Object.keys(sizes),
  );
  expect(site.entries()['a.jpg'].suggestion.checksum).toBe(sha256(site.bytes('public/a.jpg')));
  await first.stop();

  const text = editsOf(
    { path: 'a.jpg', suggestion: suggestionFor(site.bytes('public/a.jpg')) },
    { path: 'b.jpg', suggestion: suggestionFor('a file that it had before') },
  );
  for (const keepsLibrary of [true, false]) {
    site.write({ [EDITS]: text });
    if (!keepsLibrary) site.remove('.cropup');
    const editor = await edit(site, { env: { CROPUP_SUGGEST: 'metadata' } });
    expect(await editor.recordOf('a.jpg')).toMatchObject({
      focus: FOCUS,
      focusSource: 'saliency',
      reviewed: false,
    });
    await eventually(() => site.entries()['b.jpg'].suggestion.checksum).toBe(
      sha256(site.bytes('public/b.jpg')),
    );
    expect(site.entries()['a.jpg'].suggestion.focus).toEqual(FOCUS);
    await editor.stop();
  }
});

test('a change to the file overrules the editor, and a later save leaves it alone', async () => {
  const site = await threePictures();
  const editor = await edit(site);
  await editor.save('a.jpg', { focus: FOCUS, private: true, alt: 'Mine' });
  await editor.save('b.jpg', { focus: FOCUS });
  await eventually(
    () => existsSync(path.join(site.folder, EDITS)) && Object.keys(site.entries()),
  ).toHaveLength(2);

  const pulled = [
    { path: 'a.jpg', alt: 'Theirs' },
    { path: 'not yet.jpg', private: true },
  ];
  site.write({ [EDITS]: editsOf(...pulled).replaceAll('\n', '\r\n') });
  await editor.save('c.jpg', { alt: 'Meanwhile' });
  await eventually(() => editor.recordOf('a.jpg')).toMatchObject({
    alt: 'Theirs',
    private: false,
    focusSource: 'none',
  });
  expect(await editor.recordOf('b.jpg')).toMatchObject({ focus: { x: 0.5, y: 0.5 } });
  await eventually(() => Object.values(site.entries())).toEqual([
    pulled[0],
    { path: 'c.jpg', alt: 'Meanwhile' },
    pulled[1],
  ]);
  expect(site.text(EDITS)).not.toMatch(/[^\r]\n/);
  const history = await editor.json(`/api/images/${(await editor.recordOf('a.jpg')).id}/history`);
  expect(history.items.map(({ alt }) => alt)).toContain('Mine');
});

test('a pull that moves and replaces pictures is not written over', async () => {
  const site = await threePictures();
  const editor = await edit(site, { env: { CROPUP_SOURCE_SCAN_SECONDS: '1' } });
  await editor.save('a.jpg', { alt: 'Mine', focus: FOCUS });
  await editor.recordOf('b.jpg');
  await eventually(() => existsSync(path.join(site.folder, EDITS))).toBe(true);

  const replacement = await ramp({ width: 640, height: 480 });
  const text = editsOf(
    { path: 'b.jpg', suggestion: suggestionFor(replacement) },
    { path: 'moved/a.jpg', alt: 'Theirs', focus: { x: 0.2, y: 0.2 } },
  );
  site.write({ [EDITS]: text });
  await eventually(() => editor.recordOf('a.jpg')).toMatchObject({ alt: '' });
  mkdirSync(path.join(site.folder, 'public/moved'));
  renameSync(path.join(site.folder, 'public/a.jpg'), path.join(site.folder, 'public/moved/a.jpg'));
  site.write({ 'public/b.jpg': replacement });
  await eventually(() => editor.recordOf('moved/a.jpg')).toMatchObject({
    alt: 'Theirs',
    focus: { x: 0.2, y: 0.2 },
  });
  await eventually(() => editor.recordOf('b.jpg')).toMatchObject({ width: 640, focus: FOCUS });
  await editor.stop();
  expect(site.text(EDITS)).toBe(text);
});

test('while the file has a conflict it is left alone, and a save is refused with the line', async () => {
  const site = await threePictures({ [EDITS]: editsOf({ path: 'b.jpg', private: true }) });
  const editor = await edit(site);
  const { id } = await editor.recordOf('a.jpg');
  const conflict = site.text(EDITS).replace('      "private"', '<<<<<<< HEAD\n$&');
  site.write({ [EDITS]: conflict });
  await eventually(editor.output).toContain(`${EDITS}: line 7: This is a conflict marker`);
  const refused = await editor.api('PATCH', `/api/images/${id}`, { alt: 'Lost?' });
  expect([refused.status, (await refused.json()).error.message]).toEqual([
    422,
    expect.stringContaining('line 7'),
  ]);
  expect([site.text(EDITS), (await editor.get('/img/thumb/b.jpg')).status]).toEqual([conflict, 404]);
  expect(await site.run(['edit', 'public'])).toEqual({ code: 1, output: expect.stringContaining('line 7') });

  site.write({ [EDITS]: editsOf() });
  await eventually(async () => (await editor.api('PATCH', `/api/images/${id}`, { alt: 'Kept' })).status).toBe(
    200,
  );
});

test('two people who edit neighbouring pictures get a clean merge', async () => {
  const site = await threePictures();
  await site.run(['suggest', 'public', '--edits', EDITS], { CROPUP_SUGGEST: 'metadata' });
  site.git('init', '-b', 'start');
  site.git('add', '.');
  site.git('commit', '-m', 'Start');
  for (const name of Object.keys(sizes)) {
    site.git('checkout', '-b', name, 'start');
    const editor = await edit(site);
    await editor.save(name, { focus: FOCUS });
    await editor.stop();
    site.git('commit', '-am', name);
  }
  for (const name of ['a.jpg', 'b.jpg']) site.git('merge', '--no-edit', name);
  expect(Object.values(site.entries()).map(({ focus }) => focus)).toEqual([FOCUS, FOCUS, FOCUS]);
});

test('a server that has its data in .cropup keeps it', async () => {
  const site = await threePictures({ 'hugo.toml': '' });
  const server = await startServer({ folder: site.folder, args: ['public'] });
  try {
    const { id } = await server.patch((await server.json('/api/info?src=a.jpg')).id, {
      alt: 'On the server',
    });
    expect(await (await edit(site)).recordOf('a.jpg')).toMatchObject({ alt: '' });
    expect(await server.json(`/api/images/${id}`)).toMatchObject({ alt: 'On the server' });
  } finally {
    await server.stop();
  }
});
