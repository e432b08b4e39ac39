import { PDFiumLibrary, type PDFiumDocument } from '@hyzyla/pdfium';
import type { Size } from '../../../crop';
import { roundSize } from '../../../crop/rect';
import { RasterFile } from '../raster/RasterFile';
import { lacksAFont, type Pdfium } from './missingFonts';

interface PageInternals {
  module: Pdfium;
  documentIdx: number;
  pageIdx: number;
}

const FULL_XFA_FORM = 2;

const library = PDFiumLibrary.init();

async function withDocument<T>(bytes: Buffer, use: (document: PDFiumDocument) => T | Promise<T>): Promise<T> {
  const document = await (await library).loadDocument(bytes);
  try {
    return await use(document);
  } finally {
    document.destroy();
  }
}

/** A point counts as a pixel. */
export const readPdfFacts = (bytes: Buffer, maxPages: number) =>
  withDocument(bytes, (document) => {
    const frames = document.getPageCount();
    const pages: Size[] = [];
    const notices = new Set<string>();
    for (const page of document.pages()) {
      const { originalWidth, originalHeight } = page.getOriginalSize();
      pages.push(roundSize({ width: originalWidth, height: originalHeight }));
      const { module: pdfium, documentIdx, pageIdx } = page as unknown as PageInternals;
      if (pdfium._FPDF_GetFormType(documentIdx) === FULL_XFA_FORM)
        notices.add('The XFA form is left out. Print it to a new PDF, and upload that.');
      if (lacksAFont(pdfium, pageIdx))
        notices.add(
          'Text in a font that the PDF does not embed is left out. Export it with its fonts embedded.',
        );
      pdfium._FPDF_ClosePage(pageIdx);
      if (frames > maxPages) break;
    }
    return { pages, frames, notices: [...notices] };
  });

export const rasterisePdf = (bytes: Buffer, page: number, size: Size, file: string): Promise<void> =>
  withDocument(bytes, async (document) => {
    // Before the page is loaded, or its fields would not be found.
    document.initializeFormFields();
    const { data, width, height } = await document
      .getPage(page - 1)
      .render({ ...size, render: 'bitmap', renderFormFields: true });
    // A page is opaque, so the alpha byte is dropped.
    let length = 0;
    for (let at = 0; at < data.length; at++) if (at % 4 !== 3) data[length++] = data[at]!;
    RasterFile.writeWhole(file, { width, height, channels: 3, bits: 8 }, {}, data.subarray(0, length));
  });
