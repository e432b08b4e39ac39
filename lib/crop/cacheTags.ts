import { pathKeyOf } from './pathKey';

/** Names all that shows one picture, to a CDN. */
export const imageTag = (id: string): string => `cropup-${id}`;

/**
 * Names all that asked for one path, whichever picture has it, if any. It is a hash (FNV-1a), since tags must be
 * short and plain. Two paths that share one are only purged together.
 */
export function pathTag(path: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(pathKeyOf(path))) hash = Math.imul(hash ^ byte, 0x01000193);
  return `cropup-path-${(hash >>> 0).toString(16)}`;
}
