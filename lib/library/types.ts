import type { Description, Edits, FocusSource, ImageRecord, Rotation, Suggestion } from '../crop';
import type { FinalMaker } from '../render/final/FinalMaker';
import type { Workspace } from '../render/memory/MemoryLease';
import type { RenderQueue } from '../render/RenderQueue';
import type { OriginalFile } from '../render/types';
import type { Settings } from '../settings/readSettings';
import type { Database } from '../store/db/types';
import type { Storage } from '../store/files/Storage';
import type { Suggester } from '../suggest/types';
import type { RecordCache } from './RecordCache';
import type { SourceLevels } from '../sources/SourceLevels';
import type { Sources } from '../sources/Sources';
import type { SuggestionBacklog } from './SuggestionBacklog';

/** What the library's functions work with. */
export interface Library {
  settings: Settings;
  db: Database;
  storage: Storage;
  sources: Sources;
  levels: SourceLevels;
  queue: RenderQueue;
  workspace: Workspace;
  records: RecordCache;
  /** Reads again the file of a picture that `mayBeMisread`. */
  mend(image: StoredImage): Promise<void>;
  suggester?: Suggester;
  /** Only in a server. A command waits for each suggestion. */
  backlog?: SuggestionBacklog;
  /** Absent while there are to be no drafts and finals. */
  finals?: FinalMaker;
  /** Called after every save of a picture that is not in the trash. */
  onSaved?(image: StoredImage): void;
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
