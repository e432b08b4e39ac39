import { imageTag, pathTag } from '../crop/cacheTags';

/**
 * Lets a CDN purge an answer when its picture changes, or when another one comes to any of the `paths` that it
 * was made from. Cloudflare reads the first header, and Fastly the second.
 */
export function tagHeaders(id: string, paths: (string | undefined)[]): Record<string, string> {
  const tags = [imageTag(id), ...new Set(paths.flatMap((path) => (path ? pathTag(path) : [])))];
  return { 'Cache-Tag': tags.join(','), 'Surrogate-Key': tags.join(' ') };
}
