/** PDFium's C functions, which its wrapper does not expose. */
export type Pdfium = Record<`_FPDF${FunctionName}`, (...values: number[]) => number> & {
  HEAPU8: Uint8Array;
  wasmExports: { malloc(bytes: number): number; free(pointer: number): void };
};

type FunctionName =
  | `_${'GetFormType' | 'ClosePage'}`
  | `Page_${'CountObjects' | 'GetObject'}`
  | 'PageObj_GetBounds'
  | `Text_${'LoadPage' | 'ClosePage' | 'CountChars' | 'GetUnicode' | 'GetTextObject'}`
  | `TextObj_${'GetTextRenderMode' | 'GetFont'}`
  | `Font_${'GetIsEmbedded' | 'GetFlags'}`;

const INVISIBLE_TEXT = 3;
const NOT_LATIN_FLAG = 4;
/** PDFium's own fonts have Western letters and symbols only. */
const BEYOND_OWN_FONTS = /(?=\p{L})[^\p{Script=Latin}\p{Script=Greek}\p{Script=Common}]/u;

const anyOf = (length: number, test: (index: number) => boolean) =>
  Array.from({ length }).some((_, index) => test(index));

/** Whether a page has text that cannot be drawn, because the PDF relies on the reader's fonts. */
export function lacksAFont(pdfium: Pdfium, page: number): boolean {
  const text = pdfium._FPDFText_LoadPage(page);
  const bounds = pdfium.wasmExports.malloc(16);

  // A scan's recognised text is not meant to show.
  const borrowsFont = (object: number) =>
    pdfium._FPDFTextObj_GetTextRenderMode(object) !== INVISIBLE_TEXT &&
    pdfium._FPDFFont_GetIsEmbedded(pdfium._FPDFTextObj_GetFont(object)) === 0;

  const isForeignLetter = (index: number) =>
    BEYOND_OWN_FONTS.test(String.fromCharCode(pdfium._FPDFText_GetUnicode(text, index))) &&
    borrowsFont(pdfium._FPDFText_GetTextObject(text, index));

  // A missing letter that stands alone has no extent, and is not among the page's text at all.
  function hasVanished(index: number): boolean {
    const object = pdfium._FPDFPage_GetObject(page, index);
    if (!borrowsFont(object)) return false;
    pdfium._FPDFPageObj_GetBounds(object, bounds, bounds + 4, bounds + 8, bounds + 12);
    const [, bottom, , top] = new Float32Array(pdfium.HEAPU8.buffer, bounds, 4);
    return (
      top === bottom &&
      (pdfium._FPDFFont_GetFlags(pdfium._FPDFTextObj_GetFont(object)) & NOT_LATIN_FLAG) !== 0
    );
  }

  const lacks =
    anyOf(pdfium._FPDFText_CountChars(text), isForeignLetter) ||
    anyOf(pdfium._FPDFPage_CountObjects(page), hasVanished);
  pdfium.wasmExports.free(bounds);
  pdfium._FPDFText_ClosePage(text);
  return lacks;
}
