import { LRUCache } from 'lru-cache';
import type { Settings } from '../settings/readSettings';
import type { Database } from '../store/db/types';
import { log } from '../support/log';
import { pathKeyOf } from '../support/picturePaths';
import { findById, findByPath } from './find';
import type { Charge } from '../sources/charge';
import type { StoredImage } from './types';

export type ImageName = { id: string } | { src: string };

export interface CachedImage extends StoredImage {
  outdated: boolean;
}

const POLL_MS = 250;
const FRESH_MS = 1000;
const MAX_CHANGES = 500;

/** Records kept in memory, so that serving a picture needs no query. It follows what other processes save. */
export class RecordCache {
  private readonly entries = new LRUCache<string, CachedImage>({
    max: 20_000,
    dispose: (entry) => void (entry.outdated = true),
  });
  private lastChange?: number;
  private checkedAt = -Infinity;
  private forgettings = 0;
  private timer?: NodeJS.Timeout;
  private isFollowing = false;
  /** Called when a picture may have been erased, by this process or another. */
  onErased?: () => void;
  /** Called when a picture may have changed, by this process or another. */
  onChanged?: (id: string) => void;
  /** Takes the place of `findStored` where there are sources, whose files it looks at first. */
  findInSources?: (name: ImageName, charge?: Charge) => Promise<CachedImage | undefined>;

  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly mend: (image: StoredImage) => Promise<void>,
  ) {}

  /** Grows with every change to any picture. */
  get changeCount(): number {
    return this.forgettings;
  }

  /** While the database is away, a public picture's record is trusted for a while longer. */
  isCurrent(entry: CachedImage): boolean {
    const trustedFor = entry.record.private ? FRESH_MS : Math.max(FRESH_MS, this.settings.delivery.staleMs);
    return !entry.outdated && performance.now() - this.checkedAt < trustedFor;
  }

  /** A picture that can be shown. Without `charge`, an origin is not asked for one that is new. */
  async find(name: ImageName, charge?: Charge): Promise<CachedImage | undefined> {
    const entry = await (this.findInSources?.(name, charge) ?? this.findStored(name));
    return entry?.record.missing ? undefined : entry;
  }

  /** Does not find pictures in the trash. */
  async findStored(name: ImageName): Promise<CachedImage | undefined> {
    const key = 'id' in name ? `id:${name.id}` : `path:${pathKeyOf(name.src)}`;
    const known = this.entries.get(key);
    if (known && this.isCurrent(known)) return known;

    let before = this.forgettings;
    let image = await this.read(name);
    if (image?.mayBeMisread) {
      await this.mend(image);
      before = this.forgettings;
      image = await this.read(name);
    }
    if (!image) return undefined;
    // A save that came during the query may have overtaken it.
    const entry = { ...image, outdated: before !== this.forgettings };
    if (!entry.outdated) this.entries.set(key, entry);
    return entry;
  }

  forget(changes: { imageId: string; pathKey: string | null }[]): void {
    this.forgettings++;
    const ids = new Set(changes.map(({ imageId }) => imageId));
    for (const [key, { record }] of this.entries.entries()) if (ids.has(record.id)) this.entries.delete(key);
    for (const { pathKey } of changes) if (pathKey) this.entries.delete(`path:${pathKey}`);
    for (const id of ids) this.onChanged?.(id);
  }

  async follow(): Promise<void> {
    this.isFollowing = true;
    await this.catchUp().catch((error: unknown) => log.warn('The database does not answer.', error));
    if (this.isFollowing) this.timer = setTimeout(() => void this.follow(), POLL_MS).unref();
  }

  close(): void {
    this.isFollowing = false;
    clearTimeout(this.timer);
  }

  private async read(name: ImageName): Promise<StoredImage | undefined> {
    const { prisma } = this.db;
    const { site } = this.settings;
    const image = await ('id' in name ? findById(prisma, site, name.id) : findByPath(prisma, site, name.src));
    return image?.record.deletedAt ? undefined : image;
  }

  private async catchUp(): Promise<void> {
    const startedAt = performance.now();
    const last = this.lastChange;
    const changes = await this.db.prisma.change.findMany({
      where: { seq: { gt: last ?? 0 } },
      orderBy: { seq: 'desc' },
      take: MAX_CHANGES,
    });
    const newest = changes[0]?.seq ?? last ?? 0;
    if (last === undefined || newest - last > changes.length) {
      this.forgettings++;
      this.entries.clear();
      this.onErased?.();
    } else if (changes.length > 0) {
      this.forget(changes);
      if (changes.some(({ pathKey }) => pathKey === null)) this.onErased?.();
    }
    this.lastChange = newest;
    this.checkedAt = startedAt;
  }
}
