import type { ImageRecord } from '@/lib/crop';
import { foldText } from '@/lib/crop/pathKey';
import type { ListQuery } from './listQuery';

/** A place in the grid that is reserved for an upload, so that no card moves when it finishes. */
export interface Slot {
  id: string;
  uploadId: number;
}

export type Entry = ImageRecord | Slot;

export const slotFor = (uploadId: number): Slot => ({ id: `upload-${uploadId}`, uploadId });

export const isPicture = (entry: Entry): entry is ImageRecord => !('uploadId' in entry);

export const isInFolder = (path: string, folder = ''): boolean =>
  !folder || foldText(path).startsWith(`${foldText(folder)}/`);

/** Whether a picture is in a list's folder and passes its filter. Only the server knows what a search matches. */
export function belongs(record: ImageRecord, { filter, folder }: ListQuery): boolean {
  if (!isInFolder(record.path, folder)) return false;
  if (record.deletedAt) return filter === 'trash';
  return {
    all: true,
    unreviewed: !record.reviewed,
    warnings: record.hasWarnings,
    'no-alt': !record.alt.trim(),
    missing: Boolean(record.missing),
    trash: false,
  }[filter];
}
