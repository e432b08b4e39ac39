import type { Edits, FocusSource, ImageRecord } from '../crop';

export type Role = 'admin' | 'editor';

export interface ErrorBody {
  error: {
    code: string;
    message: string;
    /** With `path_taken`, the picture that has the path. With `edit_conflict`, the picture as it is now. */
    current?: ImageRecord;
  };
}

export interface ImagePage {
  items: ImageRecord[];
  nextCursor: string | null;
}

export type ImagePatch = Partial<Edits & Pick<ImageRecord, 'alt' | 'path' | 'private' | 'maxAge'>>;

export type HistoryAction =
  'upload' | 'edit' | 'replace' | 'restore' | 'suggest' | 'import' | 'trash' | 'find' | 'change' | 'move';

/** The state of a picture after one save. */
export interface HistoryEntry extends Required<Edits> {
  version: number;
  action: HistoryAction;
  author: string;
  createdAt: string;
  path: string;
  alt: string;
  focusSource: FocusSource;
  /** Both are absent from saves that did not record them. */
  private?: boolean;
  maxAge?: number | null;
}

export type SourceKind = 'folder' | 'bucket' | 'origin';

/** One item of `/api/sources`. */
export interface SourceStatus {
  name: string;
  kind: SourceKind;
  location: string;
  pictures: number;
  missing: number;
  awaitingSuggestion: number;
  /** Why the last scan stopped. */
  error: string | null;
  /** Null for an origin, which cannot be listed. The counts are of the scan under way, or else of the last one. */
  scan: { isUnderWay: boolean; filesListed: number; filesRead: number; finishedAt: string | null } | null;
  /** The first of `problemCount`. */
  problems: { path: string; message: string }[];
  problemCount: number;
}

export interface UserRecord {
  id: string;
  name: string;
  email: string;
  role: Role;
  createdAt: string;
}

export interface TokenRecord {
  id: string;
  name: string;
  role: Role;
  /** The token's first characters, to tell it from others. */
  prefix: string;
  createdAt: string;
  lastUsedAt: string | null;
}
