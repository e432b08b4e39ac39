import { Readable } from 'node:stream';
import type { Caller } from '../access/caller';

/** `end` is the first byte after it. */
export interface ByteRange {
  start: number;
  end: number;
}

/** The one range that is asked for, which is empty if it lies beyond the file. Several get the whole file, as HTTP allows. */
export function rangeOf(caller: Caller, length: number, etag: string): ByteRange | undefined {
  const [, first, last] = /^bytes=\s*(\d*)-(\d*)\s*$/i.exec(caller.header('range') ?? '') ?? [];
  if ((!first && !last) || (caller.header('if-range') ?? etag) !== etag) return undefined;
  if (!first) return { start: Math.max(0, length - Number(last)), end: length };
  if (last && Number(last) < Number(first)) return undefined;
  return { start: Math.min(Number(first), length), end: last ? Math.min(Number(last) + 1, length) : length };
}

export function sliceStream(whole: Readable, { start, end }: ByteRange): Readable {
  async function* slices() {
    let at = 0;
    for await (const chunk of whole as AsyncIterable<Buffer>) {
      if (at + chunk.length > start) yield chunk.subarray(Math.max(0, start - at), end - at);
      at += chunk.length;
      if (at >= end) return;
    }
  }
  // The reader may leave before the generator has begun.
  return Readable.from(slices(), { objectMode: false }).on('close', () => whole.destroy());
}
