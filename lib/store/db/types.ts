import type { ListSort } from '../../support/apiTypes';
import type { Prisma, PrismaClient } from './generated/sqlite/client';

export type { PrismaClient };
export type {
  Image as ImageRow,
  Original as OriginalRow,
  Save as SaveRow,
  SkippedFile as SkippedRow,
  Source as SourceRow,
  Job as JobRow,
  RemoteUrl as RemoteUrlRow,
} from './generated/sqlite/client';
export type ImageFilter = Prisma.ImageWhereInput;
export type JobFilter = Prisma.JobWhereInput;
export type Transaction = Prisma.TransactionClient;

/** How long a change waits for another process to give up the write lock. */
export const LOCK_WAIT_MS = 10_000;

export interface OpenOptions {
  /** The setting that the URL came from. DATABASE_URL may well have been meant for another application. */
  setting?: 'DATABASE_URL' | 'CROPUP_DATABASE_URL';
}

/** Where a picture stands in every order. */
export interface Position {
  seq: number;
  nameKey: string;
}

export interface SearchQuery {
  /** Every one must occur in `searchText`. */
  words: string[];
  where: { trashed: boolean } & Partial<Record<'reviewed' | 'hasWarnings' | 'hasAlt' | 'missing', boolean>>;
  /** With all that is below it. */
  folder?: string;
  /** `name-backwards` is for going to the previous picture. */
  order: ListSort | 'name-backwards';
  after?: Position;
  limit: number;
}

/** Prisma, and the little that differs between the databases. */
export interface Database {
  provider: 'sqlite' | 'postgresql';
  prisma: PrismaClient;
  /** A transaction under the write lock. Writers run one at a time, so what one has checked still holds when it commits. */
  write<T>(change: (db: Transaction) => Promise<T>, options?: { timeout: number }): Promise<T>;
  /** The `seq` of matching pictures, in order. */
  search(query: SearchQuery): Promise<number[]>;
  /** How many `search` would give without a limit. */
  count(query: Omit<SearchQuery, 'limit' | 'words'>): Promise<number>;
  /** Reads everything as it was at one moment, without holding up other processes. Not for a server's own connection. */
  snapshot(read: (db: Transaction) => Promise<void>): Promise<void>;
  /** Moves counters past rows that were inserted with their own `seq`. */
  afterCopy(db: Transaction): Promise<void>;
  /** Clears deleted rows out of the files, as far as that is up to a client. */
  afterErase(): Promise<void>;
  findDamage(): Promise<string[]>;
  close(): Promise<void>;
}
