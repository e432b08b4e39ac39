import { rmSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { listKeysOf } from '../../lib/store/db/listKeys';
import { openDatabase } from '../../lib/store/db/open';
import { startPostgres } from '../support/postgres';
import { scratchFolder } from '../support/server';

// SQLite searches in another way from 1,000 matches on, so folders, words and flags lie on both sides of that.
const ROWS = Array.from({ length: 3300 }, (_, index) => {
  const seq = index + 1;
  const path = `${seq % 50 === 0 ? 'few' : seq % 2 ? 'many' : 'many 2'}/${['Öl', 'zoo', 'img'][seq % 3]}_${(seq * 7) % 500}.jpg`;
  const alt = seq % 5 < 2 ? 'harbour' : '';
  const flags = { reviewed: seq % 7 < 4, hasWarnings: seq % 40 === 0, trashed: seq % 33 === 0 };
  return {
    seq,
    id: `id${seq}`,
    path,
    alt,
    searchText: `${path.toLowerCase()} ${alt}  `,
    ...flags,
    ...listKeysOf({ path, alt }),
  };
});

const byName = (a, b) => Buffer.compare(Buffer.from(a.nameKey), Buffer.from(b.nameKey)) || a.seq - b.seq;
const ORDERS = {
  newest: (a, b) => b.seq - a.seq,
  oldest: (a, b) => a.seq - b.seq,
  name: byName,
  'name-backwards': (a, b) => byName(b, a),
};

const URLS = {
  async SQLite() {
    const folder = scratchFolder();
    return {
      url: `file:${path.join(folder, 'cropup.db')}`,
      dispose: () => rmSync(folder, { recursive: true }),
    };
  },
  PostgreSQL: startPostgres,
};

async function filledDatabase(kind) {
  const { url, dispose } = await URLS[kind]();
  const db = await openDatabase(url);
  onTestFinished(() => db.close().then(dispose));
  const file = { id: 'file', checksum: '', bytes: 1, format: 'png', width: 1, height: 1, frames: 1 };
  await db.prisma.original.create({ data: { ...file, hasAlpha: false, placeholder: '' } });
  const times = { createdAt: new Date(), updatedAt: new Date(), modifiedAt: new Date() };
  const rest = { originalId: 'file', edits: '{}', focusSource: 'none', private: false, version: 1, ...times };
  await db.prisma.image.createMany({ data: ROWS.map((row) => ({ ...rest, ...row })) });
  return db;
}

async function expectEveryListSorted(kind) {
  const db = await filledDatabase(kind);
  const filters = [{}, { reviewed: false }, { hasWarnings: true }, { hasAlt: false }, { trashed: true }];
  const cases = filters.flatMap((filter) =>
    [undefined, 'many', 'few'].flatMap((folder) =>
      [[], ['harbour'], ['img_7', 'jpg'], ['zo']].map((words) => ({
        where: { trashed: false, ...filter },
        folder,
        words,
      })),
    ),
  );
  for (const query of cases) {
    const matches = ROWS.filter(
      (row) =>
        Object.entries(query.where).every(([column, value]) => row[column] === value) &&
        row.path.startsWith(query.folder ? `${query.folder}/` : '') &&
        query.words.every((word) => row.searchText.includes(word)),
    );
    for (const [order, compare] of Object.entries(ORDERS)) {
      const sorted = matches.toSorted(compare);
      for (const skipped of [0, Math.ceil(sorted.length / 2)]) {
        const asked = { ...query, order, after: sorted[skipped - 1] };
        const name = JSON.stringify({ ...query, order, skipped });
        const page = sorted.slice(skipped, skipped + 20).map(({ seq }) => seq);
        expect(await db.search({ ...asked, limit: 20 }), name).toEqual(page);
        if (query.words.length === 0) expect(await db.count(asked), name).toBe(sorted.length - skipped);
      }
    }
  }
}

test('on SQLite, every way to list gives what a plain sort gives', () => expectEveryListSorted('SQLite'));

test('on PostgreSQL, every way to list gives what a plain sort gives', { tags: 'release' }, () =>
  expectEveryListSorted('PostgreSQL'),
);
