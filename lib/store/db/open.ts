import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Database, OpenOptions } from './types';

/** Opens the database and brings it up to date. Only the driver that is used gets loaded. */
export async function openDatabase(url: string, options: OpenOptions = {}): Promise<Database> {
  if (!url.startsWith('file:')) return (await import('./postgres')).openPostgres(url, options);
  return (await import('./sqlite')).openSqlite(sqliteFile(url), options);
}

export const sqliteFile = (url: string): string =>
  url.startsWith('file://') ? fileURLToPath(url) : path.resolve(url.slice('file:'.length));
