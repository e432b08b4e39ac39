import { statSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { solidPicture } from '../../e2e/support/pictures';
import { queryPostgres, startPostgres } from '../../e2e/support/postgres';
import { startServer } from '../../e2e/support/server';
import { openDatabase } from '../../lib/store/db/open';
import { newId } from '../../lib/support/crypto';
import { alternate, describeMachine, printTable, timed } from '../support/report';

const { values } = parseArgs({ options: { postgres: { type: 'boolean' } } });
const postgres = values.postgres ? await startPostgres() : undefined;

const WORDS = ['harbour', 'team', 'product', 'garden', 'event', 'portrait', 'archive'];

/** The oldest tenth lie in one folder, and the next tenth in a folder each, as Umbraco keeps them. */
function folderOf(seq: number, count: number) {
  if (seq <= count / 10) return 'old';
  return seq <= count / 5 ? `media/${seq}` : `${WORDS[seq % 7]}/${2000 + (seq % 25)}`;
}

/** One real upload, whose rows are then copied: the list reads no file. */
async function libraryOf(count: number) {
  const url = await postgres?.newDatabase();
  const env = { CROPUP_DATABASE_URL: url };
  const first = await startServer({ env });
  await first.upload('needle.jpg', await solidPicture(1600, 1200).jpeg().toBuffer());
  await first.stop();
  const file = path.join(first.dataDir, 'cropup.db');
  const db = await openDatabase(url ?? `file:${file}`);
  const { prisma } = db;
  const [image, original, save] = await Promise.all([
    prisma.image.findFirst(),
    prisma.original.findFirst(),
    prisma.save.findFirst(),
  ]);
  for (let start = 2; start <= count; start += 2000) {
    const images = Array.from({ length: Math.min(2000, count + 1 - start) }, (_, offset) => {
      const seq = start + offset;
      const folder = folderOf(seq, count);
      const name = `${folder}/img_${seq}.jpg`;
      const alt = seq % 11 === 0 ? '' : `a photo of the ${WORDS[seq % 5]}`;
      const flags = { reviewed: seq > 200, hasWarnings: seq % 97 === 0 };
      return {
        ...image,
        ...flags,
        seq,
        id: newId(),
        originalId: newId(),
        path: name,
        pathKey: name,
        alt,
        // As an earlier release left them, so that the start has to fill them in.
        folderKey: null,
        nameKey: null,
        searchText: `${name} ${alt}  `,
      };
    });
    await prisma.original.createMany({
      data: images.map(({ originalId }) => ({ ...original, id: originalId })),
    });
    await prisma.image.createMany({ data: images });
    await prisma.save.createMany({
      data: images.map(({ id, originalId }) => ({ ...save, imageId: id, originalId })),
    });
  }
  await db.close();
  const startedAt = performance.now();
  const server = await startServer({ folder: first.folder, env });
  const upgradeMs = performance.now() - startedAt;
  return { ...server, upgradeMs, bytesEach: (url ? await settledSize(url) : statSync(file).size) / count };
}

/** A library that has grown over time has been vacuumed and analysed by PostgreSQL itself. */
async function settledSize(url: string): Promise<number> {
  await queryPostgres(url, 'VACUUM ANALYZE');
  return Number((await queryPostgres(url, 'SELECT pg_database_size(current_database()) AS size'))[0].size);
}

const QUERIES = {
  'first page': '',
  'a page near the end': 'cursor=300',
  'not yet reviewed': 'filter=unreviewed',
  'has warnings': 'filter=warnings',
  'an empty trash': 'filter=trash',
  'a common word': 'q=harbour',
  'two words': 'q=garden+2011',
  'the oldest picture by name': 'q=needle',
  'no match': 'q=zebra',
  'a common word, not yet reviewed': 'q=photo&filter=unreviewed',
  'two letters, common': 'q=ha',
  'two letters, rare': 'q=dl',
  'no alt text': 'filter=no-alt',
  'oldest first': 'sort=oldest',
  'by name': 'sort=name',
  'by name, has warnings': 'sort=name&filter=warnings',
  'by name, a common word': 'sort=name&q=harbour',
  'a small folder': 'folder=garden/2011',
  'a large folder': 'folder=garden',
  'a large folder, by name': 'folder=garden&sort=name',
  'a large folder, a common word': 'folder=garden&q=photo',
  'a large folder of the oldest': 'folder=old',
};

const ROUTES = {
  ...Object.fromEntries(
    Object.entries(QUERIES).map(([label, query]) => [label, `/api/images?limit=50&${query}`]),
  ),
  'the top folders': '/api/folders',
  'one folder a picture': '/api/folders?folder=media',
  'count of all': '/api/count',
  'count of a large folder': '/api/count?folder=garden',
  'count of a common word': '/api/count?q=photo',
};

console.log(describeMachine());
const [small, large] = [await libraryOf(10_000), await libraryOf(100_000)];
try {
  const rows = [];
  for (const [label, route] of Object.entries(ROUTES)) {
    const page = (server: typeof small) => () => timed(() => server.json(route));
    const ms = await alternate(41, { small: page(small), large: page(large) });
    rows.push([label, ms.small, ms.large, `${(ms.large / ms.small).toFixed(2)} ×`]);
  }
  printTable(
    `A page of 50 on ${postgres ? 'PostgreSQL' : 'SQLite'}, ms`,
    ['query', '10,000 pictures', '100,000', 'ratio'],
    rows,
  );
  const move = await timed(async () => {
    const answer = await large.api('POST', '/api/folders/move', { from: 'old', to: 'archive/old' });
    if (!answer.ok) throw new Error(await answer.text());
  });
  console.log(`\nThe first start after an upgrade takes ${Math.round(large.upgradeMs)} ms.`);
  console.log(`A folder of 10,000 pictures moves in ${Math.round(move)} ms.`);
  console.log(`The database takes ${Math.round(large.bytesEach)} bytes a picture.`);
} finally {
  await Promise.all([small.dispose(), large.dispose()]);
  await postgres?.dispose();
}
