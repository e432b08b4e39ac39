import { pixelsOf } from '../../../crop/rect';
import { inWorker, openRaster } from '../inWorker';
import type { Decoder } from '../types';

export const pdfDecoder: Decoder = {
  async readHeader(bytes, maxPages, lease) {
    const facts = await lease.aside(() => inWorker({ kind: 'pdfFacts', bytes, maxPages }, 0, lease));
    if (!facts.pages[0]) throw new Error('it has no pages');
    return { ...facts.pages[0], ...facts, hasAlpha: false, edition: 1 };
  },

  // The page is held as it is drawn, and as a copy of that.
  open: (bytes, page, size, lease) =>
    openRaster({ kind: 'pdf', bytes, page, size }, pixelsOf(size) * 8, lease),
};
