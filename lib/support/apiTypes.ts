import type { Description, Edits, FocusSource, ImageRecord, Rotation } from '../crop';

export type Role = 'admin' | 'editor';

export interface ErrorBody {
  error: {
    code: string;
    message: string;
    /** With `path_taken`, the picture that has the path. With `edit_conflict`, the picture as it is now. */
    current?: ImageRecord;
    /** With `path_taken` on an upload: that picture has this very file. */
    isSameFile?: boolean;
  };
}

export interface ImagePage {
  items: ImageRecord[];
  nextCursor: string | null;
}

export const LIST_FILTERS = ['all', 'unreviewed', 'warnings', 'no-alt', 'missing', 'trash'] as const;
export const LIST_SORTS = ['newest', 'oldest', 'name'] as const;

export type ListFilter = (typeof LIST_FILTERS)[number];
export type ListSort = (typeof LIST_SORTS)[number];

export interface ImageCount {
  count: number;
  /** `false` where a search has more matches than are counted. */
  isExact: boolean;
}

export interface FolderPage {
  items: { name: string; path: string }[];
  nextCursor: string | null;
}

export interface MovedFolder {
  folder: string;
  moved: number;
  /** Beyond the `limit` of the call. */
  left: number;
}

export type ImagePatch = Partial<
  Edits &
    Description &
    Pick<ImageRecord, 'rotation' | 'alt' | 'path' | 'private' | 'maxAge'> & {
      /** Accepts the warnings that the picture has after this save, or with `false` brings them all back. */
      acceptWarnings: boolean;
    }
>;

export const MAX_BATCH = 500;

export type BatchAction =
  | { action: 'move'; folder: string }
  | { action: 'tag' | 'untag'; tags: string[] }
  | { action: 'private' | 'public' | 'accept' | 'acceptWarnings' | 'trash' | 'restore' | 'erase' };

export interface Failure {
  id: string;
  ok: false;
  error: Pick<ErrorBody['error'], 'code' | 'message'>;
}

/** An erased picture has no record. */
export type BatchResult = { id: string; ok: true; record?: ImageRecord } | Failure;

export interface EmptiedTrash {
  erased: number;
  /** Those that stay, such as files that a source still has. */
  kept: Failure[];
}

export type HistoryAction =
  'upload' | 'edit' | 'replace' | 'restore' | 'suggest' | 'import' | 'trash' | 'find' | 'change' | 'move';

/** The state of a picture after one save. */
export interface HistoryEntry extends Required<Edits>, Partial<Description> {
  rotation: Rotation;
  version: number;
  action: HistoryAction;
  author: string;
  createdAt: string;
  path: string;
  alt: string;
  focusSource: FocusSource;
  /** Both are absent from saves that did not record them, as is the description. */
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

/** What lies to one side of a picture in a list. */
export interface Side extends ImageCount {
  nearestId?: string;
}

export type Neighbours = Record<'before' | 'after', Side>;
