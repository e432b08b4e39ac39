import type { SourceSetting } from '../settings/sources';
import { CropUpError, isCropUpError, quote } from '../support/errors';
import type { PassedOver } from '../store/files/walkFolder';
import type { IsExcluded } from './exclusions';

/** A file as it was when its source was asked. */
export interface FoundFile {
  /** Its one path inside the source, which is not the one that was asked for if that led through a link. */
  name: string;
  /** In a bucket, if it has more slashes than the name. */
  key?: string;
  /** Differs whenever the content does, and is known without reading it. */
  stamp: string;
  /** 0 where only reading tells. */
  bytes: number;
  /** All of it, or at least its first `length` bytes. Rejects with `source_changed` if it is no longer this file. */
  read(length?: number): Promise<Buffer>;
  /** It has been at its path since this time at the latest, if the source tells. */
  changedAt?: number;
  sidecar?: FoundFile;
  /** Set where the source itself says how long its answer holds. */
  freshMs?: number;
}

export interface FindOptions {
  withSidecar?: boolean;
  /** The one that the file last had, which can spare an origin sending it, and tells a bucket its key. */
  stamp?: string | null;
}

/** This server's copy of a folder. */
export interface Copy {
  id: string;
  /** When it was mounted, or when a name in it last changed, came or went. */
  changedAt: number;
}

/** A place with pictures that CropUp only reads. Whatever cannot reach it rejects with `source_unavailable`. */
export interface Source extends SourceSetting {
  /** `undefined` if there is no such file, or none that may be served. */
  find(name: string, options?: FindOptions): Promise<FoundFile | undefined>;
  /** Every file, always in the same order, or those behind the name or key `after`. An origin cannot be listed. */
  list?(after?: string): AsyncIterable<FoundFile | PassedOver>;
  isExcluded: IsExcluded;
  /** For a folder, of which each server may have a copy of its own. */
  copyAt?(name: string): Promise<Copy>;
  /** What to tell someone who asks for a name that `find` refuses, if a setting would serve it. */
  adviceFor?(name: string): Promise<string | undefined>;
  close?(): void;
}

export const sourceUnavailable = ({ name }: { name: string }, problem: string, cause?: unknown) =>
  new CropUpError('source_unavailable', `The source ${quote(name)} ${problem}.`, { cause });

/** `problem` is what is wrong with the new file, if that is known. */
export const sourceChanged = (problem?: string | null) =>
  new CropUpError(
    'source_changed',
    problem
      ? `The file has been replaced in its source by one that cannot be used. ${problem}`
      : 'The file is being changed in its source. Try again shortly.',
  );

/** Whether an error says that a source did not give the file that was expected. */
export const isSourceFault = (error: unknown): error is CropUpError =>
  isCropUpError(error) && /^(source|remote)_/.test(error.code);
