import { rmSync } from 'node:fs';
import path from 'node:path';
import { jpeg, writeFiles } from '../moving/support';
import { querySqlite } from '../support/databases';
import { scratchFolder, startServer } from '../support/server';
import { expectAccessible } from '../ui/support/axe';
import { button, expect, field, open, withServer } from '../ui/support/studio';

const MARKUP = '<b>bold.jpg';

const test = withServer({
  async start() {
    const folder = scratchFolder();
    const files = { 'team/a.jpg': await jpeg(800, 400), 'b.jpg': await jpeg(500), [MARKUP]: 'Text' };
    writeFiles(path.join(folder, 'public'), files);
    return startServer({
      folder,
      args: ['./public'],
      env: { CROPUP_SOURCE_SCAN_SECONDS: '3600', CROPUP_SUGGEST: 'metadata' },
    });
  },
});
test.describe.configure({ mode: 'serial' });

const card = (page, name) =>
  page.getByRole('listitem').filter({ has: page.getByRole('link', { name, exact: true }) });

test('the library shows the source and its problems, and "Scan now" brings what is new', async ({
  page,
  server,
}) => {
  const root = path.join(server.folder, 'public');
  await open(page, '/');
  const sources = page.getByRole('list', { name: 'Sources' });
  await expect(sources).toContainText(`public${root}2 pictures`);
  await sources.getByText('1 file cannot be used').click();
  await expect(sources).toContainText(`${MARKUP}: The file is not a picture`);
  await expect(card(page, 'team/a.jpg').locator('img')).not.toHaveJSProperty('naturalWidth', 0);

  writeFiles(root, { 'new.jpg': await jpeg(600) });
  rmSync(path.join(root, 'b.jpg'));
  await button(page, 'Scan now: public').click();
  await expect(sources).toContainText('Scanning: ');
  await expect(card(page, 'new.jpg')).toBeVisible();
  await expect(card(page, 'b.jpg')).toContainText('Missing');
  await expect(sources).toContainText('2 pictures · 1 missing');
  await expectAccessible(page);

  await button(page, 'Missing').click();
  await expect(card(page, 'new.jpg')).toBeHidden();
  await card(page, 'b.jpg').getByRole('link').click();
  await expect(page.getByRole('note')).toContainText('The file is missing from its source');
});

test('the editor names the source, and offers neither to rename, to replace nor to erase', async ({
  page,
  server,
}) => {
  const root = path.join(server.folder, 'public');
  const { id } = await server.json('/api/info?src=team/a.jpg');
  await server.patch(id, { focus: { x: 0.9, y: 0.2 } });
  writeFiles(root, { 'team/a.jpg': await jpeg(400, 800) });
  await expect.poll(async () => (await server.json(`/api/images/${id}`)).height).toBe(800);
  await open(page, `/images/${id}`);
  await button(page, 'Keep focus and area').click();
  await expect(page.getByRole('note')).toContainText('another shape');
  await page.getByRole('tab', { name: 'Details' }).click();
  await expect(page.getByText(`public (folder ${root})`)).toBeVisible();
  await expect(field(page, 'Path')).not.toBeEditable();
  await expect(page.getByRole('link', { name: 'Download original' })).toBeVisible();
  await expect(button(page, 'Replace file')).toBeHidden();
  await expectAccessible(page);

  await page.getByRole('button', { name: /^Save and/ }).click();
  await expect.poll(async () => (await server.json(`/api/images/${id}`)).reviewed).toBe(true);

  await server.api('DELETE', `/api/images/${id}`);
  await open(page, '/?filter=trash');
  await expect(button(page, 'Restore team/a.jpg')).toBeVisible();
  await expect(button(page, 'Erase team/a.jpg')).toBeHidden();
});

test('a picture that an editor opens gets its suggestion ahead of the others', async ({ page, server }) => {
  const query = (sql) => querySqlite(path.join(server.dataDir, 'cropup.db'), sql);
  const [{ id }] = query(`UPDATE Image SET suggestion = NULL WHERE path = 'new.jpg' RETURNING id`);
  // As if the server were busy with thousands of newer pictures.
  query(`INSERT INTO Job (kind, key, createdAt, dueAt, leasedUntil)
    VALUES ('suggest', '${id}', '2000-01-01T00:00:00.000+00:00', '2999-01-01T00:00:00.000+00:00', '2000-01-01T00:00:00.000+00:00')`);
  await open(page, `/images/${id}`);
  await expect.poll(async () => (await server.json(`/api/images/${id}`)).suggestion).not.toBeNull();
});
