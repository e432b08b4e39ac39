import { folderRange } from './listKeys';
import { directionOf } from './listOrder';
import type { Database, PrismaClient, SearchQuery } from './types';

/** Up to this many rows are cheap to check one by one. With more matches, walking an index soon fills a page. */
const FEW = 1000;

type Sql = [text: string, ...values: unknown[]];
type Scope = Parameters<Database['count']>[0];

const isLong = (word: string) => [...word].length >= 3;

const allOf = (conditions: Sql[]): Sql => [
  conditions.map(([text]) => text).join(' AND '),
  ...conditions.flatMap(([, ...values]) => values),
];

const matching = (words: string[]): Sql => [
  '"ImageSearch" MATCH ?',
  words.map((word) => `"${word.replaceAll('"', '""')}"`).join(' '),
];

function filters({ where, folder }: Pick<Scope, 'where' | 'folder'>): Sql[] {
  const flags = Object.entries(where).map(([column, value]): Sql => [`"${column}" = ?`, value]);
  if (!folder) return flags;
  const { gte, lt } = folderRange(folder);
  return [...flags, ['"folderKey" >= ? AND "folderKey" < ?', gte, lt]];
}

function beyond({ order, after }: Scope, seq = '"seq"'): Sql[] {
  if (!after) return [];
  const { isByName, direction } = directionOf(order);
  const sign = direction === 'asc' ? '>' : '<';
  return isByName
    ? [[`("nameKey", "seq") ${sign} (?, CAST(? AS INTEGER))`, after.nameKey, after.seq]]
    : [[`${seq} ${sign} CAST(? AS INTEGER)`, after.seq]];
}

/** Starts from whatever narrows the search most, which SQLite cannot know, so that a page costs the same in any library. */
export async function searchSqlite(prisma: PrismaClient, query: SearchQuery): Promise<number[]> {
  const { words, folder, limit } = query;
  const { isByName, direction } = directionOf(query.order);
  const conditions = [
    ...filters(query),
    ...words.map((word): Sql => ['instr("Image"."searchText", ?) > 0', word]),
  ];
  const walksAnIndex = isByName || Boolean(folder);
  let [from, seq] = ['"Image"', '"seq"'];

  const candidates = (walksAnIndex || words.length > 0) && (await fewCandidates(prisma, query, walksAnIndex));
  if (candidates) {
    from = '"Image" NOT INDEXED';
    conditions.push(['"seq" IN (SELECT value FROM json_each(?))', candidates]);
  } else if (walksAnIndex) {
    from = `"Image" INDEXED BY "Image_by_${isByName ? 'name' : 'date'}"`;
  } else if (words.some(isLong)) {
    from = '"ImageSearch" CROSS JOIN "Image" ON "seq" = "ImageSearch".rowid';
    seq = '"ImageSearch".rowid';
    conditions.push(matching(words.filter(isLong)));
  }

  const [where, ...values] = allOf([...conditions, ...beyond(query, seq)]);
  const order = `${isByName ? `"nameKey" ${direction}, ` : ''}${seq} ${direction}`;
  const rows = await prisma.$queryRawUnsafe<{ seq: number | bigint }[]>(
    `SELECT "seq" FROM ${from} WHERE ${where} ORDER BY ${order} LIMIT ?`,
    ...values,
    limit,
  );
  return rows.map((row) => Number(row.seq));
}

/** The rows that pass the filter, lie in the folder or hold the words, if any of those are few. As a JSON list. */
async function fewCandidates(prisma: PrismaClient, query: SearchQuery, walksAnIndex: boolean) {
  const { words, where, folder } = query;
  const select = (from: string, conditions: Sql[]): Sql => {
    const [text, ...values] = allOf(conditions);
    return [`SELECT rowid AS doc FROM ${from} WHERE ${text}`, ...values];
  };
  const choices: (Sql | false)[] = [
    (where.trashed || Object.keys(where).length > 1) && select('"Image"', filters({ where })),
    Boolean(folder) &&
      select('"Image" INDEXED BY "Image_by_folder"', filters({ where: { trashed: where.trashed }, folder })),
    walksAnIndex && words.some(isLong) && select('"ImageSearch"', [matching(words.filter(isLong))]),
    // Too short for a trigram.
    ...words
      .filter((word) => !isLong(word))
      .map((word): Sql => [
        'SELECT doc FROM "ImageSearchTerms" WHERE term >= ? AND term <= ?',
        word,
        `${word}\u{10ffff}`,
      ]),
  ];
  for (const [text, ...values] of choices.filter((choice) => choice !== false)) {
    const [few] = await prisma.$queryRawUnsafe<{ list: string }[]>(
      `SELECT json_group_array(doc) AS list FROM (${text} LIMIT ${FEW}) HAVING count(*) < ${FEW}`,
      ...values,
    );
    if (few) return few.list;
  }
  return undefined;
}

/** It reads one index, and no row. */
export async function countSqlite(prisma: PrismaClient, query: Scope): Promise<number> {
  const isByName = query.after && directionOf(query.order).isByName;
  const index = isByName ? 'Image_by_name' : query.folder && 'Image_by_folder';
  const [where, ...values] = allOf([...filters(query), ...beyond(query)]);
  const [row] = await prisma.$queryRawUnsafe<{ count: number | bigint }[]>(
    `SELECT count(*) AS count FROM "Image" ${index ? `INDEXED BY "${index}"` : ''} WHERE ${where}`,
    ...values,
  );
  return Number(row?.count);
}
