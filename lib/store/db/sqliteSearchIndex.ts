import type { MigrationTarget } from './migrate';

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
