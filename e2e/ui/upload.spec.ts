import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { svgOf } from '../support/madeFiles';
import { expectAccessible } from './support/axe';
import { stored } from './support/editor';
import { card, cards, fill, fillFolder, numbered, withLibrary, expectSelected } from './support/library';
import { asFile, button, expect, open, photo, pickFiles, region } from './support/studio';

const test = withLibrary({ CROPUP_MAX_UPLOAD_MB: '1' });

const row = (page, name) => region(page, 'Uploads').getByRole('listitem').filter({ hasText: name });
const summary = (page) => region(page, 'Uploads').getByRole('status');
const pathsLike = async (server, q) =>
  (await server.json(`/api/images?q=${q}`)).items.map((item) => item.path).sort();

async function folderWith(server, name, files) {
  const folder = path.join(server.folder, name);
  for (const file of files) {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), await photo(60, 40));
  }
  return folder;
}

test('the empty library explains itself and offers samples', async ({ page, server }) => {
  await open(page, '/');
  await expect(page.getByRole('heading', { name: 'Mark what matters once' })).toBeVisible();
  await expectAccessible(page);
  await button(page, 'Add sample pictures').click();
  await expect(page.getByRole('link', { name: 'samples/' })).toHaveCount(7, { timeout: 90_000 });

  const { items } = await (await server.api('POST', '/api/samples')).json();
  expect(items).toEqual((await server.json('/api/images')).items);
});

test('each picked file is uploaded or gets its reason', async ({ page }) => {
  const bytes = await photo();
  let sent = 0;
  page.on('request', (request) => request.method() === 'POST' && sent++);
  await open(page, '/');
  await pickFiles(page, 'Upload', [
    asFile('good.jpg', bytes),
    asFile('notes.txt', Buffer.from('no picture')),
    asFile('cut.jpg', bytes.subarray(0, bytes.length / 2)),
    asFile('huge.jpg', Buffer.alloc(2 * 1024 * 1024)),
  ]);
  await expect(summary(page)).toHaveText('1 of 4 uploaded, 3 failed');
  await expect(row(page, 'notes.txt')).toContainText('JPEG');
  await expect(row(page, 'cut.jpg')).toContainText('truncated');
  await expect(row(page, 'huge.jpg')).toContainText('over the limit of 1 MB');
  expect(sent).toBe(3);
  await expect(cards(page).first()).toHaveText('good.jpg');
  await expectAccessible(page);
});

test('what cannot be drawn is told in the list and in the editor', async ({ page }) => {
  const NOTICE = 'Text in a foreignObject is left out.';
  await open(page, '/');
  await pickFiles(page, 'Upload', asFile('flow.svg', svgOf('width="90" height="60"', '<foreignObject/>')));
  await expect(row(page, 'flow.svg').getByRole('note')).toHaveText(NOTICE);
  await expectAccessible(page);
  await row(page, 'flow.svg').getByRole('link').click();
  await expect(page.getByRole('tab', { name: 'Details' })).toBeVisible();
  await expect(page.getByRole('main').getByRole('note')).toHaveText(NOTICE);
});

test('an upload shows its progress, and one that lost its connection can be sent again', async ({
  page,
  server,
}) => {
  await server.upload('earlier.jpg', await photo(60, 40));
  await open(page, '/');
  const held = new Promise((resolve) => void page.route('/api/images', resolve, { times: 1 }));
  await pickFiles(page, 'Upload', asFile('shaky.jpg', await photo()));
  await expect(page.getByRole('progressbar', { name: 'Uploading shaky.jpg' })).toBeVisible();
  await expect(page.getByRole('link', { name: 'earlier.jpg' })).toHaveAttribute('target', '_blank');
  await (await held).abort();
  await expect(row(page, 'shaky.jpg')).toContainText('The server cannot be reached');
  await button(page, 'Try again').click();
  await expect(summary(page)).toHaveText('1 of 1 uploaded');
});

test('a taken path is replaced, kept beside the other or skipped', async ({ page, server }) => {
  const names = ['taken-a.jpg', 'taken-b.jpg', 'taken-c.jpg', 'taken-d.jpg'];
  const [small, large] = [await photo(60, 40), await photo(90, 60)];
  const records = await Promise.all(names.map((name) => server.upload(name, small)));
  await open(page, '/');
  await pickFiles(
    page,
    'Upload',
    names.map((name) => asFile(name, large)),
  );
  await expect(page.getByText('4 paths are taken')).toBeVisible();

  await button(row(page, 'taken-b.jpg'), 'Skip').click();
  await button(row(page, 'taken-a.jpg'), 'Replace').click();
  await button(page.getByRole('group', { name: 'For all taken paths' }), 'Keep both').click();
  await expect(summary(page)).toHaveText('3 of 4 uploaded');

  const now = await Promise.all(records.map((record) => stored(server, record)));
  expect(now.map(({ width }) => width)).toEqual([90, 60, 60, 60]);
  expect(await pathsLike(server, 'taken')).toEqual([...names, 'taken-c-2.jpg', 'taken-d-2.jpg'].sort());
});

