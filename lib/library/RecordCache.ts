import { LRUCache } from 'lru-cache';
import type { Settings } from '../settings/readSettings';
import type { Database } from '../store/db/types';
import { pathKeyOf } from '../crop/pathKey';
import { findById, findByPath } from './find';
import type { StoredImage } from './types';

export type ImageName = { id: string } | { src: string };

export interface CachedImage extends StoredImage {
  outdated: boolean;
}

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
  /** Grows with every change to any picture. */
  changeCount = 0;

  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
  ) {}

  /** While the database is away, a public picture's record is trusted for a while longer. */
  isCurrent(entry: CachedImage): boolean {
    const trustedFor = entry.record.private ? FRESH_MS : Math.max(FRESH_MS, this.settings.delivery.staleMs);
    return !entry.outdated && performance.now() - this.checkedAt < trustedFor;
  }

  /** Does not find pictures in the trash. */
  async find(name: ImageName): Promise<CachedImage | undefined> {
    const key = 'id' in name ? `id:${name.id}` : `path:${pathKeyOf(name.src)}`;
    const known = this.entries.get(key);
    if (known && this.isCurrent(known)) return known;

    const before = this.changeCount;
    const image = await this.read(name);
    if (!image) return undefined;
    // A save that came during the query may have overtaken it.
    const entry = { ...image, outdated: before !== this.changeCount };
    if (!entry.outdated) this.entries.set(key, entry);
    return entry;
  }

  forget(changes: { imageId: string; pathKey: string | null }[]): void {
    this.changeCount++;
    const ids = new Set(changes.map(({ imageId }) => imageId));
    for (const [key, { record }] of this.entries.entries()) if (ids.has(record.id)) this.entries.delete(key);
    for (const { pathKey } of changes) if (pathKey) this.entries.delete(`path:${pathKey}`);
  }

  private async read(name: ImageName): Promise<StoredImage | undefined> {
    const { prisma } = this.db;
    const { site } = this.settings;
    const image = await ('id' in name ? findById(prisma, site, name.id) : findByPath(prisma, site, name.src));
    return image?.record.deletedAt ? undefined : image;
  }

  /** Forgets what any process has saved since the last call. Without calls, no entry stays current. */
  async catchUp(): Promise<{ changedIds: Set<string>; mayHaveErased: boolean }> {
    const startedAt = performance.now();
    const last = this.lastChange;
    const changes = await this.db.prisma.change.findMany({
      where: { seq: { gt: last ?? 0 } },
      orderBy: { seq: 'desc' },
      take: MAX_CHANGES,
    });
    const newest = changes[0]?.seq ?? last ?? 0;
    const hasMissedSome = last === undefined || newest - last > changes.length;
    if (hasMissedSome) {
      this.changeCount++;
      this.entries.clear();
    } else if (changes.length > 0) {
      this.forget(changes);
    }
    this.lastChange = newest;
    this.checkedAt = startedAt;
    return {
      changedIds: new Set(changes.map(({ imageId }) => imageId)),
      mayHaveErased: hasMissedSome || changes.some(({ pathKey }) => pathKey === null),
    };
  }
}
