import path from 'node:path';
import { Access } from '../access/Access';
import { CacheSweeper } from '../delivery/CacheCleaner';
import { Delivery } from '../delivery/Delivery';
import { Gate } from '../delivery/Gate';
import { Captchas } from '../delivery/generate/captcha/Captchas';
import { Generators } from '../delivery/generate/Generators';
import { StandIns } from '../delivery/generate/standIns/StandIns';
import { Refiner } from '../delivery/finals';
import { Renderer } from '../delivery/Renderer';
import { RenditionCache } from '../delivery/RenditionCache';
import { Warmer } from '../delivery/warming';
import { finishErasing } from '../library/erase';
import { mendOriginals } from '../library/mend';
import { closeLibrary, openLibrary } from './openLibrary';
import { readinessCheck } from './readiness';
import { noteSiteConfig, refreshWarnings } from '../library/siteChanges';
import { SuggestionBacklog } from '../library/SuggestionBacklog';
import type { Library } from '../library/types';
import { dropOldEvents } from '../library/webhooks/outbox';
import { WebhookSender } from '../library/webhooks/WebhookSender';
import type { Settings } from '../settings/readSettings';
import { DiskCache } from '../store/disk/DiskCache';
import type { TempFolder } from '../store/disk/TempFolder';
import { log } from '../support/log';
import { Metrics } from '../support/Metrics';
import { watchSources } from '../sources/intake/watchSources';
import { IgnoredLog } from './IgnoredLog';

/** A running CropUp: the library, and what serves it. */
export interface Service extends Library {
  access: Access;
  delivery: Delivery;
  generators: Generators;
  standIns: StandIns;
  ignoredLog: IgnoredLog;
  /** Absent while they are switched off. */
  captchas?: Captchas;
  metrics: Metrics;
  /** Set where this process is one of several workers. */
  metricsOfAllWorkers?(): Promise<string>;
  temp: TempFolder;
  sweeper: CacheSweeper;
  /** Rejects unless a save would succeed. */
  checkReady(): Promise<void>;
  close(): Promise<void>;
}

const TIDY_EVERY_MS = 30 * 60_000;

export async function openService(settings: Settings): Promise<Service> {
  const library = await openLibrary(settings);
  if (library.suggester) library.backlog = new SuggestionBacklog(library);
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
  const captchas = settings.captcha ? new Captchas(parts, library.db) : undefined;
  addGauges(metrics, library, cache);
  const warmer = new Warmer(library, renderer, delivery.remembered);
  if (settings.delivery.warm) {
    library.onSaved = (image) => warmer.addAliases(image);
    library.records.onChanged = (id) => warmer.addUses(id);
  }
  const refiner = library.finals && new Refiner(library, renderer, library.finals);
  renderer.onFinalWanted = (key, use) => refiner?.ask(key, use);
  metrics.addGauge('finals_waiting', 'Drafts that wait for their final.', () => refiner?.waiting ?? 0);
  const sweeper = new CacheSweeper(library, cache);
  library.records.onErased = () => sweeper.start();
  await library.records.follow();
  const sourceWatch = watchSources(library);
  const webhooks = settings.webhook && new WebhookSender(library.db, settings.webhook);
  await webhooks?.start();

  function tidy() {
    sweeper.start();
    library.backlog?.start();
    finishErasing(library).catch((error: unknown) =>
      log.warn('Cannot remove the files of erased pictures.', error),
    );
    dropOldEvents(library.db).catch((error: unknown) => log.warn('Cannot drop old webhook events.', error));
    return temp.clearStrays().catch((error: unknown) => log.warn('Cannot clear temporary files.', error));
  }
  await tidy();
  void cache.disk.survey();
  const tidying = setInterval(tidy, TIDY_EVERY_MS).unref();
  const stopping = new AbortController();
  const refreshing = refreshWarnings(library, stopping.signal).catch((error: unknown) =>
    log.warn('Cannot work out which pictures have warnings.', error),
  );
  const mending = mendOriginals(library, stopping.signal).catch((error: unknown) =>
    log.warn('Cannot read stored originals again.', error),
  );

  async function close(): Promise<void> {
    stopping.abort();
    clearInterval(tidying);
    sweeper.close();
    await sourceWatch.close();
    await Promise.all([refreshing, mending, warmer.close(), refiner?.close(), library.backlog?.close()]);
    await webhooks?.close();
    await cache.flush();
    await closeLibrary(library);
  }
  return {
    ...library,
    access,
    delivery,
    generators,
    standIns: new StandIns(library, gate, generators),
    ignoredLog: new IgnoredLog(),
    captchas,
    metrics,
    temp,
    sweeper,
    checkReady: readinessCheck(library, temp),
    close,
  };
}

function addGauges(metrics: Metrics, { queue, levels, workspace }: Library, cache: RenditionCache): void {
  metrics.addGauge('queue_depth', 'Renders and uploads that wait for a core.', () => queue.depth.waiting);
  metrics.addGauge('queue_running', 'Renders and uploads in progress.', () => queue.depth.running);
  metrics.addGauge('cache_memory_bytes', 'Size of the renditions in memory.', () => cache.memoryBytes);
  // Workers share one cache folder, so each one reports the same files.
  metrics.addGauge('cache_disk_bytes', 'Size of the renditions on disk.', () => cache.disk.bytes, 'max');
  metrics.addGauge('level_memory_bytes', 'Size of the decoded levels in memory.', () => levels.decodedBytes);
  metrics.addGauge(
    'claimed_memory_bytes',
    'Memory that heavy work has claimed.',
    () => workspace.memory.usedBytes,
  );
  metrics.addGauge('resident_memory_bytes', 'Resident memory of the server.', () =>
    process.memoryUsage.rss(),
  );
}
