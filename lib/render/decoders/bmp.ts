import { pixelsOf } from '../../crop/rect';
import { chooseColour } from '../colour/chooseColour';
import { readBmpHeader } from './bmpHeader';
import { openRaster } from './inWorker';
import type { Decoder } from './types';

export const bmpDecoder: Decoder = {
  async readHeader(bytes) {
    const { width, height, hasAlpha } = readBmpHeader(bytes);
    return { width, height, frames: 1, hasAlpha, edition: 1 };
  },

  open(bytes, _page, size, lease) {
    const meaning = chooseColour({ profile: readBmpHeader(bytes).profile });
    return openRaster({ kind: 'bmp', bytes, meaning }, pixelsOf(size) * 4, lease);
  },
};
