import type { Description, Edits, FocusSource, ImageRecord, Rotation, Suggestion } from '../crop';
import type { IdleQueue } from '../jobs/IdleQueue';
import type { Levels } from '../render/levels/Levels';
import type { SuggestInput } from '../render/suggestInput';
import type { FinalMaker } from '../render/final/FinalMaker';
import type { Workspace } from '../render/memory/MemoryLease';
import type { RenderQueue } from '../render/RenderQueue';
import type { OriginalFile } from '../render/types';
import type { Settings } from '../settings/readSettings';
import type { Database } from '../store/db/types';
import type { Storage } from '../store/files/Storage';
import type { Suggester } from '../suggest/types';
import type { RecordCache } from './RecordCache';

/** What the library's functions work with. */
export interface Library {
  settings: Settings;
  db: Database;
  storage: Storage;
  levels: Levels;
  queue: RenderQueue;
  workspace: Workspace;
  records: RecordCache;
  idle: IdleQueue;
  suggester?: SharedSuggester;
  /** Absent while there are to be no drafts and finals. */
  finals?: FinalMaker;
  /** Whether someone waits for each change, as in a request and not in a command or a scan. */
  isInteractive: boolean;
}

/** It takes one picture at a time. */
export interface SharedSuggester extends Suggester {
  /** `undefined` if other pictures keep it busy. */
  suggestUnlessBusy(input: SuggestInput): Promise<Suggestion | undefined>;
}

export interface StoredImage {
  record: ImageRecord;
  /** As it is stored. The record has the size after its `rotation`. */
  file: OriginalFile;
  /** What the file itself says. Absent until it has been read. */
  fileDescription?: Description;
  modifiedAt: Date;
  /** Earlier decoders took its file in, and it has not been read again yet. */
  mayBeMisread: boolean;
}

/** Everything about a picture that a save can change. */
export interface ImageState extends Edits, Description {
  path: string;
  rotation: Rotation;
  acceptedWarnings: string[];
  focusSource: FocusSource;
  suggestion: Suggestion | null;
  alt: string;
  private: boolean;
  maxAge: number | null;
}

export interface SaveOptions {
  author: string;
  /** Refuse the save unless the picture is still at one of these versions. */
  ifVersion?: number[];
}
