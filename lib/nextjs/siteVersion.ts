import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import type { PublicConfig } from '../crop';
import { isNamedLikeAPicture, isSidecar } from '../store/files/fileNames';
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
  const sidecars = names
    .filter(isSidecar)
    .sort()
    .map((name) => [name, readFileSync(path.join(folder, name), 'latin1')]);
  const edits = existsSync(editsFile) && sha256(readFileSync(editsFile));
  return sha256(JSON.stringify([config, edits, sizes, sidecars])).slice(0, 12);
}
