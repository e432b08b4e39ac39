import type { Prisma } from './generated/sqlite/client';
import { inPages } from './inPages';
import type { Transaction } from './types';

type Row = Record<string, unknown>;

interface Table {
  findMany(query: object): Promise<Row[]>;
  createMany(query: { data: Row[] }): Promise<unknown>;
  deleteMany(): Promise<unknown>;
}

/** Every model's primary key, in an order in which references resolve. A new model fails to compile until it is here. */
const PRIMARY_KEYS: Record<Uncapitalize<Prisma.ModelName>, string[]> = {
  meta: ['key'],
  original: ['id'],
  image: ['seq'],
  formerPath: ['pathKey'],
  save: ['imageId', 'version'],
  change: ['seq'],
  remoteUrl: ['id'],
  source: ['name'],
  skippedFile: ['id'],
  spentToken: ['id'],
  job: ['seq'],
  apiToken: ['id'],
  user: ['id'],
  session: ['id'],
  account: ['id'],
  verification: ['id'],
};

const BATCH = 500;

/** Replaces every row in `to` with those in `from`, which may be another kind of database. */
export async function copyTables(from: Transaction, to: Transaction): Promise<void> {
  const tableOf = (db: Transaction, name: string) =>
    db[name as keyof typeof PRIMARY_KEYS] as unknown as Table;
  for (const name of Object.keys(PRIMARY_KEYS).reverse()) await tableOf(to, name).deleteMany();

  for (const [name, columns] of Object.entries(PRIMARY_KEYS)) {
    const orderBy = columns.map((column) => ({ [column]: 'asc' }));
    const pageAfter = (last?: Row) =>
      tableOf(from, name).findMany({ where: last && after(last, columns), orderBy, take: BATCH });
    for await (const data of inPages(pageAfter)) await tableOf(to, name).createMany({ data });
  }
}

function after(row: Row, [first = '', second]: string[]): object {
  const beyond = { [first]: { gt: row[first] } };
  return second ? { [first]: { gte: row[first] }, OR: [beyond, { [second]: { gt: row[second] } }] } : beyond;
}
