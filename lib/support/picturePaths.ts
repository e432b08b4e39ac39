import { foldLoosely, withoutRoot } from '../crop/pathKey';
import { CropUpError, quote } from './errors';

const MAX_BYTES = 768;
// Control characters, and halves of surrogate pairs, which no database or URL can hold.
const UNPRINTABLE = /[\p{Cc}\p{Cs}]/u;

export function pathProblem(given: string): string | undefined {
  const path = withoutRoot(given);
  if (path.trim() === '') return 'it is empty';
  if (new TextEncoder().encode(path).length > MAX_BYTES) return `it is longer than ${MAX_BYTES} bytes`;
  if (UNPRINTABLE.test(path)) return 'it holds a control character';
  if (path.split('/').some((part) => ['', '.', '..'].includes(part)))
    return 'a part of it is empty, "." or ".."';
  return undefined;
}

/** No file is ever written under a path, and a folder source reads one only within its boundary. */
export function checkPath(path: string): string {
  const problem = pathProblem(path);
  if (!problem) return withoutRoot(path);
  throw new CropUpError(
    'invalid_path',
    `Cannot use the path ${quote(path)}: ${problem}. Expected one like team/offsite.jpg.`,
  );
}

/** Without slashes at its ends. The top of the library is the empty text. */
export function checkFolder(given: string): string {
  const folder = withoutRoot(given).replace(/\/+$/, '');
  const problem = folder && pathProblem(`${folder}/x`);
  if (!problem) return folder;
  throw new CropUpError(
    'invalid_path',
    `Cannot use the folder ${quote(given)}: ${problem}. Expected one like team/2026.`,
  );
}

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

export const depthOf = (folder: string): number => (folder ? folder.split('/').length : 0);

export const inFolder = (folder: string, name: string): string => (folder ? `${folder}/${name}` : name);

/** `a/b.jpg` and 2 give `a/b-2.jpg`. */
export const numberedPath = (path: string, count: number): string =>
  path.replace(/(?<=[^/])(\.[^./]*)?$/, (extension) => `-${count}${extension}`);

/** Searching also ignores accents. */
export const searchForm = (text: string): string =>
  foldLoosely(text.normalize('NFD').replace(/[\u0300-\u036f]/g, '')).replace(/[\p{Cc}\p{Cs}]/gu, ' ');
