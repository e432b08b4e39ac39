import type { Settings } from '../settings/readSettings';
import { ROOT_SOURCE, sourceWithPrefixOf, type SourceSetting } from '../settings/sources';
import { isSidecar } from '../store/files/fileNames';
import { BucketSource } from './bucket/BucketSource';
import { nameOfKey } from './bucket/keys';
import { CheckSchedule, type Timing } from './CheckSchedule';
import { exclusionsFor } from './exclusions';
import { FolderSource } from './folder/FolderSource';
import type { Source } from './Source';
import { withoutRoot } from '../crop/pathKey';
import { pathProblem } from '../support/picturePaths';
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

const FOLDER_CHECK_MS = 2000;
/** Asking a folder costs next to nothing. */
const ABSENCE_MS = { folder: 0, bucket: 1000, origin: 10_000 };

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
  /** For remote pictures, whose freshness is in their rows. It remembers only failures. */
  readonly remoteSchedule: CheckSchedule;
  private readonly schedules: Map<Source, CheckSchedule>;

  constructor(settings: Settings) {
    const { limits, sources } = settings;
    const timingOf = ({ kind }: Source): Timing => ({
      shortestMs: 1000,
      longestMs: kind === 'folder' ? FOLDER_CHECK_MS : sources.checkMs,
      absenceMs: ABSENCE_MS[kind],
    });
    this.all = sources.mounted.map((setting) => openSource(setting, settings));
    this.schedules = new Map(this.all.map((source) => [source, new CheckSchedule(limits, timingOf(source))]));
    this.remoteSchedule = new CheckSchedule(limits, {
      shortestMs: 0,
      longestMs: ABSENCE_MS.origin,
      absenceMs: ABSENCE_MS.origin,
    });
  }

  scheduleOf(source: Source): CheckSchedule {
    return this.schedules.get(source)!;
  }

  named(name?: string | null): Source | undefined {
    return this.all.find((source) => source.name === name);
  }

  /** `undefined` if no source may serve a file by this `src`. */
  locate(src: string): Place | undefined {
    if (this.all.length === 0 || remoteUrlOf(src)) return undefined;
    const path = withoutRoot(src);
    const source = sourceWithPrefixOf(this.all, path) ?? this.named(ROOT_SOURCE);
    if (!source || pathProblem(source.kind === 'bucket' ? nameOfKey(path) : path)) return undefined;
    const given = source.name === ROOT_SOURCE ? path : path.slice(path.indexOf('/') + 1);
    // Most origins ignore a query, so every made-up one would be another picture.
    const name = source.kind === 'origin' ? given.replace(/\?.*/s, '') : given;
    return pathProblem(nameOfKey(name)) || source.isExcluded(nameOfKey(name)) || isSidecar(name)
      ? undefined
      : placeIn(source, name);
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
  const { exclude, linkTargets } = settings.sources;
  const isExcluded = exclusionsFor(setting.kind, exclude);
  if (setting.kind === 'bucket') return new BucketSource(setting, settings, isExcluded);
  if (setting.kind === 'origin') return new OriginSource(setting, settings.remote, isExcluded);
  return new FolderSource(setting, {
    ownFolders: [settings.dataDir, settings.cacheDir],
    linkTargets,
    isExcluded,
  });
}
