import type { CropConfig, Edits, FileFormat, Fill, Point, Rect, Rotation, Size } from './types';

export type FocusSource = 'editor' | 'import' | 'metadata' | 'faces' | 'saliency' | 'none';

/** What people, or the file itself, say about a picture. */
export interface Description {
  caption: string;
  credit: string;
  copyright: string;
  tags: string[];
}

/** A picture's record as the public routes answer it. */
export interface PublicRecord extends Size, Edits {
  id: string;
  path: string;
  format: FileFormat;
  frames: number;
  hasAlpha: boolean;
  focusSource: FocusSource;
  /** `width`, `height` and all marks are those of the turned picture. */
  rotation?: Rotation;
  alt: string;
  caption?: string;
  credit?: string;
  copyright?: string;
  private: boolean;
  maxAge: number | null;
  revision: string;
  /** A tiny copy of the whole picture, as a data URI. */
  placeholder: string;
  createdAt: string;
  updatedAt: string;
}

/** What CropUp found by itself, in fractions of the picture. */
export interface Suggestion {
  focus: Point;
  area: Rect | null;
  source: Exclude<FocusSource, 'editor' | 'import'>;
  faces: Rect[];
  keepWhole?: boolean;
  fill?: Fill;
}

/** A picture as the management routes answer it. */
export interface ImageRecord extends Omit<PublicRecord, keyof Description>, Description {
  keepWhole: boolean;
  fill: Fill;
  rotation: Rotation;
  /** Counts saves. The record's ETag is this number in quotes. */
  version: number;
  /** The size of the original file. */
  bytes: number;
  reviewed: boolean;
  /** Whether any alias has a warning that no editor has accepted. */
  hasWarnings: boolean;
  /** Each names an alias, its size and a warning. */
  acceptedWarnings: string[];
  /** Messages about the parts of the file that cannot be drawn. */
  notices: string[];
  suggestion: Suggestion | null;
  deletedAt: string | null;
  /** The source that has its file: a name in CROPUP_SOURCES, or `/` for the one with none. Absent for an upload. */
  source?: string;
  /** With `source`: its file is no longer there. */
  missing?: boolean;
}

/** The answer of `/api/info`. */
export interface ImageInfo extends PublicRecord {
  crop: Rect;
  output: Size;
}

/** The answer of `/api/config`. */
export interface PublicConfig extends CropConfig {
  limits: { maxSide: number; maxOutputPixels: number; maxUploadBytes: number; sizeStep: number | null };
}
