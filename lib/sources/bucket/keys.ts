import type { StoredObject } from '../../store/files/S3Storage';

/** Programs that join paths carelessly write keys such as `/a.jpg` and `uploads//a.jpg`. A path has single slashes. */
export const nameOfKey = (key: string): string => key.replace(/^\/+|(?<=\/)\/+/g, '');

/**
 * Some stores quote the ETag in an answer and not in a list, which also has a finer time. A key that differs from
 * its name is added, so that the file can be found again.
 */
export function stampOf({ key, bytes, etag, modifiedAt }: StoredObject): string {
  const stamp = `${bytes} ${etag?.replaceAll('"', '') ?? Math.floor(modifiedAt.getTime() / 1000)}`;
  return key === nameOfKey(key) ? stamp : `${stamp} key=${key}`;
}

export const keyInStamp = (stamp?: string | null): string | undefined => / key=(.*)/.exec(stamp ?? '')?.[1];
