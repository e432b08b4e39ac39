import type { SourceSetting } from '../settings/sources';
import { CropUpError, isCropUpError, quote } from '../support/errors';
import type { PassedOver } from '../store/files/walkFolder';

/** A file as it was when its source was asked. */
export interface FoundFile {
  /** Its path inside the source, as the source spells it. */
  name: string;
  /** Differs whenever the content does, and is known without reading it. */
  stamp: string;
  /** 0 where only reading tells. */
  bytes: number;
  /** All of it, or at least its first `length` bytes. Rejects with `source_changed` if it is no longer this file. */
  read(length?: number): Promise<Buffer>;
  sidecar?: FoundFile;
  /** Set where the source itself says how long its answer holds. */
  freshMs?: number;
}

export interface FindOptions {
  withSidecar?: boolean;
  /** The one that the file last had, which can spare an origin sending it. */
  stamp?: string | null;
}

/** A place with pictures that CropUp only reads. Whatever cannot reach it rejects with `source_unavailable`. */
export interface Source extends SourceSetting {
  /** `undefined` if there is no such file, or none that may be served. */
  find(name: string, options?: FindOptions): Promise<FoundFile | undefined>;
  /** Every file, always in the same order, or those behind the name `after`. An origin cannot be listed. */
  list?(after?: string): AsyncIterable<FoundFile | PassedOver>;
  close?(): void;
}

export const sourceUnavailable = ({ name }: { name: string }, problem: string, cause?: unknown) =>
  new CropUpError('source_unavailable', `The source ${quote(name)} ${problem}.`, { cause });

export const sourceChanged = () =>
  new CropUpError('source_changed', 'The file is being changed in its source. Try again shortly.');

/** Whether an error says that a source did not give the file that was expected. */
export const isSourceFault = (error: unknown): error is CropUpError =>
  isCropUpError(error) && /^(source|remote)_/.test(error.code);

/** A disk that is not mounted looks like an empty folder, so a file counts as deleted only while others are there. */
export async function requireFiles(source: Source): Promise<void> {
  if (!source.list) return;
  for await (const item of source.list()) if ('stamp' in item) return;
  throw sourceUnavailable(source, 'is empty, so it is taken to be unmounted');
}
