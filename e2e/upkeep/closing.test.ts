import { cpSync, existsSync, readdirSync, readlinkSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openSqlite } from '../../lib/store/db/sqlite';
import { querySqlite } from '../support/databases';
import { needsLinux } from '../support/needs';
import { runCropUp, scratchFolder, startServer } from '../support/server';

function newFolder() {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

const openFilesIn = (folder) =>
  readdirSync('/proc/self/fd')
    .map((fd) => `/proc/self/fd/${fd}`)
    .flatMap((link) => (existsSync(link) ? readlinkSync(link) : []))
    .filter((file) => file.startsWith(folder));

test('closing SQLite closes its files, whatever it has run', needsLinux, async () => {
  const folder = newFolder();
  const db = await openSqlite(path.join(folder, 'cropup.db'));
  const create = () => db.write((tx) => tx.meta.create({ data: { key: 'once', value: '' } }));
  await create();
  await expect(create()).rejects.toMatchObject({ code: 'P2002' });
  // More than the statements that are kept.
  for (let number = 0; number < 250; number++)
    await db.prisma.$queryRawUnsafe(`SELECT ${number} FROM "Meta"`);
  expect(openFilesIn(folder)).not.toEqual([]);

  await db.close();
  expect(openFilesIn(folder)).toEqual([]);
  expect(readdirSync(folder)).toEqual(['cropup.db']);
});

test('a SQLite file that is refused is closed too', needsLinux, async () => {
  const folder = newFolder();
  querySqlite(path.join(folder, 'made.db'), 'CREATE TABLE "User" (id int)');
  const file = path.join(folder, 'site.db');
  cpSync(path.join(folder, 'made.db'), file);
  await expect(openSqlite(file)).rejects.toMatchObject({ code: 'foreign_database' });
  expect(openFilesIn(file)).toEqual([]);
});

test('a backup that has been served is not overwritten, though its server has closed the database', async () => {
  const folder = newFolder();
  await (await openSqlite(path.join(folder, 'data', 'cropup.db'))).close();
  expect(await runCropUp(['backup', 'saved'], { folder })).toMatchObject({ code: 0 });
  await (await startServer({ folder, env: { CROPUP_DATA_DIR: 'saved' } })).stop();
  expect(await runCropUp(['backup', 'saved'], { folder })).toMatchObject({
    code: 1,
    output: expect.stringContaining('neither empty nor an earlier backup'),
  });
});
