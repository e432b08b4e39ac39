import type { Sharp } from 'sharp';
import type { Size } from '../../crop';
import type { MemoryLease } from '../memory/MemoryLease';
import type { FileFacts } from '../types';

export interface Header extends Omit<FileFacts, 'format'> {
  orientation?: number;
  exif?: Buffer;
  xmp?: Buffer;
  iptc?: Buffer;
  /** Why an upload of the file is refused, although part of it can be drawn. */
  refusal?: Error;
}

export interface Decoder {
  /** Reads no pixels. It may stop listing pages once there are more than `maxFrames`. */
  readHeader(bytes: Buffer, maxFrames: number, lease: MemoryLease): Promise<Header>;
  /**
   * One page, upright, which comes out in sRGB. A drawing is rasterised at `size`; anything else has its own.
   * It claims the memory that decoding takes, and is good for as long as the lease lasts.
   */
  open(bytes: Buffer, page: number, size: Size, lease: MemoryLease): Promise<Sharp>;
  /** Decodes whatever opening the first page does not, so that nothing is accepted that later fails. */
  verifyRest?(bytes: Buffer, facts: FileFacts, lease: MemoryLease): Promise<Pick<FileFacts, 'hasAlpha'>>;
}
