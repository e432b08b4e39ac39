import { fromPixels } from '../../pixels';
import { pixelsOf } from '../../types';
import { DRAWN_PIXEL_BYTES, inWorker } from '../inWorker';
import type { Decoder } from '../types';

export const pdfDecoder: Decoder = {
  async readHeader(bytes, maxPages, turn) {
    const facts = await turn.aside(() => inWorker({ task: 'pdfFacts', bytes, maxPages }, 0, turn));
    if (!facts.pages[0]) throw new Error('it has no pages');
    return { ...facts.pages[0], ...facts, hasAlpha: false, edition: 1 };
  },

  async open(bytes, page, size, turn) {
    const cost = pixelsOf(size) * DRAWN_PIXEL_BYTES;
    return fromPixels(await inWorker({ task: 'pdf', bytes, page, size }, cost, turn)).removeAlpha();
  },
};
