import sharp, { type Sharp } from 'sharp';
import type { OutputFormat, Size } from '../../crop';
import type { TypedBytes } from '../../store/disk/seal';
import { WHITE } from '../../support/colour';
import { encode } from '../encode';
import { fromPixels, resizeTo } from '../pixels';
import { openMarkup } from './markup';
import { markupInWorker } from './markupInWorker';

interface SvgArtwork extends Size {
  /** SVG elements, without the `<svg>` around them. */
  svg: string;
  /** Draws them in a process that can be stopped. For shapes that the caller chose. */
  isolated?: boolean;
}

interface GridArtwork extends Size {
  /** RGBA bytes, row by row, which are enlarged with hard edges. */
  cells: Size & { data: Uint8Array };
}

interface FileArtwork extends Size {
  /** A PNG, JPEG, WebP or GIF file. */
  file: Uint8Array;
}

/** What a generator draws. Its size is before `dpr`. */
export type Artwork = SvgArtwork | GridArtwork | FileArtwork;

export interface Encoding {
  format: OutputFormat;
  quality?: number;
}

export async function renderArtwork(
  artwork: Artwork,
  output: Size,
  { format, quality }: Encoding,
  timeoutMs: number,
): Promise<TypedBytes> {
  const image = (await open(artwork, output, timeoutMs)).timeout({ seconds: Math.ceil(timeoutMs / 1000) });
  return encode(format === 'jpeg' ? image.flatten({ background: WHITE }) : image, format, quality);
}

async function open(artwork: Artwork, output: Size, timeoutMs: number): Promise<Sharp> {
  if ('svg' in artwork) {
    const view = { x: 0, y: 0, width: artwork.width, height: artwork.height };
    if (!artwork.isolated) return openMarkup(artwork.svg, output, view);
    return fromPixels(await markupInWorker({ markup: artwork.svg, size: output, view }, timeoutMs));
  }
  if ('file' in artwork) return resizeTo(sharp(artwork.file), output);
  return fromPixels({ ...output, channels: 4, data: enlarge(artwork.cells, output) });
}

/** sharp would premultiply to resize, which changes the colour of a translucent cell. */
function enlarge(cells: GridArtwork['cells'], { width, height }: Size): Buffer {
  const from = new Uint32Array(new Uint8Array(cells.data).buffer);
  const to = new Uint32Array(width * height);
  const cellAt = (pixel: number, length: number, count: number) =>
    Math.floor(((pixel + 0.5) * count) / length);
  const columns = Int32Array.from({ length: width }, (_, x) => cellAt(x, width, cells.width));
  for (let y = 0, lastRow = -1; y < height; y++) {
    const row = cellAt(y, height, cells.height);
    const start = y * width;
    if (row === lastRow) to.copyWithin(start, start - width, start);
    else for (let x = 0; x < width; x++) to[start + x] = from[row * cells.width + (columns[x] ?? 0)] ?? 0;
    lastRow = row;
  }
  return Buffer.from(to.buffer);
}
