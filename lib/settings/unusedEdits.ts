import { existsSync } from 'node:fs';
import path from 'node:path';
import { DEFAULT_EDITS_FILE } from '../support/ownNames';
import type { Settings } from './readSettings';

/** A warning, if a file of edits lies here or in a source, and the server has not been told to use one. */
export function unusedEditsWarning({ editsFile, sources }: Settings): string[] {
  const folders = sources.mounted.filter(({ kind }) => kind === 'folder').map(({ location }) => location);
  const file = ['.', ...folders].map((folder) => path.resolve(folder, DEFAULT_EDITS_FILE)).find(existsSync);
  if (editsFile || !file) return [];
  const name = path.relative('.', file);
  return [
    `${name} is not in use, so its crops and what it hides do not count here. Give --edits ${name}, or set CROPUP_EDITS.`,
  ];
}
