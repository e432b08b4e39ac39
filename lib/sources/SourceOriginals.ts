import { LRUCache } from 'lru-cache';
import { MB } from '../render/memory/MemoryBudget';
import type { OriginalFile } from '../render/types';
import type { Database } from '../store/db/types';
import { skippedId } from './intake/skippedFiles';
import { requireFiles } from './requireFiles';
import { isKnownStamp } from './stamps';
import { ownedKey, type DiskCache } from '../store/disk/DiskCache';
import { sourceChanged, sourceUnavailable } from './Source';
import { sha256Async } from '../support/crypto';
import { CropUpError } from '../support/errors';
import { SingleFlight } from '../support/SingleFlight';
import type { Sources } from './Sources';

/** A first request, its levels and its suggestion follow each other closely, and share one download. */
const RECENT = { maxSize: 32 * MB, ttl: 20_000, ttlAutopurge: true };

const copyKeyOf = (checksum: string) => ownedKey(checksum.slice(0, 32), checksum);

/** Reads the originals that are in sources, and keeps them only in caches. */
export class SourceOriginals {
  private readonly recent = new LRUCache<string, Buffer>({
    ...RECENT,
    sizeCalculation: (bytes) => Math.max(1, bytes.length),
  });
  private readonly reading = new SingleFlight<Buffer>();

  constructor(
    private readonly db: Database,
    private readonly sources: Sources,
    private readonly localCopies: DiskCache,
  ) {}

  keep({ checksum }: Pick<OriginalFile, 'checksum'>, bytes: Buffer): void {
    this.recent.set(checksum, bytes);
  }

  /** For a file that a scan has downloaded, whose suggestion and first crop come later. */
  async keepForLater({ checksum }: OriginalFile, bytes: Buffer): Promise<void> {
    if (!this.localCopies.isOn) return this.keep({ checksum }, bytes);
    await this.localCopies.write(copyKeyOf(checksum), { contentType: '', bytes });
  }

  /** Only ever the bytes that have the file's checksum, since whatever is made from them is cached under it. */
  async read(file: OriginalFile): Promise<Buffer> {
    return this.recent.get(file.checksum) ?? this.reading.run(file.id, () => this.fetch(file));
  }

  private async fetch(file: OriginalFile): Promise<Buffer> {
    const image = await this.db.prisma.image.findFirst({
      where: { originalId: file.id },
      include: { original: true },
    });
    if (!image?.source) throw sourceChanged();
    if (image.missing) throw new CropUpError('not_found', 'The file is missing from its source.');
    const place = this.sources.placeOf(image);
    if (!place) throw sourceUnavailable({ name: image.source }, 'is not in CROPUP_SOURCES');

    const copy = place.source.kind === 'bucket' && (await this.localCopies.read(copyKeyOf(file.checksum)));
    if (copy) return copy.bytes;

    const found = await place.source.find(place.name, { stamp: place.source.list ? image.stamp : undefined });
    if (!found) await requireFiles(this.db, place.source);
    const bytes = found?.bytes === image.original.bytes ? await found.read() : undefined;
    if (bytes && (await sha256Async(bytes)) === file.checksum) {
      if (place.source.kind !== 'folder') this.keep(file, bytes);
      return bytes;
    }
    // Some disks and origins leave the stamp as it was.
    if (found && isKnownStamp(image.stamp, found.stamp))
      await this.db.prisma.image.updateMany({
        where: { id: image.id, originalId: file.id },
        data: { stamp: null },
      });
    this.sources.scheduleOf(place.source).forget(place.path);
    const refusal = await this.db.prisma.skippedFile.findUnique({ where: { id: skippedId(place.path) } });
    throw sourceChanged(refusal?.stamp ? refusal.message : undefined);
  }
}
