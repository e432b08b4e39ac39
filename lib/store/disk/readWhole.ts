import { close, fstatSync, open, read, readFile } from 'node:fs';
import { promisify } from 'node:util';

const [openFile, readPart, readToEnd] = [promisify(open), promisify(read), promisify(readFile)];

/** `readFile` waits four times for the thread pool, and each wait takes longer than reading a level. This waits twice. */
export async function readWhole(file: string): Promise<Buffer> {
  const descriptor = await openFile(file, 'r');
  try {
    const { size } = fstatSync(descriptor);
    // Some file systems give no size.
    if (size === 0) return await readToEnd(descriptor);
    const bytes = Buffer.allocUnsafeSlow(size);
    for (let filled = 0; filled < bytes.length;) {
      const { bytesRead } = await readPart(descriptor, bytes, filled, bytes.length - filled, null);
      if (bytesRead === 0) return bytes.subarray(0, filled);
      filled += bytesRead;
    }
    return bytes;
  } finally {
    close(descriptor, () => {});
  }
}
