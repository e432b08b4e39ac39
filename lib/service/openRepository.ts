import { lstat, mkdir, mkdtemp, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pixelsOf } from '../crop/rect';
import type { RepositoryOptions } from '../crop/siteSetup';
import type { Size } from '../crop/types';
import { RenditionCache } from '../delivery/RenditionCache';
import { readEditsFile, type Entries } from '../marks/readEditsFile';
import { isWorthAFinal } from '../render/final/isWorthAFinal';
import { MemoryBudget } from '../render/memory/MemoryBudget';
import { RenderQueue } from '../render/RenderQueue';
import { openSource } from '../repository/openSource';
import { Renditions } from '../repository/Renditions';
import { RepositoryPictures } from '../repository/RepositoryPictures';
import { handlerSettings } from '../settings/repositorySettings';
import { stampOf } from '../sources/stamps';
import { DiskCache } from '../store/disk/DiskCache';
import { TempFolder } from '../store/disk/TempFolder';
import { DEFAULT_EDITS_FILE } from '../support/ownNames';

/** A visitor waits for it. At this size a final takes about two seconds of CPU, and a WebP a tenth of that. */
const MOST_REFINED_PIXELS = 2.5e6;

export type Repository = Awaited<ReturnType<typeof openRepository>>;

/** The parts that serve a repository's pictures. They write only to the system's temporary folder. */
export async function openRepository(options: RepositoryOptions) {
  const scratch = await ownTempFolder();
  const settings = handlerSettings(scratch ?? path.join(tmpdir(), 'cropup'), options);
  const { limits, cache: sizes, delivery } = settings;
  const cache = new DiskCache(settings.cacheDir, scratch ? sizes.diskBytes : 0);
  if (cache.isOn) await cache.survey();
  const memory = new MemoryBudget(limits.memoryBytes, sizes.memoryBytes);
  const parts = {
    settings,
    cache,
    workspace: { memory, temp: new TempFolder(path.join(settings.dataDir, 'tmp')) },
  };
  const source = openSource(options.folder ?? 'public', settings);
  const pictures = new RepositoryPictures(source, currentEntries(options.edits ?? settings.editsFile), parts);
  const isRefined = (size: Size) =>
    delivery.refine && isWorthAFinal(size) && pixelsOf(size) <= MOST_REFINED_PIXELS;
  const renditions = new Renditions(pictures, {
    ...parts,
    queue: new RenderQueue(limits),
    priority: 'visitor',
    isRefined,
  });
  return { settings, pictures, renditions, cache: new RenditionCache(cache, sizes.memoryBytes) };
}

/** `undefined` if none can be made. One of the usual name that another user could fill is not trusted. */
async function ownTempFolder(): Promise<string | undefined> {
  const uid = process.getuid?.();
  const folder = path.join(tmpdir(), `cropup-handler-${uid ?? 0}`);
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const facts = await lstat(folder);
    const isOwn = facts.isDirectory() && (uid === undefined || facts.uid === uid);
    return isOwn ? folder : await mkdtemp(`${folder}-`);
  } catch {
    return undefined;
  }
}

/** The file is read again whenever it has changed. */
function currentEntries(named?: string): () => Promise<Entries> {
  let known: { stamp?: string; entries: Promise<Entries> } | undefined;
  return async () => {
    const stamp = await stat(named ?? DEFAULT_EDITS_FILE).then(stampOf, () => undefined);
    if (!known || known.stamp !== stamp) known = { stamp, entries: readEditsFile(named) };
    return known.entries;
  };
}
