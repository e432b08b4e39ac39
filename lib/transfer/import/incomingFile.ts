import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { SNIFFED_BYTES, sniffFormat } from '../../render/decoders/sniff';
import { NOT_UTF_8, isNamedLikeAPicture } from '../../store/files/fileNames';
import { codeOf } from '../../support/errors';
import { cannot, checkFileSize, invalid } from '../../support/problems';

/** Whether a file is a picture, by its start alone. One that is only named like a picture is an error. */
export async function isPicture(file: string, maxBytes: number): Promise<boolean> {
  const { start, size } = await readStart(file).catch((cause: unknown) => {
    const isMisnamed = codeOf(cause) === 'ENOENT' && file.includes('\ufffd');
    if (isMisnamed) throw invalid(NOT_UTF_8);
    return cannot('read it')(cause);
  });
  try {
    sniffFormat(start);
  } catch (error) {
    if (isNamedLikeAPicture(file)) throw error;
    return false;
  }
  checkFileSize(size, maxBytes);
  return true;
}

async function readStart(file: string) {
  const handle = await open(file);
  try {
    const { size } = await handle.stat();
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(Math.min(size, SNIFFED_BYTES)));
    return { start: buffer.subarray(0, bytesRead), size };
  } finally {
    await handle.close();
  }
}

export async function checksumOf(file: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(file), hash).catch(cannot('read it'));
  return hash.digest('hex');
}
