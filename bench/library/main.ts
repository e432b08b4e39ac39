import { statSync } from 'node:fs';
import path from 'node:path';
import { solidPicture } from '../../e2e/support/pictures';
import { startServer } from '../../e2e/support/server';
import { openSqlite } from '../../lib/store/db/sqlite';
import { newId } from '../../lib/support/crypto';
import { alternate, describeMachine, printTable, timed } from '../support/report';

const WORDS = ['harbour', 'team', 'product', 'garden', 'event', 'portrait', 'archive'];

/** One real upload, whose rows are then copied: the list reads no file. */
async function libraryOf(count: number) {
  const first = await startServer();
  await first.upload('needle.jpg', await solidPicture(1600, 1200).jpeg().toBuffer());
  await first.stop();
  const file = path.join(first.dataDir, 'cropup.db');
  const db = await openSqlite(file);
  const { prisma } = db;
  const [image, original, save] = await Promise.all([
    prisma.image.findFirst(),
    prisma.original.findFirst(),
    prisma.save.findFirst(),
  ]);
  for (let start = 2; start <= count; start += 2000) {
    const images = Array.from({ length: Math.min(2000, count + 1 - start) }, (_, offset) => {
      const seq = start + offset;
      const name = `${WORDS[seq % 7]}/${2000 + (seq % 25)}/img_${seq}.jpg`;
      const alt = `a photo of the ${WORDS[seq % 5]}`;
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
  return { ...(await startServer({ folder: first.folder })), bytesEach: statSync(file).size / count };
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
};

console.log(describeMachine());
const [small, large] = [await libraryOf(10_000), await libraryOf(100_000)];
try {
  const rows = [];
  for (const [label, query] of Object.entries(QUERIES)) {
    const page = (server: typeof small) => () => timed(() => server.json(`/api/images?limit=50&${query}`));
    const ms = await alternate(41, { small: page(small), large: page(large) });
    rows.push([label, ms.small, ms.large, `${(ms.large / ms.small).toFixed(2)} ×`]);
  }
  printTable('A page of 50 on SQLite, ms', ['query', '10,000 pictures', '100,000', 'ratio'], rows);
  console.log(`\nThe database takes ${Math.round(large.bytesEach)} bytes a picture.`);
} finally {
  await Promise.all([small.dispose(), large.dispose()]);
}
