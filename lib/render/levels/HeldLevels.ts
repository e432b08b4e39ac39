import { pixelsOf } from '../../crop/rect';
import type { PixelReader } from '../cropStill';
import type { MemoryLease } from '../memory/MemoryLease';
import { fromPixels, resizeTo, toPixels } from '../pixels';
import { pageSize, type FileFacts, type Pixels } from '../types';
import { bufferReader } from './bufferReader';
import { levelSize } from './levelSizes';

/** The smallest level that is this long is enough for the usual sizes of a page. */
const BASE_SIDE = 2400;
const MOST_PIXELS_HELD = 30e6;

/**
 * The levels of a file that is cropped many times in a row, in memory. Each is made the same way whichever others
 * are asked for, so a crop's bytes do not depend on what was cached.
 */
export class HeldLevels {
  private readonly held = new Map<string, Promise<Pixels>>();

  constructor(
    private readonly bytes: Buffer,
    private readonly file: FileFacts,
  ) {}

  readerFor(lease: MemoryLease): PixelReader {
    const direct = bufferReader(this.bytes, this.file, lease);
    const openLevel: PixelReader['openLevel'] = async (page, level) => {
      const size = pageSize(this.file, page);
      if (pixelsOf(levelSize(size, level)) > MOST_PIXELS_HELD) return direct.openLevel(page, level);
      const base = Math.max(0, Math.floor(Math.log2(Math.max(size.width, size.height) / BASE_SIDE)));
      const make = async () =>
        toPixels(
          level <= base
            ? await direct.openLevel(page, level)
            : resizeTo(await openLevel(page, base), levelSize(size, level)),
        );
      const key = `${page} ${level}`;
      if (!this.held.has(key)) this.held.set(key, lease.aside(make));
      return fromPixels(await this.held.get(key)!);
    };
    return { ...direct, openLevel };
  }
}
