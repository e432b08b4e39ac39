import type { MigrationTarget } from './migrate';
import type { PrismaClient, SearchQuery } from './types';

const ADD = 'INSERT INTO "ImageSearch" (rowid, "searchText") VALUES (new."seq", new."searchText");';
const DROP = `INSERT INTO "ImageSearch" ("ImageSearch", rowid, "searchText") VALUES ('delete', old."seq", old."searchText");`;

export async function hasSearchIndex({ column }: MigrationTarget): Promise<boolean> {
  const found = async (sql: string) => (await column(sql)).length > 0;
  return (
    (await found(`SELECT name FROM sqlite_master WHERE name = 'ImageSearch_update'`)) &&
    found(`SELECT v FROM "ImageSearch_config" WHERE k = 'secure-delete'`)
  );
}

/**
 * A trigram index, which Prisma's models cannot describe. It is derived data, made again whenever its
 * triggers are missing, as they are after a migration that rewrites the table.
 */
export async function ensureSearchIndex(target: MigrationTarget): Promise<void> {
  if (await hasSearchIndex(target)) return;
  await target.run(`
    CREATE VIRTUAL TABLE IF NOT EXISTS "ImageSearch"
      USING fts5("searchText", content='Image', content_rowid='seq', tokenize='trigram case_sensitive 1');
    CREATE VIRTUAL TABLE IF NOT EXISTS "ImageSearchTerms" USING fts5vocab("ImageSearch", instance);
    CREATE TRIGGER IF NOT EXISTS "ImageSearch_insert" AFTER INSERT ON "Image" BEGIN ${ADD} END;
    CREATE TRIGGER IF NOT EXISTS "ImageSearch_delete" AFTER DELETE ON "Image" BEGIN ${DROP} END;
    CREATE TRIGGER IF NOT EXISTS "ImageSearch_update" AFTER UPDATE OF "searchText" ON "Image"
      WHEN old."searchText" <> new."searchText" BEGIN ${DROP} ${ADD} END;
    INSERT INTO "ImageSearch" ("ImageSearch", rank) VALUES ('secure-delete', 1);
    INSERT INTO "ImageSearch" ("ImageSearch") VALUES ('rebuild');`);
}

/** Up to this many rows are cheap to check one by one. More than that fill a page before long. */
const FEW = 1000;

type Condition = [sql: string, value: unknown];

const isLong = (word: string) => [...word].length >= 3;

/** Starts from whatever narrows the search most, which SQLite cannot know, so that a page costs the same in any library. */
export async function searchSqlite(prisma: PrismaClient, query: SearchQuery): Promise<number[]> {
  const { words, where, before, limit } = query;
  const conditions: Condition[] = [
    ...words.map((word): Condition => ['instr("Image"."searchText", ?) > 0', word]),
    ...Object.entries(where).map(([column, value]): Condition => [`"${column}" = ?`, value]),
  ];
  let [from, order] = ['"Image"', '"seq"'];

  const candidates = words.length > 0 ? await fewCandidates(prisma, query) : undefined;
  if (candidates) {
    from = '"Image" NOT INDEXED';
    conditions.push(['"seq" IN (SELECT value FROM json_each(?))', JSON.stringify(candidates)]);
  } else if (words.some(isLong)) {
    from = '"ImageSearch" CROSS JOIN "Image" ON "seq" = "ImageSearch".rowid';
    order = '"ImageSearch".rowid';
    const phrases = words.filter(isLong).map((word) => `"${word.replaceAll('"', '""')}"`);
    conditions.push(['"ImageSearch" MATCH ?', phrases.join(' ')]);
  }
  if (before) conditions.push([`${order} < CAST(? AS INTEGER)`, before]);

  const rows = await prisma.$queryRawUnsafe<{ seq: number | bigint }[]>(
    `SELECT "seq" FROM ${from} WHERE ${conditions.map(([sql]) => sql).join(' AND ')} ORDER BY ${order} DESC LIMIT ?`,
    ...conditions.map(([, value]) => value),
    limit,
  );
  return rows.map(({ seq }) => Number(seq));
}

/** The rows that pass the filter, or that hold one of the words too short for a trigram, if those are few. */
async function fewCandidates(
  prisma: PrismaClient,
  { words, where }: SearchQuery,
): Promise<number[] | undefined> {
  if (where.trashed || Object.keys(where).length > 1) {
    const rows = await prisma.image.findMany({ where, select: { seq: true }, take: FEW });
    if (rows.length < FEW) return rows.map(({ seq }) => seq);
  }
  for (const word of words.filter((each) => !isLong(each))) {
    const [found] = await prisma.$queryRaw<{ list: string }[]>`
      SELECT json_group_array(doc) AS list
      FROM (SELECT doc FROM "ImageSearchTerms" WHERE term >= ${word} AND term <= ${`${word}\u{10ffff}`} LIMIT ${FEW})`;
    const list = JSON.parse(found?.list ?? '[]') as number[];
    if (list.length < FEW) return list;
  }
  return undefined;
}
