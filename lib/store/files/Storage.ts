import type { Readable } from 'node:stream';
import type { DiskCache } from '../disk/DiskCache';

export interface StoredFile {
  key: string;
  bytes: number;
  modifiedAt: Date;
}

/** Where originals and levels live. Keys come from the functions below, never from a caller. */
export interface Storage {
  /** `undefined` if there is no such file. `fresh` ignores any local copy. */
  read(key: string, options?: { fresh?: boolean }): Promise<Buffer | undefined>;
  stream(key: string): Promise<Readable | undefined>;
  /** All or nothing. With `durable`, the file also survives a power cut once this resolves. */
  write(key: string, bytes: Buffer, options?: { durable?: boolean }): Promise<void>;
  remove(key: string): Promise<void>;
  /** Every file under a prefix that ends in a slash. */
  list(prefix: string): AsyncIterable<StoredFile>;
  /** Rejects if a file could not be written now. */
  check(): Promise<void>;
  close(): void;
  /** Where a remote storage keeps copies on this machine. */
  localCopies?: DiskCache;
}

export const ORIGINALS = 'originals/';
export const LEVELS = 'levels/';

export const originalKey = (id: string): string => `${ORIGINALS}${id.slice(0, 2)}/${id}`;

export const levelsPrefix = (checksum: string): string => `${LEVELS}${checksum.slice(0, 2)}/${checksum}/`;

export interface LevelOwner {
  checksum: string;
  edition?: number;
}

export const levelKey = ({ checksum, edition }: LevelOwner, page: number, level: number): string =>
  `${levelsPrefix(checksum)}${page}_${level}${edition ? `_${edition}` : ''}`;

export const isLevelOfEdition = (key: string, edition: number): boolean =>
  Number(key.split('_')[2] ?? 0) === edition;

/** The id of the original, or the checksum, that one of the keys above was made from. */
export const ownerOfKey = (key: string): string => key.split('/')[2] ?? '';
