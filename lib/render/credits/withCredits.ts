import type { OutputFormat } from '../../crop';
import { PNG_XMP_KEYWORD, writeChunk } from '../decoders/pngChunks';
import type { Credits } from '../types';
import { avifWithXmp } from './avifWithXmp';
import { creditPacket } from './creditPacket';
import { webpWithXmp } from './webpWithXmp';

const latin1 = (text: string) => Buffer.from(text, 'latin1');

const insert = (file: Buffer, at: number, ...parts: Buffer[]) =>
  Buffer.concat([file.subarray(0, at), ...parts, file.subarray(at)]);

const [JFIF_MARKER, EXIF_MARKER] = [0xffe0, 0xffe1];

function jpegWithXmp(file: Buffer, xmp: Buffer): Buffer {
  let at = 2;
  while ([JFIF_MARKER, EXIF_MARKER].includes(file.readUInt16BE(at))) at += 2 + file.readUInt16BE(at + 2);
  const head = latin1('\xff\xe1\0\0http://ns.adobe.com/xap/1.0/\0');
  head.writeUInt16BE(head.length - 2 + xmp.length, 2);
  return insert(file, at, head, xmp);
}

const PNG_HEADER_BYTES = 33;

const pngWithXmp = (file: Buffer, xmp: Buffer) =>
  insert(
    file,
    PNG_HEADER_BYTES,
    writeChunk('iTXt', Buffer.concat([latin1(`${PNG_XMP_KEYWORD}\0\0\0\0\0`), xmp])),
  );

/** GIF decoders read the packet's bytes as block lengths. From any byte of this trailer, they skip to its end. */
const GIF_RAMP = Buffer.of(1, ...Array.from({ length: 256 }, (_, index) => 255 - index), 0);

const gifWithXmp = (file: Buffer, xmp: Buffer) =>
  insert(file, file.length - 1, latin1('\x21\xff\x0bXMP DataXMP'), xmp, GIF_RAMP);

const WRITERS: Record<OutputFormat, (file: Buffer, xmp: Buffer) => Buffer> = {
  jpeg: jpegWithXmp,
  png: pngWithXmp,
  webp: webpWithXmp,
  avif: avifWithXmp,
  gif: gifWithXmp,
};

/**
 * Adds credits to a file that sharp has encoded. So no encoder is ever told to keep metadata, and its trials
 * compare pictures alone.
 */
export const withCredits = (file: Buffer, contentType: string, credits?: Credits): Buffer =>
  credits ? WRITERS[contentType.replace('image/', '') as OutputFormat](file, creditPacket(credits)) : file;
