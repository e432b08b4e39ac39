import type { FileFormat } from '../../crop';
import type { Header } from '../../render/decoders/types';
import { pngMetadata } from './pngMetadata';
import type { Statement } from './Statement';

export type HeaderBlocks = Pick<Header, 'xmp' | 'iptc' | 'exif'>;

/** Any of them may throw. */
export type Metadata = Partial<Record<keyof HeaderBlocks, () => Buffer | undefined>> & {
  /** What the format has of its own. */
  own?: () => Statement;
};

const [PACKET_START, PACKET_END] = ['<x:xmpmeta', '</x:xmpmeta>'];

/** XMP is made to be found without knowing the format around it. A later packet replaces an earlier one. */
function lastPacket(bytes: Buffer, mustHold = ''): Buffer | undefined {
  let found: Buffer | undefined;
  for (let start = bytes.indexOf(PACKET_START); start >= 0;) {
    const end = bytes.indexOf(PACKET_END, start);
    if (end < 0) break;
    const packet = bytes.subarray(start, end + PACKET_END.length);
    if (packet.includes(mustHold)) found = packet;
    start = bytes.indexOf(PACKET_START, end);
  }
  return found;
}

/** Where each format keeps its blocks. */
export function findMetadata(bytes: Buffer, format: FileFormat, header: HeaderBlocks): Metadata {
  if (format === 'png') return pngMetadata(bytes);
  if (format === 'gif' || format === 'svg') return { xmp: () => lastPacket(bytes) };
  // The photos in a PDF may have packets too.
  if (format === 'pdf') return { xmp: () => lastPacket(bytes, 'application/pdf') };
  return {
    xmp: () => header.xmp,
    iptc: () => header.iptc,
    exif: () => (format === 'tiff' ? bytes : header.exif),
  };
}
