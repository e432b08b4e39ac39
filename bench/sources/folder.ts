import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { solidPicture } from '../../e2e/support/pictures';
import { openSqlite } from '../../lib/store/db/sqlite';
import { stampOf } from '../../lib/sources/folder/folderFile';
import { newId, sha256 } from '../../lib/support/crypto';

const PER_FOLDER = 500;
const BATCH = 2000;

const jpeg = await solidPicture(160, 120).jpeg().toBuffer();
const nameOf = (index: number) => `${Math.floor(index / PER_FOLDER)}/${index}.jpg`;
/** Bytes after a JPEG's end make each file unique without encoding it again. */
const bytesOf = (index: number) => Buffer.concat([jpeg, Buffer.from(String(index))]);

export function writePictures(root: string, count: number): void {
  mkdirSync(root);
  for (let index = 0; index < count; index++) {
    const file = path.join(root, nameOf(index));
    if (index % PER_FOLDER === 0) mkdirSync(path.dirname(file));
    writeFileSync(file, bytesOf(index));
  }
}

/** Adds rows for the files that the first scan has not reached, by copying those of a scanned file. */
export async function completeRecords(dataDir: string, root: string, count: number): Promise<void> {
  const db = await openSqlite(path.join(dataDir, 'cropup.db'));
  const { prisma } = db;
  const [image, original, save] = await Promise.all([
    prisma.image.findFirstOrThrow(),
    prisma.original.findFirstOrThrow(),
    prisma.save.findFirstOrThrow(),
  ]);
  const known = new Set((await prisma.image.findMany({ select: { path: true } })).map((row) => row.path));
  const left = Array.from({ length: count }, (_, index) => index).filter(
    (index) => !known.has(nameOf(index)),
  );
  while (left.length > 0) {
    const files = left
      .splice(0, BATCH)
      .map((index) => ({ name: nameOf(index), bytes: bytesOf(index), id: newId() }));
    await prisma.original.createMany({
      data: files.map(({ id, bytes }) => ({ ...original, id, checksum: sha256(bytes), bytes: bytes.length })),
    });
    await prisma.image.createMany({
      data: files.map(({ id, name }) => ({
        ...image,
        ...{ seq: undefined, id, originalId: id, stamp: stampOf(statSync(path.join(root, name))) },
        ...{ path: name, pathKey: name, sourceKey: name, searchText: `${name}   ` },
      })),
    });
    await prisma.save.createMany({
      data: files.map(({ id, name }) => ({ ...save, imageId: id, originalId: id, path: name })),
    });
  }
  await prisma.source.updateMany({ data: { cursor: null } });
  await db.close();
}
