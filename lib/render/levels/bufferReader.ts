import type { PixelReader } from '../cropStill';
import { FILE_FORMATS } from '../decoders/formats';
import type { MemoryLease } from '../memory/MemoryLease';
import { fromPixels, resizeTo, toPixels } from '../pixels';
import { pageSize, type FileFacts } from '../types';
import { levelSize } from './levelSizes';

/** For a file that is cropped once and is in no library: only the level that is asked for is made. */
export function bufferReader(bytes: Buffer, file: FileFacts, lease: MemoryLease): PixelReader {
  return {
    file,
    readOriginal: async () => bytes,
    async openLevel(page, level) {
      const size = pageSize(file, page);
      const image = await FILE_FORMATS[file.format].decoder.open(
        bytes,
        page,
        levelSize(size, Math.min(level, 0)),
        lease,
      );
      return level <= 0 ? image : fromPixels(await toPixels(resizeTo(image, levelSize(size, level))));
    },
  };
}
