import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Charge } from '../../library/sources/charge';
import type { Place } from '../../library/sources/Sources';
import type { Library, StoredImage } from '../../library/types';
import { RenderQueue } from '../../render/RenderQueue';
import { requireFiles, type FoundFile, type Source } from '../../store/sources/Source';
import { isCropUpError } from '../../support/errors';
import { log } from '../../support/log';
import { markMissing, pictureAt } from './markMissing';
import { findSourceImage } from './sourceImages';
import { isRefusal, takeIn } from './takeIn';

/** What came of asking a source for one path. Times are those of `performance.now()`. */
export interface Look {
  at: number;
  /** Until then, the picture at the path is served without another look. */
  until: number;
  error?: unknown;
  /** The stamps of the file and its sidecar, and the checksum that the picture had with them. */
  seen?: { stamps: string; checksum?: string };
}

interface Flight {
  done: Promise<Look>;
  /** As `done`, but it does not wait long for a source that is slow to answer. */
  soon: Promise<Look>;
}

const FOLDER_CHECK_MS = 2000;
const SHORTEST_MS = 1000;
const RETRY_MS = 30_000;
/** For how long "no such picture" is believed. Asking a folder costs next to nothing. */
const ABSENCE_MS = { folder: 0, bucket: 1000, origin: 10_000 };
const PATIENCE_MS = 2000;
/** Each holds its whole file in memory. */
const READS_AT_ONCE = 8;

const stampsOf = ({ stamp, sidecar }: FoundFile) => `${stamp}\n${sidecar?.stamp}`;

/** Decides when one source is asked about a path: once however many want it, and not again while its answer holds. */
export class Lookout {
  private readonly looks = new LRUCache<string, Look>({ max: 20_000 });
  private readonly flights = new Map<string, Flight>();
  private readonly queue: RenderQueue;
  private readonly checkMs: number;

  constructor(
    private readonly library: Library,
    private readonly source: Source,
  ) {
    const { limits, sources } = library.settings;
    // The queue keeps one place back for renders, which never come to this one.
    this.queue = new RenderQueue({ ...limits, concurrency: READS_AT_ONCE + 1 });
    this.checkMs = source.kind === 'folder' ? FOLDER_CHECK_MS : sources.checkMs;
  }

  forget(path: string): void {
    this.looks.delete(path);
  }

  /** `copy` is the picture that could be served without the source's answer. It never rejects. */
  async look(place: Place, copy?: StoredImage, charge?: Charge): Promise<Look> {
    const last = this.looks.get(place.path);
    const now = performance.now();
    if (last && now < (copy ? last.until : Math.min(last.until, last.at + ABSENCE_MS[this.source.kind])))
      return last;
    if (this.source.kind === 'origin' && !this.flights.has(place.path)) {
      try {
        // Outside the flight, so that one caller's refusal is not shared with the others.
        await charge?.();
      } catch (error) {
        return { at: now, until: now, error };
      }
    }
    const flight = this.flights.get(place.path) ?? this.start(place, copy);
    return copy ? flight.soon : flight.done;
  }

  private start(place: Place, copy?: StoredImage): Flight {
    const at = performance.now();
    const progress = { hasAnswered: false };
    const done = this.ask(place, copy, progress)
      .catch((error: unknown) => {
        if (copy && !isRefusal(error) && !isCropUpError(error, 'source_changed'))
          log.warn('Cannot look for changes in a source, so what is cached is served.', error);
        return { error, freshMs: isCropUpError(error, 'source_changed') ? 0 : RETRY_MS };
      })
      .then(({ freshMs = Infinity, ...outcome }) => {
        const holdsMs = Math.max(SHORTEST_MS, Math.min(freshMs, this.checkMs));
        const look = {
          ...outcome,
          at: performance.now(),
          until: ('error' in outcome ? performance.now() : at) + holdsMs,
        };
        this.looks.set(place.path, look);
        this.flights.delete(place.path);
        return look;
      });
    // Once the source has said that the file is another, the old picture is not served.
    const impatient = sleep(PATIENCE_MS, undefined, { ref: false }).then(() =>
      progress.hasAnswered ? done : { at, until: at },
    );
    const flight = { done, soon: Promise.race([done, impatient]) };
    this.flights.set(place.path, flight);
    return flight;
  }

  private async ask(place: Place, copy: StoredImage | undefined, progress: { hasAnswered: boolean }) {
    const { library, source } = this;
    const { seen } = this.looks.get(place.path) ?? {};
    // The usual case needs neither the database nor a place in the queue.
    if (source.list && seen && seen.checksum === copy?.file.checksum) {
      const found = await source.find(place.name, { withSidecar: true });
      if (found && stampsOf(found) === seen.stamps) return { seen };
    }

    return this.queue.run('upload', async (): Promise<Pick<Look, 'seen'> & { freshMs?: number }> => {
      const known = source.list ? null : await findSourceImage(library, place.path);
      if (known?.trashed) return {};
      const stamp = known?.path === place.path ? known.stamp : undefined;
      const found = await source.find(place.name, { withSidecar: true, stamp });
      progress.hasAnswered = true;
      if (found) {
        await takeIn(library, source, found, 'visitor');
        const checksum = (await findSourceImage(library, place.path))?.original.checksum;
        return { seen: checksum ? { stamps: stampsOf(found), checksum } : undefined, freshMs: found.freshMs };
      }
      if (await pictureAt(library, place)) await requireFiles(source).then(() => markMissing(library, place));
      return {};
    });
  }
}
