import { sha256 } from '../../support/crypto';
import type { CachedImage } from '../../library/RecordCache';
import type { Library } from '../../library/types';
import { checkUrl } from './hosts';

export const sourceIdOf = (href: string): string => sha256(href);

export const findSource = ({ db }: Library, url: URL) =>
  db.prisma.remoteSource.findUnique({ where: { id: sourceIdOf(url.href) } });

export type RemoteSource = NonNullable<Awaited<ReturnType<typeof findSource>>>;

/** The library's copy of a remote picture. It never fetches. */
export async function findRemotePicture(library: Library, url: URL): Promise<CachedImage | undefined> {
  checkUrl(url, library.settings.remote.hosts);
  const source = await findSource(library, url);
  const entry = source && (await library.records.find({ id: source.imageId }));
  if (!entry) return undefined;
  const freshUntil = source.freshUntil.getTime();
  return {
    ...entry,
    // Repeats of a URL are answered from memory until this turns true, and then come by the origin again.
    get outdated() {
      return entry.outdated || Date.now() >= freshUntil;
    },
  };
}

const LONGEST_STEM = 150;

/** Where a remote picture is filed. The digest keeps apart URLs that differ only in their query or letter case. */
export function remotePath(url: URL): string {
  const parts = [url.host, ...url.pathname.split('/')].map(readable).filter((part) => !/^\.*$/.test(part));
  const path = parts.join('/');
  const extension = (parts.length > 1 && /(?<=[^/])\.[a-z]{3,4}$/i.exec(path)?.[0]) || '';
  const stem = [...path.slice(0, path.length - extension.length)].slice(0, LONGEST_STEM).join('');
  return `remote/${stem}-${sourceIdOf(url.href).slice(0, 12)}${extension}`;
}

function readable(part: string): string {
  try {
    return decodeURIComponent(part).replace(/[\p{Cc}/\\]/gu, '_');
  } catch {
    return part;
  }
}