test('an upload tells where the same file already is', async ({ page, server }) => {
  const bytes = await photo(77, 33);
  const { id } = await server.upload('twins/first.jpg', bytes);
  await fill(server, ['twins/other.jpg']);
  await open(page, '/?folder=twins');
  const files = ['copy.jpg', 'first.jpg', 'other.jpg'].map((name) => asFile(name, bytes));
  await pickFiles(page, 'Upload', [
    ...files,
    asFile('x.jpg', await photo(78)),
    asFile('y.jpg', await photo(79)),
  ]);
  await expect(summary(page)).toHaveText('3 of 5 uploaded');
  await page.getByRole('switch', { name: 'Only those that need a look (3)' }).check();
  const rows = region(page, 'Uploads').getByRole('listitem');
  await expect(rows).toHaveCount(3);
  const told = rows.filter({ hasText: 'The same file is already there: twins/first.jpg' });
  await expect(told).toHaveCount(2);
  await expect(row(page, 'other.jpg')).not.toContainText('same file');
  for (const each of await told.all())
    await expect(each.getByRole('link', { name: 'first.jpg' })).toHaveAttribute('href', `/images/${id}`);
  await expectAccessible(page);
});

test(
  'finished uploads move neither the cards nor the buttons',
  { tag: '@release' },
  async ({ page, server }) => {
    const at = (index) => numbered('steady', index);
    await fillFolder(server, 'steady', 30);
    await open(page, '/?folder=steady');
    const gates = [];
    await page.route('/api/images', (route) => void gates.push(route));
    const bytes = await photo(61, 41);

    async function expectStill(names, watched, outcome) {
      await pickFiles(
        page,
        'Upload',
        names.map((name) => asFile(name, bytes)),
      );
      await expect.poll(() => gates.length).toBe(names.length);
      const places = () => Promise.all([watched, region(page, 'Uploads')].map((each) => each.boundingBox()));
      const before = await places();
      for (const gate of gates.splice(0)) await gate.continue();
      await expect(summary(page)).toHaveText(outcome);
      expect(await places()).toEqual(before);
    }

    await expectStill(['a.jpg', 'b.jpg'], card(page, at(0)), '2 of 2 uploaded');
    await expect(cards(page).first()).toHaveText('b.jpg');

    await card(page, at(0)).press('End');
    await expectStill(['c.jpg'], card(page, at(29)), '3 of 3 uploaded');
    await button(page, 'Show 1 new').click();
    await expect(card(page, 'steady/c.jpg')).toBeInViewport();
    await expect(page.getByText('33 pictures')).toBeVisible();
  },
);

test('selecting all takes the uploads that wait to be shown too', async ({ page }) => {
  await open(page, '/?folder=waiting&sort=name');
  const bytes = await photo(12, 8);
  await pickFiles(
    page,
    'Upload',
    ['a.jpg', 'b.jpg'].map((name) => asFile(name, bytes)),
  );
  await expect(button(page, 'Show 2 new')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+A');
  await expectSelected(page, '2 of 2');
});

test('a dropped or picked folder keeps its structure, without hidden files', async ({ page, server }) => {
  const contents = ['one.jpg', 'deeper/two.jpg', '.DS_Store', '.cache/three.jpg'];
  await open(page, '/');
  const devTools = await page.context().newCDPSession(page);
  const data = { items: [], files: [await folderWith(server, 'dropped', contents)], dragOperationsMask: 1 };
  const send = (type) => devTools.send('Input.dispatchDragEvent', { type, x: 400, y: 300, data });
  await send('dragEnter');
  await send('dragOver');
  await expect(page.getByText('Drop pictures or folders')).toBeVisible();
  await send('drop');
  await expect(summary(page)).toHaveText('2 of 2 uploaded');
  expect(await pathsLike(server, 'dropped')).toEqual(['dropped/deeper/two.jpg', 'dropped/one.jpg']);

  await pickFiles(page, 'Upload a folder', await folderWith(server, 'picked', contents));
  await expect(summary(page)).toHaveText('4 of 4 uploaded');
  expect(await pathsLike(server, 'picked')).toEqual(['picked/deeper/two.jpg', 'picked/one.jpg']);
});

test('a pasted picture is uploaded under a name of its own', async ({ page, context, server }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await open(page, '/');
  await page.evaluate(async () => {
    const canvas = new OffscreenCanvas(40, 30);
    canvas.getContext('2d').fillRect(0, 0, 20, 20);
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': await canvas.convertToBlob() })]);
  });
  await page.keyboard.press('ControlOrMeta+V');
  await expect(summary(page)).toHaveText('1 of 1 uploaded');
  expect(await pathsLike(server, 'pasted')).toEqual([expect.stringMatching(/^pasted-[\d-]+\.png$/)]);
});

test('pictures can be private from the start, and the history tells of privacy and the trash', async ({
  page,
  server,
}) => {
  await open(page, '/');
  await page.getByRole('switch', { name: 'Private uploads' }).check();
  // It holds for the whole tab.
  await open(page, '/');
  await expect(page.getByRole('switch', { name: 'Private uploads' })).toBeChecked();
  await pickFiles(page, 'Upload', [asFile('embargo.jpg', await photo())]);
  await expect(row(page, 'embargo.jpg')).toContainText('Uploaded · private');
  const [{ id, private: isPrivate, version }] = (await server.json('/api/images?q=embargo')).items;
  expect([isPrivate, version]).toEqual([true, 1]);

  await server.patch(id, { private: false, alt: 'Out now' });
  await server.api('DELETE', `/api/images/${id}`);
  await server.api('POST', `/api/images/${id}/restore`);
  await open(page, `/images/${id}`);
  await page.getByRole('tab', { name: 'History' }).click();
  await expect(page.getByRole('list', { name: 'Saves' }).getByRole('listitem')).toContainText([
    'Restored from the trash',
    'Moved to the trash',
    'Changed alt text · Made public',
    'Uploaded · Made private',
  ]);
});
