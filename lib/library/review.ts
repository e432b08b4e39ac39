import type { CropConfig, ImageRecord } from '../crop';
import { isSetByPerson } from '../crop/marked';
import { isSameShape } from '../crop/rect';
import { turnSize } from '../crop/turn';
import { allWarnings, openWarnings } from '../crop/warnings';
import { showSameScene } from '../render/sameScene';
import type { OriginalFile } from '../render/types';
import type { Transaction } from '../store/db/types';
import { sameEdits } from './records';
import type { ImageState, StoredImage } from './types';

/** A file of another shape or scene sends the marks back to review, where they stay until they are confirmed or changed. */
export async function needsAnotherLook(
  db: Transaction,
  before: StoredImage | undefined,
  state: ImageState,
  file: OriginalFile,
): Promise<boolean> {
  if (!before) return false;
  const { record } = before;
  const hasSameMarks = sameEdits({ ...state, rotation: record.rotation }, record, before.file);
  if (!isSetByPerson(record.focusSource) || !hasSameMarks) return false;
  if (!record.reviewed) return true;
  if (file.checksum === before.file.checksum) return false;
  // Nobody can tell whether the new file of a turned picture is sideways too.
  if (!isSameShape(file, before.file) || record.rotation !== 0) return true;
  const { placeholder } = await db.original.findUniqueOrThrow({ where: { id: file.id } });
  return !(await showSameScene(record.placeholder, placeholder, record.focus));
}

const judged = (state: ImageState, file: OriginalFile) => ({
  ...state,
  ...turnSize(file, state.rotation),
  format: file.format,
});

export const warningKeys = (state: ImageState, file: OriginalFile, site: CropConfig): string[] =>
  allWarnings(judged(state, file), site).map(({ key }) => key);

export const hasWarnings = (record: ImageRecord, site: CropConfig): boolean =>
  openWarnings(record, site).length > 0;

/** A warning that has gone is forgotten, so that it shows if it comes back. */
export function warningColumns(state: ImageState, file: OriginalFile, site: CropConfig) {
  const keys = warningKeys(state, file, site);
  const accepted = keys.filter((key) => state.acceptedWarnings.includes(key));
  return { hasWarnings: accepted.length < keys.length, acceptedWarnings: JSON.stringify(accepted) };
}
