import { symlinkSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { needsLinux } from '../support/needs';
import { positionPicture } from '../support/pictures';
import { runCropUp, spawnCropUp, startServer } from '../support/server';
import { SIDECAR, jpeg, recordsOf, writeFiles } from './support';

// Every import here runs beside this server, each test under a prefix of its own.
let server;
let photo;
beforeAll(async () => {
  [server, photo] = await Promise.all([startServer({ env: { CROPUP_WARM: 'off' } }), jpeg()]);
});
afterAll(() => server.dispose());

const cropup = (...args) => runCropUp(args, { folder: server.folder });
const importFolder = (name, ...args) => cropup('import', name, '--prefix', name, ...args);
const write = (name, files) => writeFiles(path.join(server.folder, name), files);
const records = (name) => recordsOf(server, `&q=${name}/`);

test('a tree keeps its paths and sidecars, and the report tells of all that was left out', async () => {
  write('tree', {
    'a/Café #1.jpg': photo,
    'a/Café #1.jpg.crop.json': SIDECAR,
    'bad-sidecar.jpg': photo,
    'bad-sidecar.jpg.crop.json': '{"Default":',
    'cut.jpg': photo.subarray(0, 900),
    'empty.png': '',
    'no-extension': photo,
    'notes\x1b[2J.txt': 'text',
    'orphan.jpg.crop.json': SIDECAR,
    '.git/a.jpg': photo,
  });
  symlinkSync('..', path.join(server.folder, 'tree/a/loop'));
  symlinkSync('../data', path.join(server.folder, 'tree/own'));

  const dry = await importFolder('tree', '--dry-run');
  expect(dry.output).toMatch(
    /Would be added:\n {2}a\/Café #1.jpg.*Failed:.*bad-sidecar.jpg.*empty.png.*Dry run/s,
  );
  expect(await records('tree')).toEqual({});

  const { code, output } = await importFolder('tree');
  expect(code).toBe(1);
  for (const line of [
    /\.git: It is hidden/,
    /a\/loop\/: It links to a folder that it lies in/,
    /own\/: It holds CropUp’s own data/,
    /notes\\u001b\[2J.txt: It is not a picture/,
    /orphan.jpg.crop.json: Its picture is not beside it/,
    /Failed:\n {2}bad-sidecar.jpg: Its marks were not applied.*not valid JSON/,
    /cut.jpg: The JPEG file is truncated/,
    /empty.png: The file is empty/,
    /3 added, 0 updated, 5 skipped, 3 failed/,
  ]) {
    expect(output).toMatch(line);
  }
  const found = await records('tree');
  expect(Object.keys(found)).toEqual(['tree/a/Café #1.jpg', 'tree/bad-sidecar.jpg', 'tree/no-extension']);
  expect(found['tree/a/Café #1.jpg']).toMatchObject({
    focus: { x: 0.75, y: 0.25 },
    area: { x: 0.5, y: 0, width: 0.5, height: 0.5 },
    focusSource: 'import',
  });
  expect((await server.get('/img/thumb/tree/no-extension')).status).toBe(200);
});

test('a second run keeps what editors have done, until it is told otherwise', async () => {
  const names = ['edited', 'moved', 'plain', 'replaced', 'trashed'];
  write('again', Object.fromEntries(names.map((name) => [`${name}.jpg`, photo])));
  const csv = (x) =>
    `filename,focalX,focalY,alt\n${names.map((name) => `${name}.jpg,${x},10,Alt ${x}`).join('\n')}`;
  const focus = ['--focus', 'payload.csv', '--from', 'payload'];
  write('.', { 'payload.csv': csv(20) });
  expect(await importFolder('again', ...focus)).toMatchObject({ code: 0 });

  const [edited, moved, , replaced, trashed] = Object.values(await records('again'));
  await server.patch(edited.id, { focus: { x: 0.9, y: 0.9 }, alt: 'Mine' });
  await server.patch(moved.id, { path: 'again/elsewhere.jpg' });
  await server.api('PUT', `/api/images/${replaced.id}/original`, await jpeg(300));
  await server.api('DELETE', `/api/images/${trashed.id}`);
  write('.', { 'payload.csv': csv(30) });
  const summary = async () =>
    Object.values(await records('again')).map(
      (each) => `${each.path} ${each.focus.x} ${each.alt} ${each.width}`,
    );

  const { code, output } = await importFolder('again', ...focus);
  expect(code).toBe(0);
  expect(output).toMatch(/edited.jpg: It keeps the focus and crops, alt text.*another file.*in the trash/s);
  expect(await summary()).toEqual([
    'again/edited.jpg 0.9 Mine 400',
    'again/elsewhere.jpg 0.3 Alt 30 400',
    'again/plain.jpg 0.3 Alt 30 400',
    'again/replaced.jpg 0.2 Alt 20 300',
  ]);

  const forced = await importFolder('again', ...focus, '--overwrite-edits', '--overwrite-files');
  expect(forced.output).toMatch(/already there, as "again\/elsewhere.jpg".*0 added, 2 updated, 3 skipped/s);
  expect((await summary()).filter((line) => !line.endsWith('0.3 Alt 30 400'))).toEqual([]);
});

test('a focus file by itself applies to the library, in pixels of the picture as displayed', async () => {
  await server.upload(
    'alone/turned.jpg',
    await positionPicture(400, 200).withMetadata({ orientation: 6 }).jpeg().toBuffer(),
  );
  write('.', { 'drupal.csv': 'uri,x,y\npublic://turned.jpg,50,300\npublic://absent.jpg,1,1' });
  const { code, output } = await cropup('import', '--focus', 'drupal.csv', '--from', 'drupal');
  expect(output).toMatch(/drupal.csv, line 3: absent.jpg: There is no such picture.\n0 added, 1 updated/);
  expect(code).toBe(1);
  expect((await records('alone'))['alone/turned.jpg'].focus).toEqual({ x: 0.25, y: 0.75 });
});

test(
  'of two names that differ only in case, the second fails and never replaces the first',
  needsLinux,
  async () => {
    write('case', { 'A.jpg': photo, 'a.jpg': await jpeg(100) });
    const { code, output } = await importFolder('case', '--overwrite-files', '--private');
    expect(output).toMatch(/a.jpg: Its path differs only in letter case from "case\/A.jpg"/);
    expect(code).toBe(1);
    expect(Object.values(await records('case'))).toMatchObject([{ width: 400, private: true }]);
  },
);

test('a run that is killed is finished by the next, with every picture once and in order', async () => {
  const names = Array.from({ length: 80 }, (_, index) => `${String(index).padStart(2, '0')}.jpg`);
  for (const name of names) write('many', { [name]: photo, [`${name}.crop.json`]: SIDECAR });
  const { child, closed } = spawnCropUp(['import', 'many', '--prefix', 'many'], { folder: server.folder });
  await expect
    .poll(async () => Object.keys(await records('many')).length, { interval: 10, timeout: 100_000 })
    .toBeGreaterThan(0);
  child.kill('SIGKILL');
  await closed;

  expect(await importFolder('many')).toMatchObject({ code: 0 });
  const found = Object.values(await records('many')).map((each) => [each.path, each.focus.x, each.version]);
  expect(found).toEqual(names.map((name) => [`many/${name}`, 0.75, 1]));
});

test('a focus file that cannot be read stops the run before any picture is added', async () => {
  write('early', { 'a.jpg': photo });
  write('.', { 'wrong.csv': 'name,left,top\na.jpg,1,2' });
  const { code, output } = await importFolder('early', '--focus', 'wrong.csv', '--from', 'wagtail');
  expect([code, output]).toEqual([
    1,
    expect.stringMatching(/wrong.csv: There is no header with the columns file/),
  ]);
  expect(await records('early')).toEqual({});
});

test.each([
  [['nowhere'], 1, /Cannot read nowhere: there is no such file/],
  [['.', '--focus', 'a.csv'], 2, /--focus and --from go together/],
  [['.', '--focus', 'a.csv', '--from', 'typo3'], 2, /Expected one of cropup, umbraco/],
])('import %j is refused', async (args, code, message) => {
  expect(await cropup('import', ...args)).toEqual({ code, output: expect.stringMatching(message) });
});

test('--private also holds for pictures that are there already, and never publishes a new file', async () => {
  write('hide', { 'same.jpg': photo, 'edited.jpg': photo, 'other.jpg': photo });
  await importFolder('hide');
  await server.patch((await records('hide'))['hide/edited.jpg'].id, { alt: 'Mine' });
  write('hide', { 'other.jpg': await jpeg(300) });
  const privacy = async () =>
    Object.values(await records('hide')).map((each) => `${each.path} ${each.private}`);

  expect(await importFolder('hide', '--private')).toEqual({
    code: 1,
    output: expect.stringMatching(/other.jpg: .*stays public/),
  });
  expect(await privacy()).toEqual(['hide/edited.jpg true', 'hide/other.jpg false', 'hide/same.jpg true']);

  expect(await importFolder('hide', '--private', '--overwrite-files')).toMatchObject({ code: 0 });
  const { items } = await server.json(`/api/images/${(await records('hide'))['hide/other.jpg'].id}/history`);
  expect(items.map((save) => `${save.action} ${save.private}`)).toEqual(['replace true', 'import false']);
});

test.each([
  ['payload', 'filename,focalX,focalY,alt\nplain.jpg,50,50,Plain\nset.jpg,25,50,'],
  ['drupal', 'uri,x,y,alt\npublic://plain.jpg,201,100,Plain\npublic://set.jpg,100,100,'],
  [
    'umbraco',
    '{"src":"plain.jpg","focalPoint":{"left":0.5,"top":0.5}}\n{"src":"set.jpg","focalPoint":{"left":0.25,"top":0.5}}',
  ],
  ['craft', '[{"path":"plain.jpg","focalPoint":[0.5,0.5]},{"path":"set.jpg","focalPoint":[0.25,0.5]}]'],
])('the centre that %s gives every picture is no focus', async (from, rows) => {
  write(from, { 'plain.jpg': await jpeg(401), 'set.jpg': photo });
  write('.', { rows });
  const focus = ['--focus', 'rows', '--from', from];
  expect((await importFolder(from, ...focus, '--dry-run')).output).toMatch(
    /plain.jpg: no focus.*set.jpg: focus 25%, 50%\n.*values for: 2. Matched: 2.*untouched picture: 1/s,
  );
  expect(await importFolder(from, ...focus)).toMatchObject({ code: 0 });
  expect(Object.values(await records(from))).toMatchObject([
    { reviewed: false, focusSource: 'none' },
    { reviewed: true },
  ]);
});

test('a default centre that was once imported as a focus is taken back, and gives way to a sidecar', async () => {
  write('centre', { 'once.jpg': photo });
  write('.', {
    'craft.csv': 'path,focalPoint\nonce.jpg,0.5;0.5',
    'payload.csv': 'filename,focalX,focalY\nonce.jpg,50,50\nbeside.jpg,50,50',
  });
  await importFolder('centre', '--focus', 'craft.csv', '--from', 'craft');
  expect((await records('centre'))['centre/once.jpg'].reviewed).toBe(true);
  write('centre', { 'beside.jpg': photo, 'beside.jpg.crop.json': SIDECAR });
  await importFolder('centre', '--focus', 'payload.csv', '--from', 'payload');
  expect(Object.values(await records('centre'))).toMatchObject([
    { reviewed: false },
    { focus: { x: 0.75, y: 0.25 } },
  ]);
});

test.each([
  ['payload', 'filename,focalX,focalY\na.jpg,0.27,0.35'],
  ['drupal', 'uri,x,y\na.jpg,0.27,0.35'],
  ['wagtail', 'file,focal_point_x,focal_point_y\na.jpg,0.27,0.35'],
])('fractions in an export of %s are refused', async (from, rows) => {
  write('.', { rows });
  expect(await cropup('import', '--focus', 'rows', '--from', from)).toEqual({
    code: 1,
    output: expect.stringMatching(/line 2: .* are 0.27 and 0.35, which look like fractions/),
  });
});

test('no import leaves a picture to become public, or publishes one', async () => {
  write('shy', { 'binned.jpg': photo, 'later.jpg': photo });
  await importFolder('shy');
  const [binned, later] = Object.values(await records('shy'));
  await server.api('DELETE', `/api/images/${binned.id}`);
  expect(await cropup('export', 'earlier')).toMatchObject({ code: 0 });
  expect(await importFolder('shy', '--private')).toEqual({
    code: 1,
    output: expect.stringMatching(/binned.jpg: .*would be public/),
  });
  expect((await cropup('import', 'earlier', '--overwrite-edits')).output).toMatch(
    /later.jpg: It keeps its privacy/,
  );
  expect((await server.json(`/api/images/${later.id}`)).private).toBe(true);
});
