import type { Settings } from '../settings/readSettings';
import { ROOT_SOURCE, type SourceSetting } from '../settings/sources';
import { isHidden, isSidecar } from '../store/files/fileNames';
import { BucketSource } from './BucketSource';
import { FolderSource } from './folder/FolderSource';
import type { Source } from './Source';
import { checkPath, foldText, pathProblem } from '../support/picturePaths';
import { remoteUrlOf } from './origin/hosts';
import { OriginSource } from './origin/OriginSource';

/** Where a picture's file is, or would be. */
export interface Place {
  source: Source;
  /** Inside the source. */
  name: string;
  /** In the library. */
  path: string;
}

const prefixOf = (source: string) => (source === ROOT_SOURCE ? '' : `${source}/`);

export const placeIn = (source: Source, name: string): Place => ({
  source,
  name,
  path: prefixOf(source.name) + name,
});

export const nameInSource = (source: string, path: string): string => path.slice(prefixOf(source).length);

/** The mounted sources, and which of them a path belongs to. Nothing here does any I/O. */
export class Sources {
  readonly all: Source[];

  constructor(settings: Settings) {
    this.all = settings.sources.mounted.map((setting) => openSource(setting, settings));
  }

  named(name?: string | null): Source | undefined {
    return this.all.find((source) => source.name === name);
  }

  /** The source whose prefix a path starts with. */
  owning(path: string): Source | undefined {
    const start = foldText(path.slice(0, path.indexOf('/') + 1));
    return this.all.find(({ name }) => name !== ROOT_SOURCE && foldText(prefixOf(name)) === start);
  }

  /** `undefined` if no source may serve a file by this `src`. */
  locate(src: string): Place | undefined {
    if (this.all.length === 0 || pathProblem(src) || remoteUrlOf(src)) return undefined;
    const path = checkPath(src);
    const source = this.owning(path) ?? this.named(ROOT_SOURCE);
    if (!source) return undefined;
    const given = source.name === ROOT_SOURCE ? path : path.slice(path.indexOf('/') + 1);
    // Most origins ignore a query, so every made-up one would be another picture.
    const name = source.kind === 'origin' ? given.replace(/\?.*/s, '') : given;
    return pathProblem(name) || isHidden(name) || isSidecar(name) ? undefined : placeIn(source, name);
  }

  /** `undefined` for an upload, and for a picture whose source is no longer mounted. */
  placeOf(picture: { source?: string | null; path: string }): Place | undefined {
    const source = this.named(picture.source);
    return source && placeIn(source, nameInSource(source.name, picture.path));
  }

  close(): void {
    for (const source of this.all) source.close?.();
  }
}

function openSource(setting: SourceSetting, settings: Settings): Source {
  if (setting.kind === 'folder') return new FolderSource(setting, [settings.dataDir, settings.cacheDir]);
  if (setting.kind === 'bucket') return new BucketSource(setting, settings);
  return new OriginSource(setting, settings.remote);
}
