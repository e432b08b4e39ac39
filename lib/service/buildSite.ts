import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { readEditsFile } from '../marks/readEditsFile';
import { closeDecodeWorkers } from '../render/decoders/inWorker';
import { RenderQueue } from '../render/RenderQueue';
import { readSample, turnSample } from '../render/suggestInput';
import { keptJson } from '../repository/keptJson';
import { openSource } from '../repository/openSource';
import { Renditions } from '../repository/Renditions';
import { RepositoryPictures, type RepositoryPicture } from '../repository/RepositoryPictures';
import { repositorySettings } from '../settings/repositorySettings';
import { findAddress } from '../staticSite/findAddress';
import { Needs } from '../staticSite/Needs';
import { Site } from '../staticSite/Site';
import type { SiteAddress } from '../staticSite/SiteAddress';
import { SiteBuild } from '../staticSite/SiteBuild';
import { DiskCache } from '../store/disk/DiskCache';
import { makeLocalFolder } from '../store/disk/makeLocalFolder';
import { TempFolder } from '../store/disk/TempFolder';
import { LOCAL_FOLDER } from '../support/ownNames';
import type { StartProgress } from '../transfer/batches';
import { openSuggester } from './openSuggester';

export interface BuildOptions {
  folder: string;
  from?: string;
  edits?: string;
  takesAll: boolean;
  widths: number[];
  /** By default it is told from the pages. */
  address?: SiteAddress;
  start(label: string): StartProgress;
}

/** Makes the parts of a build, and runs it. */
export async function buildSite({ folder, from, takesAll, widths, ...options }: BuildOptions) {
  // Parsing leaves much garbage, of which V8 would keep the more the longer a build runs.
  setFlagsFromString('--heap-growing-percent=20');
  const settings = repositorySettings(path.join(LOCAL_FOLDER, 'build'), {
    defaults: { CROPUP_CACHE_MEMORY_MB: '0' },
  });
  const entries = await readEditsFile(options.edits ?? settings.editsFile);
  const site = new Site(folder);
  await makeLocalFolder();
  const cache = new DiskCache(settings.cacheDir, settings.cache.diskBytes);
  const { memory, suggester } = await openSuggester(settings);
  const parts = {
    settings,
    cache,
    workspace: { memory, temp: new TempFolder(path.join(settings.dataDir, 'tmp')) },
  };

  // The originals come first, since a generator may have made its own copy smaller.
  const folders = from === undefined ? [folder] : [from, folder];
  const originals = folders.map(
    (each) => new RepositoryPictures(openSource(each, settings), async () => entries, parts),
  );
  const [pictures] = originals as [RepositoryPictures];
  const queue = new RenderQueue({ ...settings.limits, waiting: Infinity });
  const renditions = new Renditions(pictures, {
    ...parts,
    queue,
    priority: 'upload',
    isRefined: () => false,
  });

  async function frame(picture: RepositoryPicture) {
    if (!suggester) return picture;
    const { file, state } = picture;
    const suggestion = await keptJson(
      cache,
      ['suggestion', settings.suggest, file.checksum, state.rotation],
      async () => {
        const sample = await renditions.withPixels(picture, (reader) => readSample(reader, settings.limits));
        return suggester.suggest(await turnSample(sample, state.rotation));
      },
    );
    return pictures.withSuggestion(picture, suggestion);
  }

  const has = (name: string) =>
    site.has(name) || (from !== undefined && !name.includes('\0') && existsSync(path.join(from, name)));
  const address = options.address ?? (await findAddress(site, has));
  const needs = new Needs(originals, folders.join(' or '), settings.site);
  const build = new SiteBuild({
    ...{ site, settings, cache, renditions, widths, needs, frame },
    rules: { address, site: settings.site, takesAll, has },
    atOnce: Math.ceil(availableParallelism() / 2) + 1,
  });
  try {
    await cache.survey();
    await build.run(options.start);
  } finally {
    suggester?.close();
    closeDecodeWorkers();
  }
  return { build, address, unread: [...needs.unread] };
}
