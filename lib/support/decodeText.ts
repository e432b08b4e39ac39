import { isUtf8 } from 'node:buffer';
import { decodeAs } from './guessEncoding';

/** The Unicode encoding that a file marks, or gives away by the zero bytes of its first character. */
export function unicodeEncodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. Gives `undefined` for anything else. */
export function decodeText(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(unicodeEncodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** For text that cannot say what it is: UTF-8 if it is valid as that, and otherwise Windows-1252. */
export const decodeUnmarkedText = (bytes: Uint8Array): string =>
  decodeAs(isUtf8(bytes) ? 'utf-8' : 'windows-1252', bytes);
