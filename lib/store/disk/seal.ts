import { crc32 } from 'node:zlib';

export interface TypedBytes {
  contentType: string;
  bytes: Buffer;
}

/**
 * Derived files are not synced to disk, so a crash can leave one cut off or full of zeros. Each is stored as
 * a CRC-32 of what follows, its content type, a line feed, and its bytes.
 */
export function seal({ contentType, bytes }: TypedBytes): Buffer {
  const sealed = Buffer.concat([Buffer.from(`0000${contentType}\n`), bytes]);
  sealed.writeUInt32BE(crc32(sealed.subarray(4)));
  return sealed;
}

/** `undefined` if the file is missing or damaged. */
export function unseal(sealed: Buffer | undefined): TypedBytes | undefined {
  const lineEnd = sealed?.indexOf('\n', 4) ?? -1;
  if (!sealed || lineEnd < 0 || sealed.readUInt32BE() !== crc32(sealed.subarray(4))) return undefined;
  return { contentType: sealed.toString('latin1', 4, lineEnd), bytes: sealed.subarray(lineEnd + 1) };
}
