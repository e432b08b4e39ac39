import sharp from 'sharp';
import type { Size } from '../../crop';
import { decodeText } from '../../support/decodeText';
import { toPixels } from '../pixels';

/** From a buffer, librsvg has no base URL, and so loads no file or URL that the drawing names. */
function open(bytes: Buffer) {
  // libvips looks for the root element in the first kilobyte, and only in UTF-8.
  const text = (decodeText(bytes) ?? decodeAsDeclared(bytes)).replace(
    /^(\s*(<\?.*?\?>|<!--.*?-->))*\s*/s,
    '',
  );
  return sharp(Buffer.from(text), { limitInputPixels: false });
}

function decodeAsDeclared(bytes: Buffer): string {
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
  return new TextDecoder(declared ?? 'latin1').decode(bytes);
}

export async function svgSize(bytes: Buffer): Promise<Size> {
  const { width, height } = await open(bytes).metadata();
  return { width, height };
}

export const rasteriseSvg = (bytes: Buffer, { width, height }: Size) =>
  toPixels(open(bytes).resize(width, height, { fit: 'fill' }));
