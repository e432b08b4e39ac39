import { idInSrc, looseKeyOf } from './pathKey';

/** The CDN cache tag of every response that shows this picture. */
export const imageTag = (id: string): string => `cropup-${id}`;

/**
 * The cache tag of everything that asked for this path, even if no picture has it. It is a hash (FNV-1a), since
 * tags must be short and plain. A collision only purges two paths together.
 */
export function pathTag(path: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(looseKeyOf(path))) hash = Math.imul(hash ^ byte, 0x01000193);
  return `cropup-path-${(hash >>> 0).toString(16)}`;
}

/** Those of a page that asked for a record by this `src`. */
export function srcTags(src: string): string[] {
  const id = idInSrc(src);
  return id ? [pathTag(src), imageTag(id)] : [pathTag(src)];
}
