import path from 'node:path';
import { Access } from '../access/Access';
import { CacheCleaner } from '../delivery/CacheCleaner';
import { Delivery } from '../delivery/Delivery';
import { Gate } from '../delivery/Gate';
import { Captchas } from '../delivery/generate/captcha/Captchas';
import { Generators } from '../delivery/generate/Generators';
import { StandIns } from '../delivery/generate/standIns/StandIns';
import { Renderer } from '../delivery/Renderer';
import { RenditionCache } from '../delivery/RenditionCache';
import type { JobRunner } from '../jobs/JobRunner';
import { noteSiteConfig } from '../library/siteChanges';
import type { Settings } from '../settings/readSettings';
import type { MountedLibrary } from '../sources/types';
import { DiskCache } from '../store/disk/DiskCache';
import type { TempFolder } from '../store/disk/TempFolder';
import { Metrics } from '../support/Metrics';
import type { FollowedEdits } from '../transfer/edits/followEdits';
import { startBackground } from './background';
import { addGauges } from './gauges';
import { IgnoredLog } from './IgnoredLog';
import { closeLibrary, followOrClose, openLibrary } from './openLibrary';
import { readinessCheck } from './readiness';

/** A running CropUp: the library, and what serves it. */
export interface Service extends MountedLibrary {
  access: Access;
  delivery: Delivery;
  generators: Generators;
  standIns: StandIns;
  ignoredLog: IgnoredLog;
  /** Absent while they are switched off. */
  captchas?: Captchas;
  /** Of all the server's workers. */
  metricsText(): Promise<string>;
  metrics: Metrics;
  temp: TempFolder;
  cleaner: CacheCleaner;
  jobs: JobRunner;
  /** Absent without a file of edits, and in a worker, whose supervisor follows it. */
  edits?: FollowedEdits;
  /** Rejects unless a save would succeed. */
  checkReady(): Promise<void>;
  close(): Promise<void>;
}

/** `gatherMetrics` is given to a process that is one of several workers. */
export async function openService(
  settings: Settings,
  gatherMetrics?: (own: Metrics) => Promise<string>,
): Promise<Service> {
  const isWorker = gatherMetrics !== undefined;
  const library = await openLibrary(settings, { isInteractive: true });
  // Before any scan or request, so that no picture is suggested again, or public for a moment.
  const edits =
    settings.editsFile && !isWorker ? await followOrClose(library, settings.editsFile) : undefined;
  const access = await Access.open(library.db, settings.access);
  const metrics = new Metrics();
  const { temp } = library.workspace;
  const cache = new RenditionCache(
    new DiskCache(path.join(settings.cacheDir, 'renditions'), settings.cache.diskBytes),
    settings.cache.memoryBytes,
  );
  const renderer = new Renderer(library, cache, metrics);
  const gate = new Gate(access, settings);
  const delivery = new Delivery(library, gate, renderer, await noteSiteConfig(library));
  const parts = { settings, access, gate, renderer };
  const generators = new Generators(parts);
  const cleaner = new CacheCleaner(library, cache);
  const background = await startBackground(library, { renderer, remembered: delivery.remembered, cleaner });
  addGauges(metrics, library, cache, background);
  void cache.disk.survey();

  return {
    ...library,
    ...{ access, delivery, generators, metrics, temp, cleaner, edits },
    standIns: new StandIns(library, gate, generators),
    ignoredLog: new IgnoredLog(),
    captchas: settings.captcha ? new Captchas(parts, library.db) : undefined,
    metricsText: () => gatherMetrics?.(metrics) ?? metrics.text(),
    jobs: background.jobs,
    checkReady: readinessCheck(library, temp),
    async close() {
      await background.close();
      await cache.close();
      await Promise.resolve(edits?.close()).finally(() => closeLibrary(library));
    },
  };
}
