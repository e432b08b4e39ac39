import { hash, randomBytes, subtle, timingSafeEqual } from 'node:crypto';

export const sha256 = (data: string | Uint8Array): string => hash('sha256', data, 'hex');

/** For whole files, off the event loop. */
export const sha256Async = async (data: Buffer): Promise<string> =>
  Buffer.from(await subtle.digest('SHA-256', data)).toString('hex');

/** Compares secrets in a time that says nothing of where they differ. */
export const sameSecret = (a: string, b: string): boolean =>
  timingSafeEqual(hash('sha256', a, 'buffer'), hash('sha256', b, 'buffer'));

export const newId = (): string => randomBytes(12).toString('hex');

export const isId = (text: string): boolean => /^[0-9a-f]{24}$/.test(text);
