import path from 'node:path';
import type { Settings } from '../settings/readSettings';
import { ROOT_SOURCE } from '../settings/sources';
import { exclusionsFor } from '../sources/exclusions';
import { FolderSource } from '../sources/folder/FolderSource';
import { OriginSource } from '../sources/origin/OriginSource';
import type { Source } from '../sources/Source';

/** The site's own code names this origin and no redirect may leave it, so it may have any address. */
const ANY_ADDRESS = ['0.0.0.0/0', '::/0'];

export const isUrl = (location: string): boolean => /^https?:\/\//i.test(location);

/** The pictures of a repository: a folder, or the URL at which a host serves that. */
export function openSource(location: string, { sources, remote, dataDir }: Settings): Source {
  const isExcluded = exclusionsFor('folder', sources.exclude);
  if (isUrl(location)) {
    const { origin, pathname } = new URL(location);
    return new OriginSource(
      { name: ROOT_SOURCE, kind: 'origin', location: origin + pathname.replace(/\/*$/, '/') },
      { ...remote, privateRanges: ANY_ADDRESS },
      isExcluded,
    );
  }
  return new FolderSource(
    { name: ROOT_SOURCE, kind: 'folder', location: path.resolve(location) },
    { ownFolders: [dataDir], linkTargets: sources.linkTargets, isExcluded, isFinished: true },
  );
}
