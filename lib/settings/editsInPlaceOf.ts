import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { DEFAULT_EDITS_FILE } from '../support/ownNames';

/** The committed file of edits, for a site whose data folder does not last, and so cannot be where its edits are. */
export function editsInPlaceOf(dataDir: string): string | undefined {
  const isWithin = (folder: string) => dataDir.startsWith(path.join(folder, path.sep));
  const isTemporary = isWithin(tmpdir()) && !isWithin(process.cwd());
  return isTemporary && existsSync(DEFAULT_EDITS_FILE) ? DEFAULT_EDITS_FILE : undefined;
}
