import sharp, { type Sharp } from 'sharp';
import { seal, unseal, type TypedBytes } from '../../store/disk/seal';
import { originalLost, readVerified } from '../../store/files/originals';
import { levelKey, type Storage } from '../../store/files/Storage';
import { log } from '../../support/log';
import { SingleFlight } from '../../support/SingleFlight';
import { SOURCE_FORMATS } from '../decoders/formats';
import { fromPixels, toPixels } from '../pixels';
import type { PixelSource } from '../renderPlan';
import { pageSize, type SourceFile } from '../types';
import { LARGEST_DECODED_LEVEL, decodeLevels, encodeLevel, firstStoredLevel } from './buildLevels';
import { DecodedLevels } from './DecodedLevels';
import { levelSize } from './placeOnLevel';

/** The working levels of stored originals. One that is missing or damaged is made again. */
export class Levels {
  private readonly decoded: DecodedLevels;
  private readonly building = new SingleFlight<Map<number, TypedBytes>>();

  constructor(
    private readonly storage: Pick<Storage, 'read' | 'write'>,
    memoryBytes: number,
  ) {
    this.decoded = new DecodedLevels(memoryBytes);
  }

  get decodedBytes(): number {
    return this.decoded.bytes;
  }

  sourceFor(file: SourceFile): PixelSource {
    return {
      file,
      readOriginal: () => this.readOriginal(file),
      openLevel: (page, level) => this.open(file, page, level),
    };
  }

  async readOriginal(file: SourceFile): Promise<Buffer> {
    // Whatever is made from it is cached under its checksum, and would outlast a repair.
    const bytes = await readVerified(this.storage, file, { fresh: false });
    if (typeof bytes === 'string') throw originalLost(bytes);
    return bytes;
  }

  async store(checksum: string, page: number, levels: Map<number, TypedBytes>): Promise<void> {
    const writes = [...levels].map(([level, entry]) =>
      this.storage.write(levelKey(checksum, page, level), seal(entry)),
    );
    const failed = (await Promise.allSettled(writes)).find((write) => write.status === 'rejected');
    if (failed)
      log.warn('Cannot store working levels. Pictures are still served, but slowly.', failed.reason);
  }

  private async open(file: SourceFile, page: number, level: number): Promise<Sharp> {
    const { width, height } = levelSize(pageSize(file, page), level);
    if (width * height > LARGEST_DECODED_LEVEL) return this.openEncoded(file, page, level);
    const decode = async () => toPixels(await this.openEncoded(file, page, level));
    const pixels = await this.decoded.get(
      levelKey(file.checksum, page, level),
      width * height * (file.hasAlpha ? 4 : 3),
      decode,
    );
    return pixels ? fromPixels(pixels) : this.openEncoded(file, page, level);
  }

  private async openEncoded(file: SourceFile, page: number, level: number): Promise<Sharp> {
    if (level === 0 && firstStoredLevel(file) > 0) {
      return SOURCE_FORMATS[file.format].decoder.open(
        await this.readOriginal(file),
        page,
        pageSize(file, page),
      );
    }
    const stored = unseal(await this.storage.read(levelKey(file.checksum, page, level)));
    const entry = stored ?? (await this.rebuild(file, page, level)).get(level);
    if (!entry) throw new Error(`There is no level ${level}.`);
    return sharp(entry.bytes, { limitInputPixels: false });
  }

  /** Makes and stores a page's levels. One below 0 is rasterised on its own. */
  rebuild(file: SourceFile, page = 1, wanted = 0): Promise<Map<number, TypedBytes>> {
    return this.building.run(levelKey(file.checksum, page, Math.min(wanted, 0)), async () => {
      const bytes = await this.readOriginal(file);
      const levels = new Map<number, TypedBytes>();
      if (wanted < 0) {
        const image = await SOURCE_FORMATS[file.format].decoder.open(
          bytes,
          page,
          levelSize(pageSize(file, page), wanted),
        );
        levels.set(wanted, await encodeLevel(await toPixels(image), file));
      } else {
        for await (const { level, pixels } of decodeLevels(bytes, file, page)) {
          if (level >= firstStoredLevel(file)) levels.set(level, await encodeLevel(pixels, file));
        }
      }
      await this.store(file.checksum, page, levels);
      return levels;
    });
  }
}
