import type { PixelSource } from '../cropStill';
import { SOURCE_FORMATS } from '../decoders/formats';
import type { Turn } from '../memory/Turn';
import { fromPixels, resizeTo, toPixels } from '../pixels';
import { pageSize, type FileFacts } from '../types';
import { levelSize } from './levelSizes';

/** For a file that is cropped once and is in no library: only the level that is asked for is made. */
export function bufferSource(bytes: Buffer, file: FileFacts, turn: Turn): PixelSource {
  return {
    file,
    readOriginal: async () => bytes,
    async openLevel(page, level) {
      const size = pageSize(file, page);
      const image = await SOURCE_FORMATS[file.format].decoder.open(
        bytes,
        page,
        levelSize(size, Math.min(level, 0)),
        turn,
      );
      return level <= 0 ? image : fromPixels(await toPixels(resizeTo(image, levelSize(size, level))));
    },
  };
}
