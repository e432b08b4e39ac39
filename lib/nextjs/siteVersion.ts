import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import type { PublicConfig } from '../crop';
import { isNamedLikeAPicture } from '../store/files/fileNames';
import { sha256 } from '../support/crypto';

/**
 * Changes with the settings, the edits and the pictures. The edits hold a checksum of every picture that has been
 * framed, so the others go by their sizes, and none is read.
 */
export function siteVersion(config: PublicConfig, editsFile: string, folder: string): string {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  const sizes = names
    .filter(isNamedLikeAPicture)
    .sort()
    .map((name) => [name, statSync(path.join(folder, name), { throwIfNoEntry: false })?.size]);
  const edits = existsSync(editsFile) && sha256(readFileSync(editsFile));
  return sha256(JSON.stringify([config, edits, sizes])).slice(0, 12);
}
