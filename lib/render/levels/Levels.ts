import sharp, { type Sharp } from 'sharp';
import { pixelsOf } from '../../crop/rect';
import { seal, unseal, type TypedBytes } from '../../store/disk/seal';
import { originalLost, readVerified } from '../../store/files/originals';
import { levelKey, type LevelOwner, type Storage } from '../../store/files/Storage';
import { log } from '../../support/log';
import { SingleFlight } from '../../support/SingleFlight';
import { waitAtMost } from '../../support/waiting';
import type { PixelReader } from '../cropStill';
import { FILE_FORMATS } from '../decoders/formats';
import type { MemoryLease } from '../memory/MemoryLease';
import { fromPixels, toPixels } from '../pixels';
import { pageSize, type OriginalFile } from '../types';
import { buildLargeLevel, buildLevels, firstStoredLevel } from './buildLevels';
import { DecodedLevels } from './DecodedLevels';
import { LARGEST_DECODED_LEVEL, encodeHalfLevel } from './encodeLevel';
import { levelSize } from './levelSizes';

/** A database that is away must not hold up a crop for longer. */
const ERASED_CHECK_MS = 1000;

type LevelSet = Map<number, TypedBytes>;

export interface LevelStore {
  storage: Pick<Storage, 'read' | 'write' | 'remove'>;
  /** For decoded levels. */
  memoryBytes: number;
  /** Whether no original has this checksum any longer. */
  isErased(checksum: string): Promise<boolean>;
}

/** The working levels of stored originals. One that is missing or damaged is made again. */
export class Levels {
  private readonly storage: LevelStore['storage'];
  private readonly isErased: LevelStore['isErased'];
  private readonly decoded: DecodedLevels;
  private readonly building = new SingleFlight<LevelSet>();

  constructor({ storage, memoryBytes, isErased }: LevelStore) {
    this.storage = storage;
    this.isErased = isErased;
    this.decoded = new DecodedLevels(memoryBytes);
  }

  get decodedBytes(): number {
    return this.decoded.bytes;
  }

  readerFor(file: OriginalFile, lease: MemoryLease): PixelReader {
    return {
      file,
      readOriginal: () => this.readOriginal(file),
      openLevel: (page, level) => this.open(file, page, level, lease),
    };
  }

  async readOriginal(file: OriginalFile): Promise<Buffer> {
    // Whatever is made from it is cached under its checksum, and would outlast a repair.
    const bytes = await readVerified(this.storage, file, { fresh: false });
    if (typeof bytes === 'string') throw originalLost(bytes);
    return bytes;
  }

  /** For a file that is about to get its record. */
  async store(file: LevelOwner, page: number, levels: LevelSet): Promise<void> {
    const writes = [...levels].map(([level, entry]) =>
      this.storage.write(levelKey(file, page, level), seal(entry)),
    );
    const failed = (await Promise.allSettled(writes)).find((write) => write.status === 'rejected');
    if (failed)
      log.warn('Cannot store working levels. Pictures are still served, but slowly.', failed.reason);
  }

  /** For a file that has a record, and may be erased meanwhile. Either the erasure sees these levels, or this sees the erasure. */
  async storeUnlessErased(file: LevelOwner, page: number, levels: LevelSet): Promise<void> {
    await this.store(file, page, levels);
    const removeIfErased = async () => {
      if (!(await this.isErased(file.checksum))) return;
      for (const level of levels.keys()) await this.storage.remove(levelKey(file, page, level));
    };
    await waitAtMost(
      ERASED_CHECK_MS,
      removeIfErased().catch((error: unknown) =>
        log.warn('Cannot tell whether new levels are still needed.', error),
      ),
    );
  }

  /** Callers with the same `key` share one run of `build`. */
  protected buildOnce(key: string, file: OriginalFile, page: number, build: () => Promise<LevelSet>) {
    return this.building.run(key, async () => {
      const levels = await build();
      await this.storeUnlessErased(file, page, levels);
      return levels;
    });
  }

  private async open(file: OriginalFile, page: number, level: number, lease: MemoryLease): Promise<Sharp> {
    const count = pixelsOf(levelSize(pageSize(file, page), level));
    if (count > LARGEST_DECODED_LEVEL) return this.openEncoded(file, page, level, lease);
    const decode = async () => toPixels(await this.openEncoded(file, page, level, lease));
    const pixels = await this.decoded.get(
      levelKey(file, page, level),
      count * (file.hasAlpha ? 4 : 3),
      decode,
    );
    return pixels ? fromPixels(pixels) : this.openEncoded(file, page, level, lease);
  }

  private async openEncoded(
    file: OriginalFile,
    page: number,
    level: number,
    lease: MemoryLease,
  ): Promise<Sharp> {
    const { decoder, slow } = FILE_FORMATS[file.format];
    if (level === 0 && !slow)
      return decoder.open(await this.readOriginal(file), page, pageSize(file, page), lease);
    const make = () =>
      Number.isInteger(level)
        ? this.rebuild(file, lease, page, level)
        : this.addHalfLevel(file, level, lease);
    const entry = (await this.stored(file, page, level)) ?? (await make()).get(level);
    if (!entry) throw new Error(`There is no level ${level}.`);
    return sharp(entry.bytes, { limitInputPixels: false });
  }

  private async stored(file: OriginalFile, page: number, level: number): Promise<TypedBytes | undefined> {
    return unseal(await this.storage.read(levelKey(file, page, level)));
  }

  /** From the level above it, since a picture that was stored without half levels has all the others. */
  private async addHalfLevel(file: OriginalFile, level: number, lease: MemoryLease): Promise<LevelSet> {
    const above = level > 1 && (await this.stored(file, 1, level - 0.5));
    if (!above) return this.rebuild(file, lease, 1, level);
    const build = async () => {
      const half = await encodeHalfLevel(
        sharp(above.bytes, { limitInputPixels: false }),
        levelSize(file, level),
      );
      return new Map([[level, half]]);
    };
    return this.buildOnce(levelKey(file, 1, level), file, 1, build);
  }

  /** Makes and stores a page's levels. One that is larger than an upload stores is made on its own. */
  rebuild(file: OriginalFile, lease: MemoryLease, page = 1, wanted = Infinity): Promise<LevelSet> {
    const first = firstStoredLevel(file);
    const isLarge = Math.ceil(wanted) < first;
    const build = async () => {
      const bytes = await this.readOriginal(file);
      return isLarge
        ? await buildLargeLevel(bytes, file, page, wanted, lease)
        : (await buildLevels(bytes, file, page, lease)).levels;
    };
    return lease.aside(() =>
      this.buildOnce(levelKey(file, page, isLarge ? wanted : first), file, page, build),
    );
  }
}
