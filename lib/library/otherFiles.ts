import { readMeta, writeMeta } from '../store/db/meta';
import type { Database } from '../store/db/types';
import { pathProblem } from '../support/picturePaths';
import { pathKeyOf } from '../crop/pathKey';

/** A file that an import met and that is no picture. Only its name is kept. */
export interface OtherFile {
  path: string;
  private: boolean;
}

const fileKey = (path: string) => `other-file:${pathKeyOf(path)}`;
const formerKey = (path: string) => `other-file-path:${pathKeyOf(path)}`;

async function readFile(db: Database, path: string): Promise<OtherFile | undefined> {
  const stored = await readMeta(db.prisma, fileKey(path));
  return stored === undefined ? undefined : (JSON.parse(stored) as OtherFile);
}

/** As with a picture, a later import can make it private but never public. */
export async function recordOtherFile(db: Database, path: string, isPrivate: boolean): Promise<void> {
  if (pathProblem(path)) return;
  const known = await readFile(db, path);
  if (known && (known.private || !isPrivate)) return;
  const file: OtherFile = { path, private: isPrivate };
  await db.write((transaction) => writeMeta(transaction, fileKey(path), JSON.stringify(file)));
}

export async function addOtherFilePath(db: Database, path: string, former: string): Promise<void> {
  await db.write((transaction) => writeMeta(transaction, formerKey(former), path));
}

/** By its path, or by one that `addOtherFilePath` gave it. */
export async function findOtherFile(db: Database, path: string): Promise<OtherFile | undefined> {
  if (pathProblem(path)) return undefined;
  return readFile(db, (await readMeta(db.prisma, formerKey(path))) ?? path);
}
